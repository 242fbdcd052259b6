package core

import (
	"context"

	"w3id.org/situ/core/internal/outline"
)

// PropertyKind says what a property relates. Its extra arguments do not count.
type PropertyKind string

// The kinds of property.
const (
	ObjectProperty   = PropertyKind(outline.Object)   // individuals to individuals
	DatatypeProperty = PropertyKind(outline.Datatype) // individuals to literals
	MixedProperty    = PropertyKind(outline.Mixed)
)

// Signature describes the arguments of a property.
type Signature struct {
	Property Term
	Kind     PropertyKind
	// Domain, Range and Extra have one type for each argument: the most specific that is stated or inherited, or
	// else owl:Thing or xsd:AnyType.
	Domain, Range, Extra []Term
	// ValidTime says that the extras are the start and the end of an interval.
	ValidTime bool
	// Characteristics are among functional, inverse-functional, symmetric, asymmetric, transitive, reflexive and
	// irreflexive, in that order.
	Characteristics []string
}

// HierarchyOptions adjust [Reasoner.Hierarchy].
type HierarchyOptions struct {
	// At keeps the axioms that overlap these coordinates. Those that are kept are taken together.
	At Coordinates
}

// Hierarchy has the named classes, below nary:ThingPlus, and the properties, below nary:MixedProperty. In each list
// the root comes first, and the others follow in the order of their IRIs. The parents never form a cycle.
type Hierarchy struct{ Classes, Properties []HierarchyNode }

// HierarchyNode is the place of a class or a property.
type HierarchyNode struct {
	Term Term
	// Parents are the direct ones, stated or inferred.
	Parents     []Term
	Equivalents []Term
	// Components are those of a Cartesian type. Any other term has none.
	Components []Term
}

// Signatures returns one for each property that is declared or used and not built in, in the order of their IRIs.
func (r *Reasoner) Signatures(ctx context.Context) ([]Signature, error) {
	view, err := r.view(ctx)
	if err != nil {
		return nil, err
	}
	found := outline.Signatures(view)
	if err := view.Meter.Err(); err != nil {
		return nil, err
	}
	signatures := make([]Signature, len(found))
	for i, s := range found {
		signatures[i] = Signature{
			Property: termOf(s.Property), Kind: PropertyKind(s.Kind),
			Domain: termsOf(s.Domain), Range: termsOf(s.Range), Extra: termsOf(s.Extra),
			ValidTime: s.ValidTime, Characteristics: s.Characteristics,
		}
	}
	return signatures, nil
}

// Hierarchy returns the hierarchies of the classes and of the properties.
func (r *Reasoner) Hierarchy(ctx context.Context, options HierarchyOptions) (Hierarchy, error) {
	view, scope, err := r.viewAt(ctx, options.At, false)
	if err != nil {
		return Hierarchy{}, err
	}
	classes, properties := outline.Hierarchies(view, scope)
	if err := view.Meter.Err(); err != nil {
		return Hierarchy{}, err
	}
	return Hierarchy{hierarchyNodes(classes), hierarchyNodes(properties)}, nil
}

func hierarchyNodes(found []outline.Node) []HierarchyNode {
	nodes := make([]HierarchyNode, len(found))
	for i, node := range found {
		nodes[i] = HierarchyNode{Term: termOf(node.Term), Parents: termsOf(node.Parents), Equivalents: termsOf(node.Equivalents)}
		if node.Term.IsProduct() {
			nodes[i].Components = termsOf(node.Term.Components())
		}
	}
	return nodes
}
