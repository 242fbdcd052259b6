// Package rules states the rules of OWL 2 RL/RDF, of RDFS and of the context operators, each under the name that
// its specification gives it. A rule without a name derives only notes, which the named ones build on.
//
// Four families of facts would dwarf the others: the transitive closure of rdfs:subClassOf, x owl:sameAs x,
// the datatypes of each literal, and the differences between literals. The rules are written to do without
// them, and answers work them out when asked. Only when the data makes a rule read one, as a superproperty of
// rdfs:subClassOf does, is that family stored.
package rules

import (
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
	"w3id.org/situ/core/internal/xsd"
)

// Profile is a set of rules.
type Profile int

// The profiles.
const (
	OWLRL Profile = iota
	RDFS
	None
	// PDStar is ter Horst's pD*, under which the papers on encodings draw up their tables.
	PDStar
)

// HasEquality reports whether a profile gives owl:sameAs its meaning.
func (p Profile) HasEquality() bool { return p == OWLRL || p == PDStar }

// Set is a profile at work in an engine.
type Set struct {
	engine  *eval.Engine
	dormant []dormant
	typist  typist
	passes  []func() // work that is done between runs, and may give the rules more to do
}

// dormant is a rule that waits until some other reads the predicate that it concludes.
type dormant struct {
	predicate term.ID
	rule      rule
}

// Install activates the rules and axioms of a profile. literals returns the literals that have datatypes to
// be a member of; it is called only when some rule asks.
func Install(profile Profile, engine *eval.Engine, literals func() []term.ID) *Set {
	set := &Set{engine: engine, typist: typist{engine: engine, literals: literals}}
	switch profile {
	case OWLRL:
		set.installOWLRL()
	case RDFS:
		set.installRDFS()
	case PDStar:
		set.installRDFS()
		set.activate(pdStarRules()...)
		set.dormant = append(set.dormant, dormant{vocab.SameAs, reflexivity()})
	case None:
		return set
	}
	engine.Equality, engine.OnDemand = profile.HasEquality(), set.supply
	set.activate(notType())
	for datatype := range xsd.Datatype(xsd.Count) {
		set.state("dt-type1", vocab.OfDatatype(datatype), vocab.Type, vocab.RDFSDatatype)
	}
	return set
}

func (set *Set) installOWLRL() {
	lists, cycles := newExpander(set.engine), &cycleFinder{engine: set.engine}
	set.activate(slices.Concat(
		equalityRules(), propertyRules(), classRules(), classAxiomRules(), schemaRules(), listRules(), lists.watch(),
	)...)
	set.activate(cycles.watch())
	set.passes = []func(){lists.settle, cycles.settle}
	set.dormant = []dormant{
		{vocab.SubClassOf, classTransitivity(scmSco)},
		{vocab.SameAs, reflexivity()},
		{vocab.DifferentFrom, differentValues()},
	}
	set.state(eqRef, vocab.DifferentFrom, vocab.SameAs, vocab.DifferentFrom) // as dt-diff always mentions it
	set.state("cls-thing", vocab.Thing, vocab.Type, vocab.Class)
	set.state("cls-nothing1", vocab.Nothing, vocab.Type, vocab.Class)
	for _, property := range annotationProperties {
		set.state("prp-ap", property, vocab.Type, vocab.AnnotationProperty)
	}
}

func (set *Set) installRDFS() {
	set.activate(rdfsRules()...)
	set.dormant = []dormant{{vocab.SubClassOf, classTransitivity(rdfs11)}}
	// RDFS must see that no datatype is empty, so it is given some values of each.
	var samples []term.ID
	for _, sample := range xsd.Samples() {
		samples = append(samples, set.engine.Facts.Terms.Intern(sample))
	}
	loaded := set.typist.literals
	set.typist.literals = func() []term.ID { return slices.Concat(samples, loaded()) }
	rdfsAxioms(set.engine.Facts.Terms, set.state)
}

// AddOperators activates the context operators.
func (set *Set) AddOperators(contexts Contexts) {
	set.activate(operators{set.engine, contexts, map[term.ID]func(world.ID) []world.ID{}}.rules()...)
}

// Close draws all conclusions from the facts so far.
func (set *Set) Close() error {
	for {
		if err := set.engine.Run(); err != nil {
			return err
		}
		for _, pass := range set.passes {
			pass()
		}
		if set.engine.Facts.Pending() == 0 {
			return set.engine.Meter.Err()
		}
	}
}

func (set *Set) activate(rules ...rule) {
	for _, r := range rules {
		set.engine.Activate(set.engine.Compile(r), world.Everywhere)
	}
}

func (set *Set) state(rule string, s, p, o term.ID) {
	set.engine.Derive(rule, term.Triple{S: s, P: p, O: o}, world.Everywhere)
}

// supply sees to it that the facts which a rule has begun to read are stored.
func (set *Set) supply(demand eval.Demand) {
	reads := func(predicate term.ID) bool { return demand.Pattern.P == predicate || demand.Pattern.P == term.None }
	set.dormant = slices.DeleteFunc(set.dormant, func(d dormant) bool {
		wake := reads(d.predicate) && !slices.Contains(demand.Unless, d.rule.Name)
		if wake {
			set.activate(d.rule)
		}
		return wake
	})
	if reads(vocab.Type) {
		set.typist.supply(demand.Pattern)
	}
}
