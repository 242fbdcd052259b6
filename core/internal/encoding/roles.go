package encoding

import (
	"iter"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// namespace holds the terms that the patterns need and that their papers do not name.
const namespace = "https://w3id.org/situ/encoding#"

var (
	inContext    = rdf.NewIRI(namespace + "context")      // from the node of a statement to the name of its graph
	defaultGraph = rdf.NewIRI(namespace + "defaultGraph") // as that name
	alsoIn       = rdf.NewIRI(namespace + "alsoIn")       // a context in which parts state the same
	verbatim     = rdf.NewIRI(namespace + "Verbatim")     // the class of nodes that only look like part of a pattern

	rdfType = vocab.Key(vocab.Type)
)

// role is a set of things that a term does. A subproperty or subclass inherits all but vocabulary.
type role uint32

const (
	keyword    role = 1 << iota // a triple that uses it would be taken for a part of the pattern
	vocabulary                  // what is said of it is the pattern's ontology

	startRole
	endRole
	duringRole
	estimateRole // a bound of an uncertain date
	foreignRole  // of another vocabulary of time
	sourceRole
	dimensionRole // below owlc:validityContextExtent, or that itself

	contextLink
	restatement
	verbatimClass

	subjectRole
	predicateRole
	objectRole
	reifiesRole
	nodeClass  // of the nodes of statements
	propertyOf // from a property that stands in for another to that one
	valueOf    // the same, from the node of a statement to its object
	idOf
	membership

	partClass
	wholeRole
	extentRole
	temporal
	provenance

	timeRoles       = startRole | endRole | duringRole | estimateRole | foreignRole
	coordinateRoles = timeRoles | sourceRole | dimensionRole
)

var commonRoles = map[string]role{
	vocab.IRI(vocab.Start):                 startRole,
	vocab.IRI(vocab.End):                   endRole,
	vocab.IRI(vocab.During):                duringRole,
	vocab.IRI(vocab.EarliestStart):         estimateRole,
	vocab.IRI(vocab.LatestStart):           estimateRole,
	vocab.IRI(vocab.EarliestEnd):           estimateRole,
	vocab.IRI(vocab.LatestEnd):             estimateRole,
	vocab.IRI(vocab.Source):                sourceRole,
	vocab.IRI(vocab.ValidityContextExtent): dimensionRole,
	vocab.IRI(vocab.Subject):               subjectRole,
	vocab.IRI(vocab.Predicate):             predicateRole,
	vocab.IRI(vocab.Object):                objectRole,
	vocab.IRI(vocab.Statement):             nodeClass,
	string(inContext.Value()):              contextLink,
	string(alsoIn.Value()):                 restatement,
	string(verbatim.Value()):               verbatimClass,
}

// roles holds the role of each term that has one.
type roles map[term.ID]role

// readRoles finds the terms of a pattern in a dictionary, and follows their subproperties and subclasses.
func readRoles(p pattern, terms *term.Dictionary, triples iter.Seq[term.Triple]) roles {
	found := roles{}
	var open []term.ID
	for n := range terms.Len() {
		id := terms.At(n + 1)
		if terms.Kind(id) != rdf.IRI {
			continue
		}
		if r := roleOf(p, terms.Key(id)); r != 0 {
			found[id], open = r, append(open, id)
		}
	}
	below := map[term.ID][]term.ID{}
	for t := range triples {
		switch t.P {
		case vocab.EquivalentClass, vocab.EquivalentProperty:
			below[t.S] = append(below[t.S], t.O)
			fallthrough
		case vocab.SubClassOf, vocab.SubPropertyOf:
			below[t.O] = append(below[t.O], t.S)
		}
	}
	for ; len(open) > 0; open = open[1:] {
		inherited := found[open[0]] &^ vocabulary
		for _, id := range below[open[0]] {
			if inherited&^found[id] != 0 && id != vocab.Nothing {
				found[id] |= inherited
				open = append(open, id)
			}
		}
	}
	return found
}

func roleOf(p pattern, key rdf.Key) role {
	if describe.IsAboutTime(key) {
		return foreignRole
	}
	iri := string(key.Value())
	r := p.role(iri)
	if strings.HasPrefix(iri, namespace) {
		r |= vocabulary
	}
	if r != 0 {
		r |= keyword
	}
	return r | commonRoles[iri]
}

func (r roles) has(id term.ID, wanted role) bool { return r[id]&wanted != 0 }

// localName returns what follows the last "#", "/" or ":" of an IRI.
func localName(iri string) string { return iri[strings.LastIndexAny(iri, "#/:")+1:] }

// isStandard reports whether a term belongs to RDF, RDFS, OWL or XSD.
func isStandard(key rdf.Key) bool {
	return inNamespace(key, rdf.RDF) || inNamespace(key, rdf.RDFS) || inNamespace(key, rdf.OWL) || inNamespace(key, rdf.XSD)
}

func inNamespace(key rdf.Key, prefix string) bool {
	return key.Kind() == rdf.IRI && len(key) > len(prefix) && string(key[1:1+len(prefix)]) == prefix
}
