package core

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/proof"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Explanation says why a fact holds, or where else it does.
type Explanation struct {
	// Proofs has one for each part of where the fact holds. It is empty when the fact does not.
	Proofs []*Step
	// Steps are all steps of the proofs, each once and after its premises.
	Steps []*Step
	// Elsewhere are the contexts of a fact that does not hold at the coordinates that were asked for.
	Elsewhere []Context
}

// Holds reports whether there is a proof.
func (e Explanation) Holds() bool { return len(e.Proofs) > 0 }

// Step is a fact in a context, with the reason why it holds there. The last step of a conflict has no triple.
type Step struct {
	Claim
	// Tuple is set in place of the triple for a fact that is none.
	Tuple *Tuple
	// Rule is the name of a rule in its specification, its paper or the user's file. It is empty for an assertion.
	Rule string
	// Reason says the rule in plain words.
	Reason   string
	Premises []*Step

	// Graph, File and Line say where an assertion stands. Additional holds its graph's values in the dimensions
	// that take no part in reasoning.
	Graph      Term
	File       string
	Line       int
	Additional map[string][]Term
}

// ExplainOptions say where a fact is to hold.
type ExplainOptions struct {
	// At keeps the part of the fact's contexts that overlaps these coordinates.
	At Coordinates
}

var errNoProof = errors.New("no proof was found for a fact that holds; please report this")

// Explain proves a fact from the assertions.
func (r *Reasoner) Explain(ctx context.Context, fact Triple, options ExplainOptions) (Explanation, error) {
	return r.explain(ctx, fact, options, timeline.Always)
}

// explain asks that the fact hold throughout a valid time, unless that is Always.
func (r *Reasoner) explain(ctx context.Context, fact Triple, options ExplainOptions, valid timeline.Interval) (Explanation, error) {
	view, err := r.view(ctx)
	if err == nil && asksOfTypes(fact.Subject.bytes(), fact.Predicate.bytes(), fact.Object.bytes()) {
		defer r.terms.Truncate(r.terms.Len())
		in := r.closureInput()
		in.Types = []term.ID{r.terms.Intern(fact.Subject.bytes()), r.terms.Intern(fact.Object.bytes())}
		view, err = r.viewFrom(ctx, in)
	}
	if err != nil {
		return Explanation{}, err
	}
	scope, err := r.scope(view, options.At, false)
	if err != nil {
		return Explanation{}, err
	}
	t, contexts, err := r.locate(view, fact)
	if err != nil {
		return Explanation{}, err
	}
	prover, worlds := proof.NewProver(view), view.Facts.Worlds
	var proofs []*proof.Step
	for _, context := range contexts {
		if !scope.Overlaps(worlds, context) || valid != timeline.Always && !holdsThroughout(view, contexts, context, valid) {
			continue
		}
		// The fact's own values are kept, so that a narrower one does not bring in more than is needed.
		region := *worlds.At(context)
		if region.Time = region.Time.Meet(worlds.At(scope.Context).Time).Meet(valid); region.Time.Empty() {
			continue
		}
		parts := prover.Prove(t, worlds.Intern(region))
		if parts == nil {
			return Explanation{}, cmp.Or(view.Meter.Err(), errNoProof)
		}
		proofs = append(proofs, slices.DeleteFunc(slices.Clone(parts), func(part *proof.Step) bool { return slices.Contains(proofs, part) })...)
	}
	explanation := r.explanation(view, proofs)
	for i := 0; len(proofs) == 0 && i < len(contexts); i++ {
		explanation.Elsewhere = append(explanation.Elsewhere, contextOf(view.Spell(contexts[i])))
	}
	return explanation, view.Meter.Err()
}

// holdsThroughout reports whether some contexts cover a time, for the values of one of them.
func holdsThroughout(view answer.View, contexts []world.ID, one world.ID, time timeline.Interval) bool {
	worlds := view.Facts.Worlds
	return !time.Empty() && len(worlds.Remainder([]world.ID{worlds.Intern(world.Context{Time: time, Values: worlds.At(one).Values})}, contexts)) == 0
}

// locate returns a fact as the store spells it, and where it holds, in order.
func (r *Reasoner) locate(view answer.View, fact Triple) (t term.Triple, contexts []world.ID, err error) {
	if fact.Subject.IsZero() || fact.Predicate.IsZero() || fact.Object.IsZero() {
		return t, nil, fault.New(fault.Option, "a fact has a subject, a predicate and an object")
	}
	if isTuple(fact.Subject) {
		t = view.FindTuple(fact.Subject.bytes())
	} else {
		var ids []term.ID
		ids, _, err = r.lookUp(fact.Subject, fact.Predicate, fact.Object)
		t = term.Triple{S: ids[0], P: ids[1], O: cmp.Or(ids[2], r.terms.LookupValue(fact.Object.bytes()))}
	}
	if err != nil || t.S == term.None || t.P == term.None || t.O == term.None {
		return t, nil, err
	}
	if contexts = view.ContextsOf(t); len(contexts) == 0 {
		t = view.Respelled(t)
		contexts = view.ContextsOf(t)
	}
	contexts = slices.Clone(view.Facts.Worlds.Remainder(contexts, nil))
	slices.SortFunc(contexts, func(a, b world.ID) int { return view.Spell(a).Compare(view.Spell(b)) })
	return t, contexts, nil
}

// ExplainConflict proves the facts of a conflict that [Reasoner.Conflicts] has returned, throughout its context.
func (r *Reasoner) ExplainConflict(ctx context.Context, conflict Conflict) (Explanation, error) {
	view, scope, err := r.viewAt(ctx, conflict.Context.coordinates(), true)
	if err != nil {
		return Explanation{}, err
	}
	var facts []term.Triple
	for _, fact := range conflict.Facts {
		t, _, err := r.locate(view, fact)
		if err != nil || t.S == term.None || t.P == term.None || t.O == term.None {
			return Explanation{}, err
		}
		facts = append(facts, t)
	}
	if len(facts) == 0 {
		return Explanation{}, fault.New(fault.Option, "a conflict has facts")
	}
	proofs := proof.NewProver(view).ProveConflict(conflict.Rule, conflict.Message, facts, scope.Context)
	return r.explanation(view, proofs), view.Meter.Err()
}

func (c Context) coordinates() Coordinates {
	return Coordinates{Time: cmp.Or(c.Start, timeline.OpenSide) + "/" + cmp.Or(c.End, timeline.OpenSide), Source: c.Source, Dimensions: c.Dimensions}
}

// explanation keeps a stack of its own, as a proof may be deeper than a browser lets calls nest.
func (r *Reasoner) explanation(view answer.View, proofs []*proof.Step) (e Explanation) {
	type identity struct {
		term.Triple
		context world.ID
	}
	made, shared := map[*proof.Step]*Step{}, map[identity]*Step{}
	for _, root := range proofs {
		for stack := []*proof.Step{root}; len(stack) > 0 && view.Meter.Step(); {
			top := stack[len(stack)-1]
			key := identity{top.Triple, top.Context}
			if made[top] = shared[key]; made[top] != nil {
				stack = stack[:len(stack)-1]
				continue
			}
			premises, waiting := top.Shown(), len(stack)
			for _, premise := range slices.Backward(premises) {
				if made[premise] == nil {
					stack = append(stack, premise)
				}
			}
			if len(stack) > waiting {
				continue
			}
			step := r.step(view, top)
			for _, premise := range premises {
				if !slices.Contains(step.Premises, made[premise]) {
					step.Premises = append(step.Premises, made[premise])
				}
			}
			shared[key], e.Steps = step, append(e.Steps, step)
		}
		if !slices.Contains(e.Proofs, made[root]) {
			e.Proofs = append(e.Proofs, made[root])
		}
	}
	return e
}

func (r *Reasoner) step(view answer.View, found *proof.Step) *Step {
	step := &Step{Claim: Claim{r.triple(found.Triple), contextOf(view.Spell(found.Context))}, Rule: found.Rule, Reason: found.Reason}
	if found.P == vocab.Tuple {
		tuple := tupleOf(answer.Lines{View: view, Signatures: view.Signatures}.Of(answer.Fact{Triple: found.Triple, Context: found.Context}))
		step.Triple, step.Tuple = Triple{}, &tuple
	}
	if found.Quad != 0 {
		graph := view.Quads.At(found.Quad).Graph
		step.Graph, step.Additional = r.term(r.statedGraph(graph)), r.additional(view.Contexts.Additional(graph))
		step.File, step.Line = view.Quads.Place(found.Quad)
	}
	return step
}
