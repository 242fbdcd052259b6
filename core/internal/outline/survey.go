// Package outline gives the schema of a closure as an editor shows it: the signatures of the properties, and the
// hierarchies of the classes and the properties. A result is incomplete if the view's meter has stopped.
package outline

import (
	"iter"
	"strings"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// sorts says what has been seen at one place of a property.
type sorts byte

const (
	names sorts = 1 << iota
	literals
)

// property is what the facts say of one.
type property struct {
	used    []sorts // for each argument of its longest fact
	classes map[term.ID]bool
	types   [nary.Extra + 1][]*store.Row // the axioms about each part
	uppers  []term.ID                    // the properties above and beside it
	inverse []term.ID
}

// survey is what one pass over the facts in a scope finds. Its IDs are representatives.
type survey struct {
	answer.View
	properties map[term.ID]*property
	classes    map[term.ID]bool
	datatypes  map[string]bool // by their IRIs, as the dictionary need not hold the datatype of a literal
	classLinks [][2]term.ID    // from a class to one above it
}

func newSurvey(v answer.View, scope answer.Scope) *survey {
	s := &survey{View: v, properties: map[term.ID]*property{}, classes: map[term.ID]bool{}, datatypes: map[string]bool{}}
	for n := uint32(1); int(n) <= v.Facts.Len() && v.Meter.Step(); n++ {
		switch row := v.Facts.Row(n); {
		case !row.Live() || vocab.IsNote(row.P) && row.P != vocab.Tuple:
		case scope.Context != world.Everywhere && !scope.Overlaps(v.Facts.Worlds, row.Context):
		case row.P == vocab.Tuple:
			columns := v.Terms.Columns(row.S)
			s.use(v.Facts.Equal.Find(columns[0]), columns[1:]...)
		case !vocab.IsBuiltIn(row.P):
			s.use(row.P, row.S, row.O)
		case v.Terms.IsName(row.S):
			s.readAxiom(row)
		}
	}
	return s
}

func (s *survey) property(id term.ID) *property {
	if s.properties[id] == nil {
		s.properties[id] = &property{classes: map[term.ID]bool{}}
	}
	return s.properties[id]
}

func (s *survey) use(predicate term.ID, arguments ...term.ID) {
	p := s.property(predicate)
	for place, argument := range arguments {
		if place == len(p.used) {
			p.used = append(p.used, 0)
		}
		if key := s.Terms.Key(argument); key.Kind() == rdf.Literal {
			p.used[place] |= literals
			s.datatypes[key.Datatype()] = true
		} else {
			p.used[place] |= names
		}
	}
}

func (s *survey) readAxiom(row *store.Row) {
	switch row.P {
	case vocab.Type:
		s.readType(row)
	case vocab.SubClassOf:
		s.linkClasses(row.S, row.O)
	case vocab.EquivalentClass:
		s.linkClasses(row.S, row.O)
		s.linkClasses(row.O, row.S)
	case vocab.SubPropertyOf:
		s.linkProperties(row.S, row.O)
	case vocab.EquivalentProperty:
		s.linkProperties(row.S, row.O)
		s.linkProperties(row.O, row.S)
	case vocab.InverseOf:
		one, other := s.property(row.S), s.property(row.O)
		one.inverse, other.inverse = append(one.inverse, row.O), append(other.inverse, row.S)
	case vocab.Domain:
		s.typePart(row, nary.Domain)
	case vocab.Range:
		s.typePart(row, nary.Range)
	case vocab.Extra:
		s.typePart(row, nary.Extra)
	case vocab.DomainArity, vocab.RangeArity, vocab.ExtraArity, vocab.PropertyChainAxiom:
		s.property(row.S)
	case vocab.OnProperty:
		s.property(row.O)
	case vocab.DisjointWith:
		s.classes[row.S], s.classes[row.O] = true, true
	}
}

func (s *survey) readType(row *store.Row) {
	switch row.O {
	case vocab.Class, vocab.RDFSClass, vocab.CartesianType:
		if !vocab.IsBuiltIn(row.S) {
			s.classes[row.S] = true
		}
	case vocab.RDFSDatatype:
		if !vocab.IsBuiltIn(row.S) && s.Terms.Kind(row.S) == rdf.IRI {
			s.datatypes[string(s.Terms.Key(row.S).Value())] = true
		}
	case vocab.Property, vocab.ObjectProperty, vocab.DatatypeProperty, vocab.AnnotationProperty, vocab.MixedProperty,
		vocab.FunctionalProperty, vocab.InverseFunctionalProperty, vocab.SymmetricProperty, vocab.AsymmetricProperty,
		vocab.TransitiveProperty, vocab.ReflexiveProperty, vocab.IrreflexiveProperty:
		s.property(row.S).classes[row.O] = true
	default:
		if !vocab.IsBuiltIn(row.O) {
			s.classes[row.O] = true
		}
	}
}

// linkClasses passes over the links that every class has, as the hierarchy has its own.
func (s *survey) linkClasses(lower, upper term.ID) {
	if lower == upper || lower == vocab.Nothing || lower == vocab.ThingPlus {
		return
	}
	if !vocab.IsBuiltIn(lower) {
		s.classes[lower] = true
	}
	if !isTop(upper) {
		s.classes[upper] = s.classes[upper] || !vocab.IsBuiltIn(lower) || !vocab.IsBuiltIn(upper)
		s.classLinks = append(s.classLinks, [2]term.ID{lower, upper})
	}
}

func (s *survey) linkProperties(lower, upper term.ID) {
	if s.property(upper); lower != upper {
		p := s.property(lower)
		p.uppers = append(p.uppers, upper)
	}
}

func (s *survey) typePart(row *store.Row, part nary.Part) {
	p := s.property(row.S)
	p.types[part] = append(p.types[part], row)
	if !vocab.IsBuiltIn(row.S) {
		s.classes[row.O] = true
	}
}

// ownNames yields the names of a term that are the user's.
func (s *survey) ownNames(id term.ID) iter.Seq[term.ID] {
	return func(yield func(term.ID) bool) {
		for name := range s.Facts.Equal.Class(id) {
			if !vocab.IsBuiltIn(name) && isOwn(s.Terms.Key(name)) && !yield(name) {
				return
			}
		}
	}
}

func (s *survey) isDatatype(key rdf.Key) bool {
	return nary.IsDatatype(key) || s.datatypes[string(key.Value())]
}

// isOwn reports whether a term is an IRI outside the vocabularies of the standards.
func isOwn(key rdf.Key) bool {
	iri := string(key.Value())
	for _, namespace := range [...]string{rdf.RDF, rdf.RDFS, rdf.OWL, rdf.XSD} {
		if strings.HasPrefix(iri, namespace) {
			return false
		}
	}
	return key.Kind() == rdf.IRI
}

func isTop(id term.ID) bool {
	return id == vocab.Thing || id == vocab.AnyType || id == vocab.ThingPlus || id == vocab.Resource
}
