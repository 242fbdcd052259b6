package protocol

import (
	"io"
	"strings"

	"w3id.org/situ/core"
)

// update reads the input as what to add, or to delete, or as both, one after the other.
func (s *Server) update(c *call, r *request) ([]byte, error) {
	update := core.Update{Input: r.input("")}
	for name := range strings.SplitSeq(r.text("parts"), ",") {
		switch name {
		case "delete":
			update.Delete = &part{input: c}
		case "add":
			update.Add = &part{input: c}
		default:
			r.fail(badRequest("the parts of an update are delete and add"))
		}
	}
	if update.Delete != nil && update.Add != nil {
		update.AddInput = new(r.input("next."))
	}
	if err := r.finish(); err != nil {
		return nil, err
	}
	changes, err := s.reasoner.Update(c.ctx, update)
	return encodeChanges(changes), err
}

// part is the input up to its next end.
type part struct {
	input io.Reader
	err   error
}

func (p *part) Read(buffer []byte) (n int, err error) {
	if p.err == nil {
		n, p.err = p.input.Read(buffer)
	}
	return n, p.err
}

func (s *Server) deleteGraph(c *call, r *request) ([]byte, error) {
	name := r.term("graph", s.reasoner)
	if err := r.finish(); err != nil {
		return nil, err
	}
	changes, err := s.reasoner.DeleteGraph(c.ctx, name)
	return encodeChanges(changes), err
}

// encodeChanges gives them as the result and not as output, so that nothing can fail once the update has been made.
func encodeChanges(changes core.Changes) []byte {
	addTriple := func(b *batchWriter, claim core.Claim) error {
		return b.add(core.Fact{Triple: claim.Triple, Context: claim.Context, Inferred: true})
	}
	addTuple := func(b *batchWriter, claim core.TupleClaim) error {
		return b.addTuple(core.TupleFact{Tuple: claim.Tuple, Context: claim.Context, Inferred: true})
	}
	var w jsonWriter
	w.object(func() {
		writeBatches(w.key("appeared"), changes.Appeared, addTriple)
		writeBatches(w.key("went"), changes.Went, addTriple)
		w.key("tuples").object(func() {
			writeBatches(w.key("appeared"), changes.AppearedTuples, addTuple)
			writeBatches(w.key("went"), changes.WentTuples, addTuple)
		})
	})
	return w.text
}

func writeBatches[T any](w *jsonWriter, items []T, add func(*batchWriter, T) error) {
	w.enclose('[', ']', func() {
		batches := newBatchWriter(elements{w}, inFull)
		for _, item := range items {
			_ = add(batches, item) // a jsonWriter takes all
		}
		_ = batches.flush()
	})
}

// elements takes each piece that is written as the next element of an array.
type elements struct{ *jsonWriter }

func (e elements) Write(piece []byte) (int, error) {
	e.separate()
	e.text = append(e.text, piece...)
	return len(piece), nil
}
