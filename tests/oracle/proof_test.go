package oracle

import (
	"fmt"
	"slices"

	"w3id.org/situ/core"
)

// checkProofs explains every inferred fact and every conflict. The leaves of each proof, in their contexts, must
// derive it again.
func (t *trial) checkProofs() error {
	if t.number%*sampling != 0 {
		return nil
	}
	explained := set[triple]{}
	for _, r := range t.shown {
		if !r.inferred || explained[r.triple] {
			continue
		}
		explained.add(r.triple)
		explanation, err := t.subject.Explain(t.subject.ctx, core.Triple{Subject: r.s.public(), Predicate: r.p.public(), Object: r.o.public()}, core.ExplainOptions{})
		if err == nil {
			err = t.checkExplanation(explanation)
		}
		if err != nil {
			return fmt.Errorf("explaining %s: %w", r.triple, err)
		}
	}
	conflicts, err := t.subject.Conflicts(t.subject.ctx, core.ConflictOptions{UniqueNames: true})
	for i := 0; i < len(conflicts) && err == nil; i++ {
		var explanation core.Explanation
		if explanation, err = t.subject.ExplainConflict(t.subject.ctx, conflicts[i]); err == nil {
			err = t.checkExplanation(explanation)
		}
		if err != nil {
			return fmt.Errorf("explaining %v: %w", conflicts[i], err)
		}
	}
	return err
}

func (t *trial) checkExplanation(e core.Explanation) error {
	if !e.Holds() {
		return fmt.Errorf("it is said not to hold")
	}
	for i, step := range e.Steps {
		if slices.ContainsFunc(step.Premises, func(premise *core.Step) bool { return !slices.Contains(e.Steps[:i], premise) }) {
			return fmt.Errorf("step %d comes before a premise", i)
		}
		if step.Rule == "" && !slices.Contains(t.statements, quad{tripleOf(step.Triple), termOf(step.Graph)}) {
			return fmt.Errorf("the leaf %v is not asserted", step.Triple)
		}
		if step.Rule != "" && step.Reason == "" {
			return fmt.Errorf("the rule %s has no sentence", step.Rule)
		}
	}
	for _, proof := range e.Proofs {
		if err := t.replay(proof); err != nil {
			return err
		}
	}
	return nil
}

func leavesOf(step *core.Step, leaves set[quad], seen set[*core.Step]) {
	if step.Rule == "" {
		leaves.add(quad{tripleOf(step.Triple), termOf(step.Graph)})
	}
	for _, premise := range step.Premises {
		if !seen[premise] {
			seen.add(premise)
			leavesOf(premise, leaves, seen)
		}
	}
}

// replay loads the leaves of a proof with the descriptions, and expects its conclusion throughout its context.
func (t *trial) replay(proof *core.Step) error {
	leaves := set[quad]{}
	leavesOf(proof, leaves, set[*core.Step]{})
	statements := append(sorted(leaves), t.descriptions()...)
	again, err := newSubject(t.subject.ctx, t.options)
	if err == nil {
		err = again.load(document(statements))
	}
	where, contextErr := contextOf(proof.Context)
	if err != nil || contextErr != nil {
		return fmt.Errorf("loading the leaves: %v %v", err, contextErr) //nolint:errorlint // one is nil
	}
	var holds bool
	if proof.Subject.IsZero() {
		var conflicts []core.Conflict
		conflicts, err = again.Conflicts(again.ctx, core.ConflictOptions{UniqueNames: proof.Rule == "unique-names"})
		holds = len(conflicts) > 0
	} else {
		filter := core.Filter{Subject: proof.Subject, Predicate: proof.Predicate, At: where.public(), Throughout: true, All: true}
		var rows []row
		rows, err = again.rows(filter)
		holds = slices.ContainsFunc(rows, func(r row) bool { return t.model.logic.value(r.o) == t.model.logic.value(termOf(proof.Object)) })
	}
	if err == nil && !holds {
		return fmt.Errorf("it does not follow in %s from its leaves:\n%s", where, lines(sorted(leaves)))
	}
	return err
}

// descriptions returns the statements that the contexts are read from. A graph must have a statement to be one, so
// each gets one that means nothing.
func (t *trial) descriptions() (statements []quad) {
	names := setOf(slices.Concat(plainGraphs, sources, places, contextClasses, terms(":place :town :edition :from :scribe"))...)
	for _, q := range t.statements {
		switch {
		case q.graph != none:
			statements = append(statements, quad{triple{spelled(":nothing"), spelled(":about"), spelled(":nothing")}, q.graph})
		case names[q.s] || q.s == spelled("rdf:type"): // an axiom about it bears on the members of context classes
			statements = append(statements, q)
		}
		if q.p == inSomeContextOf || q.p == inAllContextOf || q.p == inThisContext {
			statements = append(statements, quad{triple{spelled(":nothing"), q.p, q.o}, none})
		}
	}
	return statements
}
