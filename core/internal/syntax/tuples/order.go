package tuples

import (
	"bytes"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/vocab"
)

// Order says where the predicate stands in a line.
type Order string

// The orders.
const (
	Infix  Order = "infix"  // after the arguments of the domain
	Prefix Order = "prefix" // first
)

// Check returns an error for an order that is neither known nor empty.
func (o Order) Check() error {
	if o != "" && o != Infix && o != Prefix {
		return fault.New(fault.Option, "the option order is %s or %s, not %q", Infix, Prefix, o)
	}
	return nil
}

// OrderComment states the order of a file, which follows it. It is a comment so that HFC passes over it.
const OrderComment = "# order: "

func statedOrder(text string) (Order, bool) {
	rest, found := strings.CutPrefix(strings.TrimSpace(text), OrderComment)
	order := Order(rest)
	return order, found && order.Check() == nil
}

var (
	domain, rangeOf, extra = vocab.Key(vocab.Domain), vocab.Key(vocab.Range), vocab.Key(vocab.Extra)
	subClass, equivalent   = vocab.Key(vocab.SubClassOf), vocab.Key(vocab.EquivalentClass)
	class, cartesian, plus = vocab.Key(vocab.Class), vocab.Key(vocab.CartesianType), vocab.Key(vocab.ThingPlus)
)

func isAmong(key rdf.Key, keys ...rdf.Key) bool {
	return slices.ContainsFunc(keys, func(other rdf.Key) bool { return bytes.Equal(key, other) })
}

// isBuiltInProperty goes by the convention that the names of those begin in lower case.
func isBuiltInProperty(key rdf.Key) bool {
	for _, namespace := range [...]string{rdf.RDF, rdf.RDFS, rdf.OWL, rdf.Nary, rdf.Situ} {
		if key.Kind() == rdf.IRI && len(key) > len(namespace)+2 && string(key[1:1+len(namespace)]) == namespace {
			first := key[1+len(namespace)]
			return 'a' <= first && first <= 'z' && !bytes.Equal(key, rdf.Nil)
		}
	}
	return false
}

// classPredicate returns the place of a predicate that may have a Cartesian type before it, or else 1.
func classPredicate(columns []rdf.Key) int {
	if isBuiltInProperty(columns[1]) {
		return 1
	}
	return max(1, slices.IndexFunc(columns[:len(columns)-1], func(key rdf.Key) bool { return isAmong(key, subClass, equivalent, rdf.Type) }))
}

// orderOf returns the order that a built-in property gives away, or "".
func orderOf(columns []rdf.Key) Order {
	switch first, later := isBuiltInProperty(columns[0]), isBuiltInProperty(columns[classPredicate(columns)]); {
	case first && !later:
		return Prefix
	case later && !first:
		return Infix
	default:
		return ""
	}
}

// statement returns what a line says.
func statement(columns []rdf.Key, order Order) (q rdf.Quad, err *fault.Error) {
	at := 0
	if order == Infix {
		at = classPredicate(columns)
	}
	predicate, arguments := columns[at], slices.Delete(slices.Clone(columns), at, at+1)
	if len(arguments) > 2 && isAmong(predicate, domain, rangeOf, extra, subClass, equivalent, rdf.Type) {
		if arguments, err = gatherTypes(predicate, arguments, at); err != nil {
			return q, err
		}
	}
	switch {
	case predicate.Kind() != rdf.IRI && (len(arguments) == 2 || order == Prefix):
		return q, expected("an IRI as the predicate", string(predicate))
	case len(arguments) == 2:
		return rdf.Quad{Subject: arguments[0], Predicate: predicate, Object: arguments[1]}, nil
	default:
		return rdf.Quad{Subject: rdf.NewTuple(predicate, arguments...)}, nil
	}
}

// gatherTypes makes one term of each side of an axiom. The literals at its end are extras, and stay as they are.
// The left side has so many components, or with 0 as many as the predicate implies.
func gatherTypes(predicate rdf.Key, arguments []rdf.Key, left int) ([]rdf.Key, *fault.Error) {
	end := len(arguments)
	for end > max(2, left+1) && arguments[end-1].Kind() == rdf.Literal {
		end--
	}
	if end == 2 {
		return arguments, nil
	}
	types, isClassAxiom := arguments[:end], isAmong(predicate, subClass, equivalent)
	for _, component := range types {
		if component.Kind() == rdf.Triple {
			return nil, fault.New(fault.Syntax, "a triple term cannot be a component of a Cartesian type")
		}
		if component.Kind() != rdf.IRI || component.IsProduct() || bytes.Equal(component, plus) && !bytes.Equal(component, types[end-1]) {
			return nil, expected("the IRI of a class or a datatype as a component of a Cartesian type", string(component))
		}
	}
	declares := bytes.Equal(predicate, rdf.Type) && isAmong(types[end-1], class, cartesian)
	switch {
	case left > 0:
	case declares || isClassAxiom && bytes.Equal(types[end-1], plus):
		left = end - 1
	case isClassAxiom:
		left = end / 2
	default:
		left = 1
	}
	object := rdf.NewProduct(types[left:]...)
	if declares && left == end-1 {
		object = cartesian
	}
	return slices.Concat([]rdf.Key{rdf.NewProduct(types[:left]...), object}, arguments[end:]), nil
}

// Spread returns the two sides of a triple with the components of Cartesian types in their place, where [Read] would
// gather them again.
func Spread(subject, predicate, object rdf.Key) (left, right []rdf.Key) {
	left, right = subject.Components(), object.Components()
	switch {
	case isAmong(predicate, domain, rangeOf, extra) && len(left) == 1,
		isAmong(predicate, subClass, equivalent) && (len(left) == len(right) || bytes.Equal(object, plus)),
		bytes.Equal(predicate, rdf.Type) && bytes.Equal(object, cartesian):
		if subject.Kind() == rdf.IRI {
			return left, right
		}
	}
	return []rdf.Key{subject}, []rdf.Key{object}
}
