package outline

import (
	"bytes"
	"cmp"
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Kind says what a property relates. Its extras do not count.
type Kind string

// The kinds of property.
const (
	Object   Kind = "object"
	Datatype Kind = "datatype"
	Mixed    Kind = "mixed"
)

// Signature has one type for each argument of a property.
type Signature struct {
	Property             rdf.Key
	Kind                 Kind
	Domain, Range, Extra []rdf.Key
	ValidTime            bool
	Characteristics      []string
}

var characteristics = []struct {
	class term.ID
	name  string
}{
	{vocab.FunctionalProperty, "functional"},
	{vocab.InverseFunctionalProperty, "inverse-functional"},
	{vocab.SymmetricProperty, "symmetric"},
	{vocab.AsymmetricProperty, "asymmetric"},
	{vocab.TransitiveProperty, "transitive"},
	{vocab.ReflexiveProperty, "reflexive"},
	{vocab.IrreflexiveProperty, "irreflexive"},
}

// Signatures returns those of the user's properties, in the order of their IRIs.
func Signatures(v answer.View) []Signature {
	s := newSurvey(v, answer.Scope{Context: world.Everywhere})
	return s.signatures(s.classOrder())
}

func (s *survey) signatures(classes *order) (all []Signature) {
	for _, p := range s.properties {
		for _, axioms := range p.types {
			slices.SortFunc(axioms, s.compareAxioms)
		}
		slices.SortFunc(p.uppers, s.Terms.Compare)
		slices.SortFunc(p.inverse, s.Terms.Compare)
	}
	for id := range s.properties {
		for name := range s.ownNames(id) {
			all = append(all, s.signature(name, classes))
		}
	}
	slices.SortFunc(all, func(a, b Signature) int { return compareIRIs(a.Property, b.Property) })
	return all
}

// compareAxioms puts the stated ones first, so that of two equivalent classes the user's choice is shown.
func (s *survey) compareAxioms(a, b *store.Row) int {
	return cmp.Or(cmp.Compare(min(a.Origin, store.Combined), min(b.Origin, store.Combined)), s.Terms.Compare(a.O, b.O))
}

func (s *survey) signature(name term.ID, classes *order) Signature {
	p := s.properties[s.Facts.Equal.Find(name)]
	declared := s.Signatures[name]
	shape := nary.Shape{1, 1, max(len(p.used)-2, 0)}
	if declared != nil {
		shape = declared.Shape
	}
	lineage := s.lineage(p)
	types, seen := s.statedTypes(lineage, shape, classes), make([]sorts, shape.Len())
	copy(seen, p.used)
	for place := range types {
		isExtra := place >= shape.Len()-shape[nary.Extra]
		if place >= shape[nary.Domain] && !isExtra {
			seen[place] = cmp.Or(declaredRange(lineage), seen[place])
		}
		if types[place] == nil && isExtra && declared != nil && len(declared.Types[place]) > 0 {
			types[place] = declared.Types[place][0]
		}
		switch {
		case types[place] != nil && s.isDatatype(types[place]):
			seen[place] = literals
		case types[place] != nil:
			seen[place] = names
		case seen[place] == literals:
			types[place] = anyType
		default:
			types[place], seen[place] = thing, seen[place]|names
		}
	}
	of := nary.Split(shape, types)
	signature := Signature{
		Property: s.Terms.Key(name), Kind: kindOf(nary.Split(shape, seen)),
		Domain: of[nary.Domain], Range: of[nary.Range], Extra: of[nary.Extra], ValidTime: declared != nil && declared.ValidTime,
	}
	for _, characteristic := range characteristics {
		if p.classes[characteristic.class] {
			signature.Characteristics = append(signature.Characteristics, characteristic.name)
		}
	}
	return signature
}

// relative is a property from which another takes its types, perhaps with the domain and the range exchanged.
type relative struct {
	*property
	inverted bool
}

// lineage returns a property and its relatives, nearest first. Not every profile has rules that pass types down.
func (s *survey) lineage(p *property) []relative {
	lineage, known := []relative{{p, false}}, map[relative]bool{{p, false}: true}
	add := func(ids []term.ID, inverted bool) {
		for _, id := range ids {
			if r := (relative{s.properties[id], inverted}); !known[r] {
				lineage, known[r] = append(lineage, r), true
			}
		}
	}
	for i := 0; i < len(lineage) && s.Meter.Steps(1+len(lineage[i].uppers)+len(lineage[i].inverse)); i++ {
		add(lineage[i].uppers, lineage[i].inverted)
		add(lineage[i].inverse, !lineage[i].inverted)
	}
	return lineage
}

// statedTypes returns the most specific named type of each argument, or nil. Of unrelated ones the nearest is taken.
func (s *survey) statedTypes(lineage []relative, shape nary.Shape, classes *order) []rdf.Key {
	types := make([]rdf.Key, shape.Len())
	for _, r := range lineage {
		parts := nary.Split(shape, types)
		if r.inverted {
			parts[nary.Domain], parts[nary.Range] = parts[nary.Range], parts[nary.Domain]
		}
		for part, places := range parts {
			for _, axiom := range r.types[part] {
				if components := s.Terms.Key(axiom.O).Components(); s.Meter.Step() && len(components) == len(places) {
					for i, component := range components {
						places[i] = s.narrower(places[i], component, classes)
					}
				}
			}
		}
	}
	return types
}

func (s *survey) narrower(known, other rdf.Key, classes *order) rdf.Key {
	id := s.Terms.Lookup(other)
	if other.Kind() != rdf.IRI || isTop(id) && id != vocab.AnyType {
		return known
	}
	anyLiteral := bytes.Equal(known, anyType) || s.Terms.Is(vocab.Literal, known) && id != vocab.AnyType
	if known == nil || anyLiteral && s.isDatatype(other) || classes.isBelow(other, known) {
		return other
	}
	return known
}

// declaredRange returns what the class of a property, or else of one above it, says of its range.
func declaredRange(lineage []relative) sorts {
	for _, r := range lineage {
		switch {
		case r.inverted:
		case r.classes[vocab.DatatypeProperty]:
			return literals
		case r.classes[vocab.ObjectProperty]:
			return names
		case len(r.used) == 0 && r == lineage[0] && (r.classes[vocab.AnnotationProperty] || r.classes[vocab.MixedProperty]):
			return names | literals
		}
	}
	return 0
}

func kindOf(parts [3][]sorts) Kind {
	var union [len(parts)]sorts
	for part, places := range parts {
		for _, seen := range places {
			union[part] |= seen
		}
	}
	switch {
	case union[nary.Domain] == names && union[nary.Range] == names:
		return Object
	case union[nary.Domain] == names && union[nary.Range] == literals:
		return Datatype
	default:
		return Mixed
	}
}
