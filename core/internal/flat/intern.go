package flat

import "slices"

// arena stores slices end to end, in chunks that never move.
type arena[T any] struct {
	chunks [][]T
	spans  Paged[span]
}

type span struct{ chunk, start, end uint32 }

const (
	firstChunk   = 1 << 12
	chunkDoubles = 8 // so chunks level off at a million elements
)

func (a *arena[T]) add(elements []T) uint32 {
	last := len(a.chunks) - 1
	if last < 0 || len(elements) > cap(a.chunks[last])-len(a.chunks[last]) {
		last++
		a.chunks = append(a.chunks, make([]T, 0, max(len(elements), firstChunk<<min(last, chunkDoubles))))
	}
	start := len(a.chunks[last])
	a.chunks[last] = append(a.chunks[last], elements...)
	return a.spans.Append(span{uint32(last), uint32(start), uint32(start + len(elements))})
}

func (a *arena[T]) get(n uint32) []T {
	s := a.spans.At(n)
	return a.chunks[s.chunk][s.start:s.end:s.end]
}

func (a *arena[T]) truncate(n uint32) {
	if n == a.spans.Len() {
		return
	}
	cut := a.spans.At(n + 1)
	a.chunks = slices.Delete(a.chunks, int(cut.chunk)+1, len(a.chunks))
	a.chunks[cut.chunk] = a.chunks[cut.chunk][:cut.start]
	a.spans.Truncate(n)
}

// Strings numbers distinct byte strings.
type Strings struct {
	arena arena[byte]
	index Index
}

// Len returns the number of strings.
func (s *Strings) Len() uint32 { return s.arena.spans.Len() }

// Get returns string n, which must not be changed.
func (s *Strings) Get(n uint32) []byte { return s.arena.get(n) }

// Is reports whether string n is text.
func (s *Strings) Is(n uint32, text []byte) bool { return equalBytes(s.arena.get(n), text) }

// Lookup returns the number of text, or 0.
func (s *Strings) Lookup(text []byte) uint32 {
	n, _ := s.find(text)
	return n
}

// Intern returns the number of text, and whether it is new.
func (s *Strings) Intern(text []byte) (n uint32, added bool) {
	n, slot := s.find(text)
	if n != 0 {
		return n, false
	}
	n = s.arena.add(text)
	s.index.Put(slot, n)
	return n, true
}

// Truncate keeps the first n strings.
func (s *Strings) Truncate(n uint32) {
	for last := s.Len(); last > n; last-- {
		_, slot := s.find(s.Get(last))
		s.index.Delete(slot)
	}
	s.arena.truncate(n)
}

func (s *Strings) find(text []byte) (uint32, Slot) {
	for slot := s.index.Probe(hashBytes(text)); ; {
		if n := s.index.Next(&slot); n == 0 || equalBytes(s.arena.get(n), text) {
			return n, slot
		}
	}
}

// Tuples numbers distinct sequences of numbers.
type Tuples[T ~uint32] struct {
	arena arena[T]
	index Index
}

// Get returns tuple n, which must not be changed.
func (t *Tuples[T]) Get(n uint32) []T { return t.arena.get(n) }

// Intern returns the number of a tuple.
func (t *Tuples[T]) Intern(tuple []T) uint32 {
	hash := uint32(len(tuple))
	for _, element := range tuple {
		hash = Hash(uint64(hash), uint64(element))
	}
	n, slot := t.index.Find(hash, func(n uint32) bool { return slices.Equal(t.Get(n), tuple) })
	if n == 0 {
		n = t.arena.add(tuple)
		t.index.Put(slot, n)
	}
	return n
}
