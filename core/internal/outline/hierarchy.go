package outline

import (
	"bytes"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

var (
	thingPlus = vocab.Key(vocab.ThingPlus)
	thing     = vocab.Key(vocab.Thing)
	anyType   = vocab.Key(vocab.AnyType)
)

// Hierarchies returns those of the classes and of the properties. The axioms of all contexts that overlap the scope
// are taken together.
func Hierarchies(v answer.View, scope answer.Scope) (classes, properties []Node) {
	s := newSurvey(v, scope)
	order := s.classOrder()
	return order.nodes(), s.propertyOrder(s.signatures(order)).nodes()
}

func (s *survey) classOrder() *order {
	o := newOrder(s.Meter)
	o.crown(thingPlus, thing, anyType)
	for _, link := range s.classLinks {
		o.link(s.Terms.Key(link[0]), s.Terms.Key(link[1]))
	}
	for iri := range s.datatypes {
		s.showClass(o, rdf.NewIRI(iri))
	}
	for class, mentioned := range s.classes {
		if !mentioned {
			continue
		}
		s.linkNames(o, class)
		for name := range s.Facts.Equal.Class(class) {
			if key := s.Terms.Key(name); name == vocab.Nothing || nary.IsDatatype(key) || !vocab.IsBuiltIn(name) && isOwn(key) {
				s.showClass(o, key)
			}
		}
	}
	o.close()
	return o
}

func (s *survey) showClass(o *order, class rdf.Key) {
	switch {
	case o.vertex(class).shown:
	case class.IsProduct():
		s.showProduct(o, class)
	case s.isDatatype(class):
		o.show(class, anyType)
	default:
		o.show(class, thing)
	}
}

// showProduct puts a Cartesian type below the most general one of its pattern, which is the one that the rules know.
func (s *survey) showProduct(o *order, product rdf.Key) {
	tops := product.Components()
	for i, component := range tops {
		if s.showClass(o, component); nary.IsDatatype(component) {
			tops[i] = anyType
		} else {
			tops[i] = thing
		}
	}
	top := rdf.NewProduct(tops...)
	if o.show(top, thingPlus); !bytes.Equal(product, top) {
		o.show(product, top)
	}
}

func (s *survey) propertyOrder(signatures []Signature) *order {
	tops := map[Kind]rdf.Key{
		Object: vocab.Key(vocab.ObjectProperty), Datatype: vocab.Key(vocab.DatatypeProperty), Mixed: vocab.Key(vocab.MixedProperty),
	}
	o := newOrder(s.Meter)
	o.crown(tops[Mixed], tops[Object], tops[Datatype])
	for _, signature := range signatures {
		o.show(signature.Property, tops[signature.Kind])
	}
	for id, p := range s.properties {
		s.linkNames(o, id)
		for _, upper := range p.uppers {
			o.link(s.Terms.Key(id), s.Terms.Key(upper))
		}
	}
	o.close()
	return o
}

// linkNames makes the names that are the same equivalent.
func (s *survey) linkNames(o *order, representative term.ID) {
	for name := range s.Facts.Equal.Class(representative) {
		if name != representative {
			o.link(s.Terms.Key(name), s.Terms.Key(representative))
			o.link(s.Terms.Key(representative), s.Terms.Key(name))
		}
	}
}
