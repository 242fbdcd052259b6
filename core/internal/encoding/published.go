package encoding

import (
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

const prov = "http://www.w3.org/ns/prov#"

// The forms in which others publish statements in contexts. They can be read and not written.
const (
	Wikidata        = "wikidata"
	Nanopublication = "nanopub"
)

var published = map[string]func(*decoder){Wikidata: decodeWikidata, Nanopublication: decodeNanopublications}

// CheckDecoding reports a name under which nothing can be read.
func CheckDecoding(name string) error {
	return checkNames("encoding", []string{name}, append(Names(), Wikidata, Nanopublication))
}

func (d *decoder) iri(iri string) term.ID { return d.terms.Intern(rdf.NewIRI(iri)) }

// objects returns what some nodes have for a property, in any graph.
func (d *decoder) objects(property string, nodes ...term.ID) (found []term.ID) {
	for _, node := range nodes {
		for _, q := range d.quads.Match(term.Triple{S: node, P: d.iri(property)}) {
			if d.meter.Step() {
				found = d.appendNew(found, q.O)
			}
		}
	}
	return found
}

// stateEach gives a graph some values of a dimension.
func (d *decoder) stateEach(graph, dimension term.ID, values []term.ID, because *store.Quad) {
	for _, value := range values {
		d.state(term.Triple{S: graph, P: dimension, O: value}, term.None, because.Line)
	}
}

// declareAdditional makes properties dimensions that take no part in reasoning, if anything has been decoded.
func (d *decoder) declareAdditional(properties ...string) {
	for i := 0; d.decoded.Len() > 0 && i < len(properties); i++ {
		d.state(term.Triple{S: d.iri(properties[i]), P: vocab.SubPropertyOf, O: vocab.AdditionalContextExtent}, term.None, 0)
	}
}
