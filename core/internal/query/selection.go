package query

import (
	"cmp"
	"maps"
	"slices"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/sparql/expr"
	"w3id.org/situ/core/internal/term"
)

// selection is a pattern with its solution modifiers.
type selection struct {
	*run
	pattern
	columns       []slot
	order         []orderKey
	distinct      bool
	merges        bool // a distinct row must have the contexts of all that it stands for
	offset, limit int64
}

type orderKey struct {
	slot
	descending bool
}

func (c *compiler) selection(q *sparql.Query, columns []sparql.Bind, nested bool) *selection {
	s := &selection{run: c.run, distinct: q.Distinct, merges: q.Distinct && nested, offset: q.Offset, limit: q.Limit}
	b, filters := c.newGroup(), q.Where.Filters
	if !q.Groups() { // HAVING is then a filter like any other
		filters = slices.Concat(filters, q.Having)
	}
	b.join(c.group(q.Where, filters))
	if q.Values != nil && !q.Groups() {
		b.join(c.values(q.Values))
	}
	// Where solutions are counted or cut off, only those that the question is about may take part.
	if !nested || q.Groups() || q.Offset > 0 || q.Limit >= 0 {
		b.step(atFilter{c.run}, nil, false)
	}
	if q.Groups() {
		b = c.grouping(q, b)
	}
	for _, column := range columns {
		s.columns = append(s.columns, b.column(column))
	}
	for _, key := range q.OrderBy {
		at := b.computed(key.Expr)
		s.order = append(s.order, orderKey{at, key.Descending})
	}
	s.pattern = b.finish()
	b.built.hidden = nil // nothing is bound outside
	return s
}

// column returns the slot that holds a variable, or the value that it is given.
func (b *groupBuilder) column(column sparql.Bind) slot {
	if column.Expr == nil {
		return b.computed(&sparql.Expr{Node: column.Node})
	}
	value, target := b.expression(column.Expr), b.place(column.Node, b.possible)
	b.assign(value, target)
	return target
}

// computed returns a slot that holds the value of an expression.
func (b *groupBuilder) computed(source *sparql.Expr) slot {
	value := b.expression(source)
	if source.Variable != "" && !value.contextual {
		return b.slotOf(source.Variable)
	}
	target := b.newSlot(term.None)
	b.assign(value, target)
	return target
}

// each yields the values of the columns for each solution. The slice is reused.
func (s *selection) each(yield func([]term.ID, contexts) bool) {
	var seen flat.Tuples[term.ID]
	var distinct uint32
	skip, left := s.offset, s.limit
	offer := func(values []term.ID, in contexts) bool {
		if s.distinct && !s.merges {
			if seen.Intern(append(values, term.None)) <= distinct {
				return true
			}
			distinct++
		}
		if skip--; skip >= 0 {
			return s.holds(int(distinct))
		}
		left--
		return s.holds(int(distinct)) && yield(values, in) && left != 0
	}
	values := make([]term.ID, 0, len(s.columns)+1)
	switch {
	case s.limit == 0:
	case len(s.order) == 0 && !s.merges:
		s.solve(everywhere, func(in contexts) bool { return offer(s.valuesOf(values, s.columns), in) })
	default:
		all, order := s.collect()
		for _, n := range order {
			if !s.Meter.Step() || !offer(append(values, all.values(n)[:len(s.columns)]...), all.contexts[n]) {
				return
			}
		}
	}
}

// collect returns all solutions, with their keys after their columns, and the order in which they are to come.
func (s *selection) collect() (*rows, []int) {
	slots := slices.Clone(s.columns)
	for _, key := range s.order {
		slots = append(slots, key.slot)
	}
	all := newRows(len(slots))
	var order []int
	var values []term.ID
	s.solve(everywhere, func(in contexts) bool {
		values, order = s.valuesOf(values[:0], slots), append(order, len(order))
		all.add(values, in)
		return s.holds(len(order))
	})
	for i, key := range s.order {
		s.rank(all, len(s.columns)+i, key)
	}
	slices.SortFunc(order, func(a, b int) int {
		s.Meter.Step()
		return cmp.Or(slices.Compare(all.values(a)[len(s.columns):], all.values(b)[len(s.columns):]), cmp.Compare(a, b))
	})
	if s.merges {
		order = s.merge(all, order)
	}
	return all, order
}

// rank replaces the terms of a column by their places in the order, so that each is read only once.
func (s *selection) rank(all *rows, column int, key orderKey) {
	ranks := map[term.ID]term.ID{}
	for n := range all.contexts {
		ranks[all.values(n)[column]] = 0
	}
	ids := slices.Collect(maps.Keys(ranks))
	values, order := make([]expr.Value, len(ids)), make([]int, len(ids))
	for i, id := range ids {
		values[i], order[i] = expr.Read(s.terms.Key(id), s.edges[key.slot]), i
	}
	compare := func(a, b int) int {
		if key.descending {
			a, b = b, a
		}
		if !s.Meter.Step() {
			return 0
		}
		return expr.Compare(&values[a], &values[b])
	}
	slices.SortFunc(order, compare)
	var rank term.ID
	for i, n := range order {
		if i > 0 && compare(order[i-1], n) != 0 {
			rank++
		}
		ranks[ids[n]] = rank
	}
	for n := range all.contexts {
		all.values(n)[column] = ranks[all.values(n)[column]]
	}
}

// merge keeps the first of each set of equal rows, and gives it the contexts of them all.
func (s *selection) merge(all *rows, order []int) (kept []int) {
	var seen flat.Tuples[term.ID]
	for _, n := range order {
		row := seen.Intern(append(slices.Clone(all.values(n)[:len(s.columns)]), term.None))
		if int(row) > len(kept) {
			kept, all.contexts[n] = append(kept, n), slices.Clone(all.contexts[n])
		} else {
			s.gather(&all.contexts[kept[row-1]], all.contexts[n])
		}
	}
	return kept
}
