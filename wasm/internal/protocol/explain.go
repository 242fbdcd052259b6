package protocol

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"w3id.org/situ/core"
)

func (s *Server) explain(c *call, r *request) ([]byte, error) {
	fact, tuple, options := r.text("fact"), r.tuple(s.reasoner), core.ExplainOptions{At: r.coordinates(s.reasoner)}
	facts, rule, message, spell := r.triples(s.reasoner), r.text("rule"), r.text("message"), r.spelling(s.reasoner)
	if err := r.finish(); err != nil {
		return nil, err
	}
	var explanation core.Explanation
	var err error
	if tuple.Predicate.IsZero() && facts == nil && rule == "" {
		if facts, err = s.reasoner.ParseTriples(fact); err != nil {
			tuple, err = s.parseTuple(fact, err)
		}
	}
	switch at := options.At; {
	case err != nil:
	case !tuple.Predicate.IsZero():
		explanation, err = s.reasoner.ExplainTuple(c.ctx, tuple, options)
	case rule != "":
		start, end, _ := strings.Cut(strings.ReplaceAll(at.Time, "..", ""), "/")
		context := core.Context{Start: start, End: end, Source: at.Source, Dimensions: at.Dimensions}
		explanation, err = s.reasoner.ExplainConflict(c.ctx, core.Conflict{Rule: rule, Message: message, Facts: facts, Context: context})
	case len(facts) != 1:
		err = badRequest("explain takes one fact: a triple or a tuple")
	default:
		explanation, err = s.reasoner.Explain(c.ctx, facts[0], options)
	}
	return encodeExplanation(explanation, spell), err
}

// triples reads some that are given term by term, as Turtle cannot spell a literal subject or a blank predicate.
func (r *request) triples(reasoner *core.Reasoner) (triples []core.Triple) {
	for terms := range slices.Chunk(r.terms("triples", reasoner), 3) {
		if len(terms) < 3 {
			r.fail(badRequest("a triple has three terms"))
			break
		}
		triples = append(triples, core.Triple{Subject: terms[0], Predicate: terms[1], Object: terms[2]})
	}
	return triples
}

// parseTuple reads what is no triple. If it is no tuple either, the reading that came further knows best why.
func (s *Server) parseTuple(text string, asTriple error) (core.Tuple, error) {
	tuple, err := s.reasoner.ParseTuple(text)
	first, _ := errors.AsType[*core.Error](asTriple)
	second, _ := errors.AsType[*core.Error](err)
	if first != nil && second != nil && second.Code == core.CodeSyntax && second.Column <= first.Column {
		err = asTriple
	}
	return tuple, err
}

func encodeExplanation(e core.Explanation, spell spelling) []byte {
	var w jsonWriter
	numbers := make(map[*core.Step]int64, len(e.Steps))
	number := func(step *core.Step) { w.number(numbers[step]) }
	w.object(func() {
		writeArray(w.key("steps"), e.Steps, func(step *core.Step) {
			numbers[step] = int64(len(numbers))
			w.object(func() {
				if tuple := step.Tuple; tuple != nil {
					w.key("predicate").string(spell.term(tuple.Predicate))
					w.parts(tuple.Domain, tuple.Range, tuple.Extra, spell)
				}
				w.claim(step.Claim, spell)
				w.optionalString("rule", step.Rule)
				w.optionalString("reason", step.Reason)
				writeArray(w.key("premises"), step.Premises, number)
				w.optionalString("graph", spell.term(step.Graph))
				w.optionalString("file", step.File)
				w.optionalNumber("line", step.Line)
				if step.Rule == "" {
					w.key("additional").additional(step.Additional, spell)
				}
			})
		})
		writeArray(w.key("proofs"), e.Proofs, number)
		writeArray(w.key("elsewhere"), e.Elsewhere, func(context core.Context) { w.context(context, spell) })
	})
	return w.text
}

// claim writes the members of a claim, without the terms that it lacks.
func (w *jsonWriter) claim(claim core.Claim, spell spelling) {
	w.optionalString("subject", spell.term(claim.Subject))
	w.optionalString("predicate", spell.term(claim.Predicate))
	w.optionalString("object", spell.term(claim.Object))
	w.key("context").context(claim.Context, spell)
}

func (w *jsonWriter) additional(values map[string][]core.Term, spell spelling) {
	w.object(func() {
		for _, dimension := range slices.Sorted(maps.Keys(values)) {
			w.key(spell.dimension(dimension)).terms(values[dimension], spell)
		}
	})
}
