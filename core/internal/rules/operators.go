package rules

import (
	"math"
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/term"
	. "w3id.org/situ/core/internal/vocab" //nolint:revive,staticcheck // so that a rule reads like its row
	"w3id.org/situ/core/internal/world"
)

// Contexts tells the operators what they look into.
type Contexts interface {
	// Of returns the contexts of a name.
	Of(name term.ID) []world.ID
	// OfMembers returns the contexts of all members of a context class.
	OfMembers(class term.ID) []world.ID
}

// operators are the rules of OWL^C. In each, e is the restriction and c the class or property that it is on.
type operators struct {
	engine   *eval.Engine
	contexts Contexts
	near     map[term.ID]func(world.ID) []world.ID // for a context class, the contexts that may overlap another
}

func (op operators) rules() []rule {
	return slices.Concat(
		op.on(OperatorOnClass, T(x, Type, c), T(x, Type, e)),
		op.on(OperatorOnProperty, T(x, c, y), T(x, e, y)),
		op.on(OnProperty, T(x, c, y), T(x, e, y)),
	)
}

func (op operators) on(operand term.ID, inner, outer eval.Atom) []rule {
	axiom := func(operator term.ID) atoms { return atoms{T(e, operator, k), T(e, operand, c)} }
	return []rule{
		{
			Name: "cxt-svf", Schema: axiom(InSomeContextOf), Body: atoms{inner}, Head: atoms{outer},
			Move: op.fromSome, Sources: op.seen(op.contexts.OfMembers),
		},
		{
			Name: "cxt-avf", Schema: axiom(InAllContextOf), Body: atoms{outer}, Head: atoms{inner},
			Move: op.into(op.contexts.OfMembers), Sources: op.viewers(op.contexts.OfMembers),
		},
		{
			Name: "cxt-ov", Schema: axiom(InThisContext), Body: atoms{outer}, Head: atoms{inner},
			Move: op.into(op.contexts.Of), Sources: op.viewers(op.contexts.Of),
		},
		{
			Name: "cxt-ov", Schema: axiom(InThisContext), Body: atoms{inner}, Head: atoms{outer},
			Move: op.fromAll(inner), Sources: op.seen(op.contexts.Of), Throughout: true,
		},
	}
}

// seen gives the worlds of the targets that are seen from one world.
func (op operators) seen(targets func(term.ID) []world.ID) func(eval.Match, world.ID) []world.ID {
	return func(fact eval.Match, at world.ID) (seen []world.ID) {
		for _, target := range targets(fact.Value(k)) {
			seen = op.engine.Facts.Worlds.Parts(seen, op.engine.Facts.Worlds.Into(at, target))
		}
		return seen
	}
}

// viewers gives the worlds from which one world of a target is seen.
func (op operators) viewers(targets func(term.ID) []world.ID) func(eval.Match, world.ID) []world.ID {
	return func(fact eval.Match, at world.ID) (viewers []world.ID) {
		for _, target := range targets(fact.Value(k)) {
			if worlds := op.engine.Facts.Worlds; worlds.Covers(target, at) {
				viewers = append(viewers, worlds.Release(at, target))
			}
		}
		return viewers
	}
}

// fromSome gives the worlds that see the fact somewhere in a context of the class k.
func (op operators) fromSome(fact eval.Match, axiom world.ID) []world.ID {
	worlds, class := op.engine.Facts.Worlds, fact.Value(k)
	if op.near[class] == nil {
		op.near[class] = worlds.Candidates(op.contexts.OfMembers(class), math.MaxInt)
	}
	targets := op.near[class](fact.Context)
	op.engine.Meter.Steps(len(targets))
	var viewers []world.ID
	for _, target := range targets {
		if viewer := worlds.Somewhere(fact.Context, target); viewer != world.Nowhere {
			viewers = append(viewers, worlds.Meet(viewer, axiom))
		}
	}
	return viewers
}

// into gives the worlds of the targets that are seen from where the fact and the axiom hold.
func (op operators) into(targets func(term.ID) []world.ID) func(eval.Match, world.ID) []world.ID {
	return func(fact eval.Match, axiom world.ID) []world.ID {
		worlds := op.engine.Facts.Worlds
		var seen []world.ID
		for _, from := range worlds.Parts(nil, worlds.Meet(fact.Context, axiom)) {
			for _, target := range targets(fact.Value(k)) {
				seen = append(seen, worlds.Into(from, target))
			}
		}
		return seen
	}
}

// fromAll gives the worlds that see the fact throughout k. It may take several of the fact's rows to cover k.
func (op operators) fromAll(inner eval.Atom) func(eval.Match, world.ID) []world.ID {
	return func(fact eval.Match, axiom world.ID) []world.ID {
		facts, meter, targets := op.engine.Facts, op.engine.Meter, op.contexts.Of(fact.Value(k))
		if len(targets) == 0 { // k holds nowhere, and a fact of any time would pass
			return nil
		}
		held := fact.Held
		if held == nil {
			for row := range facts.Match(facts.Equal.Normal(fact.Fill(inner))) {
				held = append(held, row.Context)
			}
		}
		viewers := []world.ID{axiom}
		for _, target := range targets {
			meter.Steps(len(held))
			viewers = facts.Worlds.Intersect(viewers, facts.Worlds.Throughout(held, target, meter), meter)
		}
		return viewers
	}
}
