package store

import "w3id.org/situ/core/internal/term"

// Read notes that a snapshot is in use, until done is called. A snapshot outlasts loads, but not [Assertions.Change].
func (a *Assertions) Read() (done func()) {
	a.readers++
	return func() { a.readers-- }
}

// IsBeingRead reports whether some snapshot is in use.
func (a *Assertions) IsBeingRead() bool { return a.readers > 0 }

// Change deletes quads that are there, and adds, as a document, quads that are not.
func (a *Assertions) Change(removed, added []Quad, name string) (undo func()) {
	var numbers []uint32
	for _, q := range removed {
		numbers = append(numbers, a.remove(q))
	}
	for _, q := range added {
		a.Stage(q)
	}
	a.Commit(Batch{Name: name})
	return func() {
		for _, q := range added {
			a.remove(q)
		}
		for _, n := range numbers {
			q := a.quads.At(n)
			_, slot := a.find(q.Triple, q.Graph)
			a.index.Put(slot, n)
			q.Line &^= deleted
			a.deleted--
		}
	}
}

func (a *Assertions) remove(q Quad) uint32 {
	n, slot := a.find(q.Triple, q.Graph)
	a.index.Delete(slot)
	a.quads.At(n).Line |= deleted
	a.deleted++
	return n
}

// Copy returns the quads that are left, with their places, and with their terms under other numbers.
func (a *Assertions) Copy(renumber func(term.ID) term.ID) *Assertions {
	copied, _ := a.Rewrite(func(_ Batch, q Quad, stage func(Quad)) error {
		if q.S, q.P, q.O = renumber(q.S), renumber(q.P), renumber(q.O); q.Graph != term.None {
			q.Graph = renumber(q.Graph)
		}
		stage(q)
		return nil
	})
	return copied
}

// Rewrite returns what a function stages for each quad that is left, in the same documents.
func (a *Assertions) Rewrite(each func(from Batch, q Quad, stage func(Quad)) error) (*Assertions, error) {
	copied, n := new(Assertions), uint32(1)
	stage := copied.Stage
	for _, d := range a.documents {
		for ; n <= d.last; n++ {
			if q := a.quads.At(n); q.isLive() {
				if err := each(d.Batch, *q, stage); err != nil {
					return nil, err
				}
			}
		}
		if copied.Held() > int(copied.committed) {
			copied.Commit(d.Batch)
		}
	}
	return copied, nil
}
