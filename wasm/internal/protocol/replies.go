package protocol

import (
	"errors"
	"maps"
	"slices"

	"w3id.org/situ/core"
)

// spelling turns terms, and the IRIs of dimensions, into the text that the host is to see.
type spelling struct {
	term      func(core.Term) string
	dimension func(iri string) string
}

var inFull = spelling{core.Term.String, func(iri string) string { return iri }}

func prefixedBy(reasoner *core.Reasoner) spelling {
	return spelling{reasoner.Abbreviate, func(iri string) string { return reasoner.Abbreviate(core.IRI(iri)) }}
}

func failure(err error) Event {
	fault, ok := errors.AsType[*core.Error](err)
	if !ok {
		fault = &core.Error{Code: "internal", Message: err.Error()}
	}
	var w jsonWriter
	w.object(func() {
		w.key("code").string(string(fault.Code))
		w.key("message").string(fault.Message)
		w.optionalString("file", fault.File)
		w.optionalNumber("line", fault.Line)
		w.optionalNumber("column", fault.Column)
		w.optionalString("text", fault.Text)
		w.optionalString("limit", fault.Limit)
	})
	return Event{Failed, w.text}
}

func encodeProgress(progress core.Progress) []byte {
	var w jsonWriter
	w.object(func() {
		w.key("steps").number(progress.Steps)
		w.key("facts").number(int64(progress.Facts))
		w.key("pending").number(int64(progress.Pending))
	})
	return w.text
}

func encodeSummary(summary core.Summary) []byte {
	var w jsonWriter
	w.object(func() {
		w.key("asserted").number(int64(summary.Asserted))
		w.key("inferred").number(int64(summary.Inferred))
		w.key("conflicts").number(int64(summary.Conflicts))
		writeArray(w.key("warnings"), summary.Warnings, w.warning)
	})
	return w.text
}

func encodeWarnings(warnings []core.Warning) []byte {
	var w jsonWriter
	writeArray(&w, warnings, w.warning)
	return w.text
}

func (w *jsonWriter) warning(warning core.Warning) {
	w.object(func() {
		w.key("code").string(warning.Code)
		w.key("message").string(warning.Message)
		w.optionalString("file", warning.File)
		w.optionalNumber("line", warning.Line)
	})
}

func encodeConflicts(conflicts []core.Conflict, spell spelling) []byte {
	var w jsonWriter
	writeArray(&w, conflicts, func(conflict core.Conflict) {
		w.object(func() {
			w.key("rule").string(conflict.Rule)
			w.key("message").string(conflict.Message)
			w.key("context").context(conflict.Context, spell)
			writeArray(w.key("facts"), conflict.Facts, func(fact core.Triple) {
				w.terms([]core.Term{fact.Subject, fact.Predicate, fact.Object}, spell)
			})
		})
	})
	return w.text
}

func encodeContexts(contexts []core.NamedContext) []byte {
	var w jsonWriter
	writeArray(&w, contexts, func(named core.NamedContext) {
		w.object(func() {
			w.key("name").string(named.Name.String())
			w.key("context").context(named.Context, inFull)
			w.key("additional").additional(named.Additional, inFull)
		})
	})
	return w.text
}

func encodePrefixes(prefixes map[string]string) []byte {
	var w jsonWriter
	w.object(func() {
		for _, name := range slices.Sorted(maps.Keys(prefixes)) {
			w.key(name).string(prefixes[name])
		}
	})
	return w.text
}

func encodeOperators(operators []core.Operator) []byte {
	var w jsonWriter
	writeArray(&w, operators, func(operator core.Operator) {
		w.object(func() {
			w.key("name").string(operator.Name)
			w.key("kind").string(operator.Kind)
			w.key("signature").string(operator.Signature)
		})
	})
	return w.text
}

func encodePreservation(cells []core.Preservation) []byte {
	var w jsonWriter
	writeArray(&w, cells, func(cell core.Preservation) {
		w.object(func() {
			w.key("rule").string(cell.Rule)
			w.key("encoding").string(string(cell.Encoding))
			w.key("computed").string(cell.Computed)
			w.optionalString("published", cell.Published)
			w.key("differs").boolean(cell.Differs())
		})
	})
	return w.text
}

func encodeComparisons(comparisons []core.Comparison, spell spelling) []byte {
	var w jsonWriter
	writeArray(&w, comparisons, func(comparison core.Comparison) {
		w.object(func() {
			w.key("encoding").string(string(comparison.Encoding))
			w.optionalString("refusal", comparison.Refusal)
			w.key("triples").number(int64(comparison.Triples))
			w.key("freshTerms").number(int64(comparison.FreshTerms))
			w.key("kept").number(int64(comparison.Kept.Count))
			w.key("lost").number(int64(comparison.Lost.Count))
			w.key("leaked").number(int64(comparison.Leaked.Count))
			w.key("examples").object(func() {
				w.optionalFact("kept", comparison.Kept.Example, spell)
				w.optionalFact("lost", comparison.Lost.Example, spell)
				w.optionalFact("leaked", comparison.Leaked.Example, spell)
			})
		})
	})
	return w.text
}

func (w *jsonWriter) optionalFact(name string, fact *core.Fact, spell spelling) {
	if fact == nil {
		return
	}
	w.key(name).object(func() { w.claim(core.Claim{Triple: fact.Triple, Context: fact.Context}, spell) })
}

func (w *jsonWriter) terms(terms []core.Term, spell spelling) {
	writeArray(w, terms, func(term core.Term) { w.string(spell.term(term)) })
}

func (w *jsonWriter) context(context core.Context, spell spelling) {
	w.object(func() {
		w.optionalString("start", context.Start)
		w.optionalString("end", context.End)
		if !context.Source.IsZero() {
			w.key("source").string(spell.term(context.Source))
		}
		for _, dimension := range slices.Sorted(maps.Keys(context.Dimensions)) {
			w.key(spell.dimension(dimension)).string(spell.term(context.Dimensions[dimension]))
		}
	})
}
