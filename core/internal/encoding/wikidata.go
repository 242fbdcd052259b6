package encoding

import (
	"slices"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

const (
	wikibase     = "http://wikiba.se/ontology#"
	wikidataProp = "http://www.wikidata.org/prop/"
	wikidataItem = "http://www.wikidata.org/entity/Q2013" // Wikidata itself
	noValue      = "novalue/"
)

// shortcuts gives, for each kind of property by which a statement has its value, the kind that links an entity to it.
var shortcuts = map[string]string{"statement/": "direct/", "statement/value-normalized/": "direct-normalized/"}

// decodeWikidata makes each statement a graph with one fact. What is said of the statement stays, about that graph.
func decodeWikidata(d *decoder) {
	type slot struct {
		entity   term.ID
		property string
	}
	stated := map[slot]bool{}
	for n, q := range d.open {
		if kind, property := d.wikidataProperty(q.P); kind == "" && property != "" && d.terms.IsName(q.O) {
			stated[slot{q.S, property}] = d.decodeStatement(n, q, property) || stated[slot{q.S, property}]
		}
	}
	for n, q := range d.open {
		kind, property := d.wikidataProperty(q.P)
		if q.P == vocab.Type {
			kind, property = d.wikidataProperty(q.O)
		}
		if kind != "direct/" && kind != "direct-normalized/" && kind != noValue {
			continue
		}
		// A shortcut repeats a statement without its dates. It counts only where the statements are missing.
		if d.use(n); !stated[slot{q.S, property}] {
			d.state(q.Triple, d.iri(wikidataItem), q.Line)
			d.stateEach(d.iri(wikidataItem), vocab.Source, []term.ID{d.iri(wikidataItem)}, q)
		}
	}
	d.declareAdditional(wikibase+"rank", prov+"wasDerivedFrom")
}

// wikidataProperty splits one such as wdt:P569 into "direct/" and "P569".
func (d *decoder) wikidataProperty(id term.ID) (kind, property string) {
	key := d.terms.Key(id)
	local, found := strings.CutPrefix(string(key.Value()), wikidataProp)
	if !found || key.Kind() != rdf.IRI {
		return "", ""
	}
	cut := strings.LastIndexByte(local, '/') + 1
	return local[:cut], local[cut:]
}

// decodeStatement reads the statement that quad n links to, and reports whether the document has its value.
func (d *decoder) decodeStatement(n uint32, link *store.Quad, property string) bool {
	node := link.O
	facts := d.statementFacts(link, property)
	if len(facts) == 0 {
		return false
	}
	if !d.Deprecated && slices.Contains(d.objects(wikibase+"rank", node), d.iri(wikibase+"DeprecatedRank")) {
		d.use(n)
		for about := range d.about(node) {
			d.use(about)
		}
		return true
	}
	times, err := d.statementTimes(node, property)
	if err != nil {
		d.warnAt(link.Line, func() string { return "the statement " + d.show(node) + " makes no fact: " + err.Error() })
		return true
	}
	for _, t := range facts {
		d.state(t, node, link.Line)
	}
	for _, time := range times {
		d.state(term.Triple{S: node, P: time.property, O: d.terms.Intern(rdf.NewLiteral(time.text, rdf.XSD+"string"))}, term.None, link.Line)
	}
	sources := d.objects(prov+"wasDerivedFrom", node)
	if !d.ReferencesAsSources || sources == nil {
		sources = []term.ID{d.iri(wikidataItem)}
	}
	d.stateEach(node, vocab.Source, sources, link)
	return true
}

func (d *decoder) statementFacts(link *store.Quad, property string) (facts []term.Triple) {
	for n, q := range d.about(link.O) {
		kind, own := d.wikidataProperty(q.P)
		if class, of := d.wikidataProperty(q.O); q.P == vocab.Type && class == noValue {
			if d.use(n); of == property { // any other is about a qualifier
				facts = append(facts, term.Triple{S: link.S, P: vocab.Type, O: q.O})
			}
		}
		if own != property || shortcuts[kind] == "" {
			continue
		}
		if isQuantity := kind != "statement/" && d.objects(wikibase+"quantityAmount", q.O) != nil; !isQuantity {
			value := d.atPrecision(q.O, d.objects(wikidataProp+"statement/value/"+property, link.O))
			facts = append(facts, term.Triple{S: link.S, P: d.iri(wikidataProp + shortcuts[kind] + property), O: value})
		}
	}
	return facts
}
