package encoding

import (
	"slices"

	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

const (
	nanopub   = "http://www.nanopub.org/nschema#"
	generated = prov + "generatedAtTime"
)

// decodeNanopublications makes each assertion graph hold according to its source, and moves the three graphs that
// tell about it to the default graph.
func decodeNanopublications(d *decoder) {
	about, assertions := map[term.ID]bool{}, map[term.ID]bool{}
	for _, q := range d.quads.Match(term.Triple{P: d.iri(nanopub + "hasAssertion")}) {
		if !d.terms.IsName(q.O) {
			continue
		}
		about[q.Graph], assertions[q.O] = true, true
		for _, graph := range slices.Concat(d.objects(nanopub+"hasProvenance", q.S), d.objects(nanopub+"hasPublicationInfo", q.S)) {
			about[graph] = true
		}
		activities := d.objects(prov+"wasGeneratedBy", q.O)
		sources := firstFound(d.objects(prov+"wasAttributedTo", q.O), d.objects(prov+"wasAssociatedWith", activities...), d.objects(prov+"wasDerivedFrom", q.O))
		if sources == nil {
			sources = []term.ID{q.O}
			d.warnOnce("no-source", q.Line, func() string {
				return "the assertion " + d.show(q.O) + " is attributed to nobody and derived from nothing; each such assertion is its own source"
			})
		}
		d.stateEach(q.O, vocab.Source, sources, q)
		times := firstFound(d.objects(generated, q.O), d.objects(generated, q.S), d.objects("http://purl.org/dc/terms/created", q.S))
		d.stateEach(q.O, d.iri(generated), times, q)
	}
	for n, q := range d.open {
		if about[q.Graph] && !assertions[q.Graph] {
			d.use(n)
			d.state(q.Triple, term.None, q.Line)
		}
	}
	d.declareAdditional(generated)
}

func firstFound(lists ...[]term.ID) []term.ID {
	for _, list := range lists {
		if list != nil {
			return list
		}
	}
	return nil
}
