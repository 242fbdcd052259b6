package appraise

import (
	"bytes"
	"errors"
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/encoding"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Comparison says what an encoding does to some data.
type Comparison struct {
	Refusal             string
	Triples, FreshTerms int
	Kept, Lost, Leaked  Tally
}

// Tally counts facts, and has the one that comes first in the order of spelling.
type Tally struct {
	Count   int
	Example term.Triple // in the terms of the data
	Context describe.Spelled
}

func (t *Tally) add(terms *term.Dictionary, triple term.Triple, context func() describe.Spelled) {
	if t.Count++; t.Count == 1 || terms.CompareTriples(triple, t.Example) < 0 {
		t.Example, t.Context = triple, context()
	}
}

// Compare encodes the assertions of a closure, closes the triples under OWL RL, decodes the result, and
// holds that against the closure.
func Compare(truth answer.View, name string) (Comparison, error) {
	var c Comparison
	encoded := newDataset(truth.Meter)
	encoded.reading = truth.Reading
	source := encoding.Source{Closure: truth.Closure, Statements: encoding.Assertions(truth.Closure)}
	_, err := encoding.Encode(source, encoding.Options{Name: name}, encoded.add)
	if refusal, refused := errors.AsType[*fault.Error](err); refused && refusal.Code == fault.Option {
		return Comparison{Refusal: refusal.Message}, nil
	} else if err != nil {
		return c, err
	}
	plain, err := encoded.close(rules.OWLRL)
	if err != nil {
		return c, err
	}
	c.Triples, c.FreshTerms = plain.Quads.Len(), freshTerms(plain, truth)
	found, err := decode(plain, name)
	if err != nil {
		return c, err
	}
	c.countKept(truth, found)
	c.countLeaks(truth, found)
	return c, truth.Meter.Err()
}

func freshTerms(encoded, truth answer.View) int {
	fresh := map[term.ID]bool{}
	for _, q := range encoded.Quads.All() {
		for _, id := range [...]term.ID{q.S, q.P, q.O} {
			if !fresh[id] && truth.Terms.Lookup(encoded.Terms.Key(id)) == term.None {
				fresh[id] = true
			}
		}
	}
	return len(fresh)
}

// decode returns the statements that a plain closure stands for, with no further reasoning.
func decode(plain answer.View, name string) (answer.View, error) {
	document := encoding.NewDocument("")
	document.Closed = true
	for fact := range plain.Select(answer.Filter{}) {
		document.Add(&rdf.Quad{Subject: plain.Terms.Key(fact.S), Predicate: plain.Terms.Key(fact.P), Object: plain.Terms.Key(fact.O)})
		plain.Meter.Allows(int64(document.Len()), "facts")
	}
	decoded := newDataset(plain.Meter)
	decoded.reading = plain.Reading
	if _, err := document.Decode(name, nil, plain.Meter, decoded.add); err != nil {
		return answer.View{}, err
	}
	return decoded.close(rules.None)
}

// countKept counts an inference as kept only if it is found in its context. To find it everywhere is a leak.
func (c *Comparison) countKept(truth, found answer.View) {
	for fact := range truth.Inferences(term.Triple{}, false) {
		if fact.Context == world.Everywhere {
			continue
		}
		var contexts []world.ID
		if t, known := translate(fact.Triple, truth, found); known {
			for _, q := range found.Quads.Match(t) {
				for _, id := range found.Contexts.OfGraph(q.Graph) {
					contexts = append(contexts, importContext(id, found, truth))
				}
			}
		}
		contexts = slices.DeleteFunc(contexts, func(id world.ID) bool { return id == world.Everywhere })
		tally := &c.Lost
		if covers(truth, contexts, fact.Context) {
			tally = &c.Kept
		}
		tally.add(truth.Terms, fact.Triple, func() describe.Spelled { return truth.Spell(fact.Context) })
	}
}

func (c *Comparison) countLeaks(truth, found answer.View) {
	for _, q := range found.Quads.All() {
		t, known := translate(q.Triple, found, truth)
		if !known || truth.IsTrivial(t) || truth.Quads.Has(t, term.None) {
			continue
		}
		holds := truth.ContextsOf(t)
		if len(holds) == 0 && isBookkeeping(truth, t) {
			continue
		}
		for _, id := range found.Contexts.OfGraph(q.Graph) {
			if !covers(truth, holds, importContext(id, found, truth)) {
				c.Leaked.add(truth.Terms, t, func() describe.Spelled { return found.Spell(id) })
			}
		}
	}
}

// isBookkeeping reports whether a triple says no more than a pattern's own ontology does, as "p is a property".
func isBookkeeping(v answer.View, t term.Triple) bool {
	return t.P == vocab.Type && t.O == vocab.Property || bytes.HasPrefix(v.Terms.Key(t.S), []byte("<"+describe.MintedPrefix))
}

// importContext returns a context of the decoded data in the terms of the original. There the sources may be merged.
func importContext(id world.ID, found, truth answer.View) world.ID {
	spelled := found.Spell(id)
	spelled.Values = slices.DeleteFunc(spelled.Values, func(v describe.SpelledValue) bool {
		return truth.MergeSources && truth.Terms.Is(vocab.Source, v.Dimension)
	})
	return truth.Intern(spelled)
}

func covers(v answer.View, contexts []world.ID, wanted world.ID) bool {
	return v.Meter.Steps(len(contexts)) && len(v.Facts.Worlds.Remainder([]world.ID{wanted}, contexts)) == 0
}
