package ask

import (
	"slices"

	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/hfc/operator"
	"w3id.org/situ/core/internal/world"
)

// step is a table in a join, with its matches filed under the columns that the steps before it have bound.
type step struct {
	pattern hfc.Pattern
	keys    []hfc.Argument
	fresh   []int // the slots that it binds
	filed   map[string][]match
}

// join calls each with the ways in which all patterns match in one context. The bindings are valid during the call.
func (r *run) join(where []hfc.Pattern, each func(hfc.Bindings)) {
	tables := make([]*table, len(where))
	for i, p := range where {
		if tables[i] = r.read(p); len(tables[i].matches) == 0 {
			return
		}
	}
	r.descend(plan(tables, r.query.Slots), make(hfc.Bindings, r.query.Slots), world.Everywhere, each)
}

// plan takes the smallest table next, among those that have a bound variable if there are any.
func plan(tables []*table, slots int) (steps []step) {
	// A bound is equal to dates of other spellings, so it cannot be looked up.
	bound, isTime := make([]bool, slots), make([]bool, slots)
	for _, t := range tables {
		for _, a := range t.pattern[len(t.pattern)-hfc.TimeWidth:] {
			if t.timed && a.Term == nil {
				isTime[a.Slot] = true
			}
		}
	}
	isKey := func(a hfc.Argument) bool { return a.Term == nil && bound[a.Slot] && !isTime[a.Slot] }
	slices.SortStableFunc(tables, func(a, b *table) int { return len(a.matches) - len(b.matches) })
	for len(tables) > 0 {
		next := max(0, slices.IndexFunc(tables, func(t *table) bool { return slices.ContainsFunc(t.pattern, isKey) }))
		s := file(tables[next], isKey)
		for _, a := range s.pattern {
			if a.Term == nil && !bound[a.Slot] {
				bound[a.Slot], s.fresh = true, append(s.fresh, a.Slot)
			}
		}
		steps, tables = append(steps, s), slices.Delete(tables, next, next+1)
	}
	return steps
}

func file(t *table, isKey func(hfc.Argument) bool) step {
	s := step{pattern: t.pattern, filed: map[string][]match{}}
	var columns []hfc.Argument
	for i, a := range t.pattern {
		if isKey(a) {
			s.keys, columns = append(s.keys, a), append(columns, hfc.Argument{Slot: i})
		}
	}
	for _, m := range t.matches {
		key := operator.Identify(pick(m.columns, columns))
		s.filed[key] = append(s.filed[key], m)
	}
	return s
}

func (r *run) descend(steps []step, values hfc.Bindings, context world.ID, each func(hfc.Bindings)) {
	worlds := r.Facts.Worlds
	if len(steps) == 0 {
		if slices.ContainsFunc(worlds.Parts(nil, context), func(part world.ID) bool { return r.At.Overlaps(worlds, part) }) {
			each(values)
		}
		return
	}
	s := &steps[0]
	for _, m := range s.filed[operator.Identify(pick(values, s.keys))] {
		if !r.Meter.Steps(len(m.columns)) {
			return
		}
		if met := worlds.Meet(context, m.context); met != world.Nowhere && s.bind(values, m) {
			r.descend(steps[1:], values, met, each)
		}
	}
}

func (s *step) bind(values hfc.Bindings, m match) bool {
	for _, slot := range s.fresh {
		values[slot] = operator.Value{}
	}
	for i, a := range s.pattern {
		if a.Term == nil && !values.Bind(a, m.columns[i]) {
			return false
		}
	}
	return true
}
