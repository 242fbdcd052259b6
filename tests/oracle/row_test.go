package oracle

import (
	"cmp"
	"fmt"
	"slices"
)

// row is a fact as the reasoner shows it.
type row struct {
	triple
	region
	inferred bool
	graph    term
}

func (r row) String() string {
	if r.inferred {
		return fmt.Sprint(r.triple, " | ", r.region, " inferred")
	}
	return fmt.Sprint(r.triple, " | ", r.region, " asserted ", r.graph)
}

var (
	reflexive = setOf(terms("owl:sameAs rdfs:subClassOf rdfs:subPropertyOf owl:equivalentClass owl:equivalentProperty")...)
	bounding  = setOf(terms("rdf:type rdfs:subClassOf rdfs:domain rdfs:range")...)
	universal = setOf(terms("owl:Thing rdfs:Resource")...)
	nothing   = spelled("owl:Nothing")
)

// trivial reports whether an inferred fact is hidden unless all are asked for.
func (m *model) trivial(t triple) bool {
	return t.s == t.o && reflexive[t.p] ||
		bounding[t.p] && universal[t.o] ||
		t.s == nothing && t.p == subClassOf ||
		t.p == rdfType && t.o.isBlank() ||
		t.p == differentFrom && t.o.isLiteral() ||
		t.s.isLiteral() || !t.p.isIRI() ||
		m.axiomatic.has(t)
}

// inferredRows returns, for each fact and combination of values, the longest intervals that neither an assertion
// nor a wider combination covers.
func (m *model) inferredRows() []row {
	var instants []row
	for _, w := range m.worlds {
		covered := set[triple]{}
		for r := range m.asserted {
			if m.contains(r.region, w) {
				covered.add(r.mapped(m.logic.value))
			}
		}
		wider := set[*closure]{}
		for _, other := range m.widerThan(w) {
			wider.add(other.closure)
		}
		if wider[w.closure] {
			continue
		}
		for c := range wider {
			covered.add(c.all()...)
		}
		for _, t := range w.all() {
			if !covered[t] {
				instants = append(instants, row{triple: t, region: w.region, inferred: true})
			}
		}
	}
	return joined(instants)
}

// joined merges the rows that differ only in their spans, where those touch or overlap.
func joined(rows []row) []row {
	spans := map[row][]span{}
	for _, r := range rows {
		timeless := r
		timeless.span = always
		spans[timeless] = append(spans[timeless], r.span)
	}
	var merged []row
	for r, pieces := range spans {
		slices.SortFunc(pieces, func(a, b span) int { return cmp.Compare(a.start, b.start) })
		r.span = pieces[0]
		for _, piece := range pieces[1:] {
			if piece.start > r.end {
				merged, r.span = append(merged, r), piece
			}
			r.end = max(r.end, piece.end)
		}
		merged = append(merged, r)
	}
	return merged
}
