package oracle

import (
	"fmt"
	"hash/crc32"
	"slices"

	"w3id.org/situ/core"
)

// checkUpdates takes statements out and puts them back. After each update the facts and conflicts must be those of
// a fresh run, and the changes must be the difference between two such runs.
func (t *trial) checkUpdates() error {
	if t.number%*sampling != 0 {
		return nil
	}
	// Each choice depends on its statement alone, so that shrinking leaves the others as they are.
	chosen := func(q quad, round, percent int) bool {
		return int(crc32.ChecksumIEEE(fmt.Append(nil, t.number, q, round))%100) < percent
	}
	all := sorted(setOf(t.statements...))
	present := setOf(all...)
	updated, before, err := t.freshRun(all)
	for round := 0; round < 6 && err == nil; round++ {
		var deleted, added []quad
		next := set[quad]{}
		for _, q := range all {
			switch {
			case present[q] && chosen(q, round, []int{3, 8, 20}[t.number%3]):
				deleted = append(deleted, q)
			case present[q]:
				next.add(q)
			case chosen(q, round, 50):
				added, next[q] = append(added, q), true
			}
		}
		changes, updateErr := updated.Update(updated.ctx, core.Update{Delete: document(deleted), Add: document(added), Input: trig})
		_, after, freshErr := t.freshRun(sorted(next))
		switch {
		case isContextError(updateErr) && isContextError(freshErr):
			err = updated.hasState(before) // a failed update leaves the store as it was
		case updateErr != nil || freshErr != nil:
			err = fmt.Errorf("the update gives %v, and a fresh run %v", updateErr, freshErr) //nolint:errorlint // one is nil
		default:
			if err = updated.hasState(after); err == nil {
				err = checkChanges(changes, before.rows, after.rows)
			}
			present, before = next, after
		}
		if err != nil {
			return fmt.Errorf("in round %d, after deleting\n%sand adding\n%s%w", round, lines(deleted), lines(added), err)
		}
	}
	return err
}

// state is what a reasoner shows.
type state struct {
	rows      []row
	conflicts []ruledRegion
}

type ruledRegion struct {
	rule string
	region
}

// beginsIn reports whether the first world of a conflict has one of the same rule among some others.
func (c ruledRegion) beginsIn(others []ruledRegion) bool {
	return slices.ContainsFunc(others, func(other ruledRegion) bool {
		for i, value := range other.values {
			if value != none && value != c.values[i] {
				return false
			}
		}
		return other.rule == c.rule && other.start <= c.start && c.start < other.end
	})
}

func (t *trial) freshRun(statements []quad) (subject, state, error) {
	s, err := newSubject(t.subject.ctx, t.options)
	if err == nil {
		err = s.load(document(statements))
	}
	if err != nil {
		return s, state{}, err
	}
	shown, err := s.state()
	return s, shown, err
}

// state tells conflicts by their contexts alone, as how often one is told under equal names depends on the order of work.
func (s subject) state() (state, error) {
	rows, err := s.rows(core.Filter{})
	if err != nil {
		return state{}, err
	}
	conflicts, err := s.Conflicts(s.ctx, core.ConflictOptions{})
	found := state{rows: rows}
	for _, c := range conflicts {
		where, err := contextOf(c.Context)
		if err != nil {
			return found, err
		}
		found.conflicts = append(found.conflicts, ruledRegion{c.Rule, where})
	}
	return found, err
}

func (s subject) hasState(want state) error {
	got, err := s.state()
	if err != nil {
		return err
	}
	if err := compareRows(got.rows, want.rows); err != nil {
		return err
	}
	for _, c := range slices.Concat(got.conflicts, want.conflicts) {
		if !c.beginsIn(got.conflicts) || !c.beginsIn(want.conflicts) {
			return fmt.Errorf("the conflicts are %v, and in a fresh run %v", got.conflicts, want.conflicts)
		}
	}
	return nil
}

// checkChanges expects a change for each triple that holds somewhere on one side alone, and none for one whose
// contexts are the same on both.
func checkChanges(changes core.Changes, before, after []row) error {
	regionsOf := func(rows []row) map[triple]set[region] {
		regions := map[triple]set[region]{}
		for _, r := range rows {
			if regions[r.triple] == nil {
				regions[r.triple] = set[region]{}
			}
			regions[r.triple].add(r.region)
		}
		return regions
	}
	old, current := regionsOf(before), regionsOf(after)
	for _, side := range []struct {
		name         string
		claims       []core.Claim
		from, absent map[triple]set[region]
	}{{"appeared", changes.Appeared, current, old}, {"went", changes.Went, old, current}} {
		reported := set[triple]{}
		for _, claim := range side.claims {
			t := tripleOf(claim.Triple)
			if reported.add(t); !t.o.isLiteral() && (side.from[t] == nil || slices.Equal(sorted(side.from[t]), sorted(side.absent[t]))) {
				return fmt.Errorf("%s is said to have %s, and has not", t, side.name)
			}
		}
		for t := range side.from {
			if side.absent[t] == nil && !reported[t] && !t.o.isLiteral() {
				return fmt.Errorf("%s has %s, and is not said to", t, side.name)
			}
		}
	}
	return nil
}
