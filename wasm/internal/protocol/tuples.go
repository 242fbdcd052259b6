package protocol

import (
	"strconv"

	"w3id.org/situ/core"
)

func (s *Server) tuples(c *call, r *request) error {
	filter := core.TupleFilter{
		Predicate:  r.term("predicate", s.reasoner),
		Subject:    r.term("subject", s.reasoner),
		Argument:   r.term("argument", s.reasoner),
		At:         r.coordinates(s.reasoner),
		Throughout: r.flag("throughout"),
		All:        r.flag("all"),
	}
	batches := newBatchWriter(c, r.spelling(s.reasoner))
	if err := r.finish(); err != nil {
		return err
	}
	for fact, err := range s.reasoner.Tuples(c.ctx, filter) {
		if err != nil {
			return err
		}
		if err := batches.addTuple(fact); err != nil {
			return err
		}
	}
	return batches.flush()
}

func (s *Server) hasTuples(c *call, r *request) ([]byte, error) {
	if err := r.finish(); err != nil {
		return nil, err
	}
	has, err := s.reasoner.HasTuples(c.ctx)
	return strconv.AppendBool(nil, has), err
}

func (b *batchWriter) addTuple(fact core.TupleFact) error {
	b.rows = append(b.rows, b.term(fact.Predicate), b.context(fact.Context), b.origin(fact.Inferred, fact.Graph))
	for _, part := range [...][]core.Term{fact.Domain, fact.Range, fact.Extra} {
		b.rows = append(b.rows, int64(len(part)))
		for _, argument := range part {
			b.rows = append(b.rows, b.term(argument))
		}
	}
	return b.endRow()
}

// tuple reads one that is given part by part.
func (r *request) tuple(reasoner *core.Reasoner) core.Tuple {
	part := func(name string) []core.Term { return r.terms(name, reasoner) }
	return core.Tuple{Predicate: r.term("predicate", reasoner), Domain: part("domain"), Range: part("range"), Extra: part("extra")}
}

// parts writes the members that a tuple and a signature share.
func (w *jsonWriter) parts(domain, rangeOf, extra []core.Term, spell spelling) {
	w.key("domain").terms(domain, spell)
	w.key("range").terms(rangeOf, spell)
	w.key("extra").terms(extra, spell)
}
