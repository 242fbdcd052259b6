package review

import (
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/xsd"
)

// side is where an expression stands in an axiom.
type side uint8

const (
	left    side = 1 << iota // as the subclass: the rules must find all its members
	right                    // as the superclass: the rules must draw all that follows for a member
	neither side = 0
	both         = left | right
)

// construct says where the rules can use a kind of expression in full, and on which side that puts its argument.
type construct struct {
	allowed  side
	argument func(outer side) side // nil when the object is no class
	isList   bool
}

func same(s side) side     { return s }
func opposite(s side) side { return s&left<<1 | s&right>>1 }

var constructs = map[term.ID]construct{
	vocab.IntersectionOf:          {both, same, true},
	vocab.UnionOf:                 {left, same, true},
	vocab.OneOf:                   {left, nil, true},
	vocab.ComplementOf:            {right, opposite, false},
	vocab.SomeValuesFrom:          {left, same, false},
	vocab.AllValuesFrom:           {right, same, false},
	vocab.HasValue:                {allowed: both},
	vocab.MaxCardinality:          {allowed: right},
	vocab.MaxQualifiedCardinality: {allowed: right},
	vocab.OnClass:                 {both, opposite, false},
	vocab.Cardinality:             {},
	vocab.MinCardinality:          {},
	vocab.QualifiedCardinality:    {},
	vocab.MinQualifiedCardinality: {},
	vocab.HasSelf:                 {},
	vocab.OnProperties:            {},
	vocab.OnDataRange:             {},
	vocab.WithRestrictions:        {},
	vocab.DatatypeComplementOf:    {},
	vocab.DisjointUnionOf:         {},
	vocab.InSomeContextOf:         {allowed: left},
	vocab.InAllContextOf:          {allowed: right},
	vocab.OperatorOnClass:         {both, same, false},
}

// axioms says on which sides an axiom puts its subject and its object.
var axioms = map[term.ID][2]side{
	vocab.SubClassOf:         {left, right},
	vocab.SubPropertyOf:      {left, right},
	vocab.EquivalentClass:    {both, both},
	vocab.EquivalentProperty: {both, both},
	vocab.DisjointWith:       {left, left},
	vocab.Domain:             {neither, right},
	vocab.Range:              {neither, right},
	vocab.Type:               {neither, right},
	vocab.HasKey:             {left, neither},
}

// use is an expression on a side of the axiom in some quad.
type use struct {
	expression term.ID
	side       side
	axiom      uint32
}

// profileCheck follows each axiom into its expressions.
type profileCheck struct {
	*report
	definitions map[term.ID][]uint32 // the quads that construct an expression
	checked     map[term.ID]side
	open        []use
}

// profile warns of each axiom that the RL rules and the operators cannot use in full.
func (r *report) profile() {
	c := profileCheck{report: r, definitions: map[term.ID][]uint32{}, checked: map[term.ID]side{}}
	for n, q := range r.Schema() {
		if _, constructs := constructs[q.P]; constructs {
			c.definitions[q.S] = append(c.definitions[q.S], n)
		}
	}
	for n, q := range r.Schema() {
		c.statement(n, q.Triple)
		c.drain()
	}
}

func (c *profileCheck) statement(n uint32, t term.Triple) {
	if sides, isAxiom := axioms[t.P]; isAxiom {
		c.open = append(c.open, use{t.S, sides[0], n}, use{t.O, sides[1], n})
	}
	kind, isConstruct := constructs[t.P]
	switch {
	case isConstruct && !vocab.IsContextual(t.P) && c.Terms.Kind(t.S) == rdf.IRI: // this defines the class
		c.open = append(c.open, use{t.S, both, n})
	case t.P == vocab.Type && t.O == vocab.ReflexiveProperty:
		c.outside(n, n, "owl:ReflexiveProperty has no rule")
	case t.P == vocab.Members:
		for _, member := range c.members(t.O) {
			c.open = append(c.open, use{member, left, n})
		}
	case t.P >= vocab.InSomeContextOf && t.P <= vocab.InThisContext && !c.hasOperand(t.S):
		c.outside(n, n, "a context operator needs owlc:onClass or owlc:onProperty")
	}
	takesList := kind.isList || t.P == vocab.Members || t.P == vocab.DistinctMembers || t.P == vocab.PropertyChainAxiom || t.P == vocab.HasKey
	if takesList && !c.Facts.Has(term.Triple{S: t.O, P: vocab.EndsIn}) {
		c.outside(n, n, "its list is empty, or does not end in rdf:nil")
	}
}

func (c *profileCheck) drain() {
	for len(c.open) > 0 {
		u := c.open[len(c.open)-1]
		c.open = c.open[:len(c.open)-1]
		if u.expression == vocab.Thing && u.side&left != 0 && c.isDirectlyIn(u) {
			c.outside(u.axiom, u.axiom, "owl:Thing as a subclass reaches only the things known to be its members")
		}
		if u.side &^= c.checked[u.expression]; u.side == neither || c.definitions[u.expression] == nil {
			continue
		}
		c.checked[u.expression] |= u.side
		for _, n := range c.definitions[u.expression] {
			c.construct(n, u)
		}
	}
}

// isDirectlyIn reports whether an expression is a whole side of its axiom, and not a part of one.
func (c *profileCheck) isDirectlyIn(u use) bool {
	q := c.Quads.At(u.axiom)
	_, isAxiom := axioms[q.P]
	return isAxiom && (q.S == u.expression || q.O == u.expression) && q.S != q.O
}

func (c *profileCheck) construct(n uint32, u use) {
	q := c.Quads.At(n)
	kind, number := constructs[q.P], c.Terms.Value(q.O)
	switch isMaximum, isMinimum := q.P == vocab.MaxCardinality || q.P == vocab.MaxQualifiedCardinality,
		q.P == vocab.MinCardinality || q.P == vocab.MinQualifiedCardinality; {
	case isMinimum && number == vocab.Zero && u.side == right: // it says nothing
	case kind.allowed == neither:
		c.outside(n, u.axiom, c.Show(q.P)+" has no rule")
	case isMaximum && !c.Terms.Datatypes(q.O).Has(xsd.NonNegativeInteger):
		c.outside(n, u.axiom, "the value of "+c.Show(q.P)+" is not a whole number")
	case isMaximum && number != vocab.Zero && number != vocab.One:
		c.outside(n, u.axiom, c.Show(q.P)+" above 1 has no rule")
	case vocab.SomeValuesFrom <= q.P && q.P <= vocab.MaxQualifiedCardinality && !c.Facts.Has(term.Triple{S: q.S, P: vocab.OnProperty}):
		c.outside(n, u.axiom, "a restriction needs owl:onProperty")
	case q.P == vocab.MaxQualifiedCardinality && !c.Facts.Has(term.Triple{S: q.S, P: vocab.OnClass}):
		c.outside(n, u.axiom, "owl:maxQualifiedCardinality needs owl:onClass")
	case u.side&^kind.allowed == left:
		c.outside(n, u.axiom, c.Show(q.P)+" is of use only on the right of an axiom, as a superclass")
	case u.side&^kind.allowed == right:
		c.outside(n, u.axiom, c.Show(q.P)+" is of use only on the left of an axiom, as a subclass")
	}
	if kind.argument == nil {
		return
	}
	arguments := []term.ID{q.O}
	if kind.isList {
		arguments = c.members(q.O)
	}
	for _, argument := range arguments {
		c.open = append(c.open, use{argument, kind.argument(u.side & kind.allowed), u.axiom})
	}
}

// outside warns of the construct in quad n, as it is used by an axiom.
func (c *profileCheck) outside(n, axiom uint32, reason string) {
	c.warn("outside-profile", reason, n, func() string {
		q := c.Quads.At(axiom)
		about := q.S
		if c.Terms.Kind(about) != rdf.IRI && c.Terms.Kind(q.O) == rdf.IRI && !vocab.IsContextual(q.P) {
			about = q.O
		}
		return "an axiom about " + c.Show(about) + " cannot be used in full: " + reason
	})
}

func (c *profileCheck) members(list term.ID) []term.ID {
	var members []term.ID
	for cell := range c.Facts.Match(term.Triple{P: vocab.CellOf, O: c.Facts.Equal.Find(list)}) {
		for first := range c.Facts.Match(term.Triple{S: cell.S, P: vocab.First}) {
			members = append(members, first.O)
		}
	}
	return members
}

func (c *profileCheck) hasOperand(operator term.ID) bool {
	return c.Facts.Has(term.Triple{S: operator, P: vocab.OperatorOnClass}) ||
		c.Facts.Has(term.Triple{S: operator, P: vocab.OperatorOnProperty}) ||
		c.Facts.Has(term.Triple{S: operator, P: vocab.OnProperty})
}
