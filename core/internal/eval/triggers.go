package eval

import (
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// trigger is an atom of an instance that waits for rows.
type trigger struct {
	instance uint32 // its row
	atom     int32
	context  world.ID // what a row must overlap
	projection
}

// triggers are filed by predicate and object, or failing that by predicate and subject. Any part of a key may be None.
type triggers struct {
	lists  flat.Multimap[trigger]
	hubs   world.Hubs[[2]uint32] // for an axiom that is repeated in many graphs
	shapes []shape               // by predicate, with None for any
	found  []uint32              // scratch space
	// contextual says that some trigger does not wait everywhere. Until then, a search by context leaves none out.
	contextual bool
}

// shape is a kind of key, and also a set of such kinds.
type shape uint8

const (
	byPredicate shape = 1 << iota
	byObject
	bySubject
)

// of returns the first half of a key.
func (s shape) of(predicate term.ID) uint32 { return uint32(predicate)<<3 | uint32(s) }

func (ts *triggers) file(wanted term.Triple, t trigger) {
	s, other := byPredicate, term.None
	if wanted.O != term.None {
		s, other = byObject, wanted.O
	} else if wanted.S != term.None {
		s, other = bySubject, wanted.S
	}
	ts.shapes = flat.Extend(ts.shapes, int(wanted.P)+1)
	ts.shapes[wanted.P] |= s
	ts.contextual = ts.contextual || t.context != world.Everywhere
	ts.lists.Add(s.of(wanted.P), uint32(other), t)
}

// triggerList is the triggers as a world.List.
type triggerList struct{ *Engine }

func (l triggerList) Older(n uint32) uint32     { return l.triggers.lists.Link(n).Next }
func (l triggerList) Context(n uint32) world.ID { return l.triggers.lists.Link(n).Value.context }
func (l triggerList) Live(n uint32) bool {
	return l.Facts.Row(l.triggers.lists.Link(n).Value.instance).Live()
}

// dispatch offers a row to the instances that wait for it.
func (e *Engine) dispatch(row *store.Row) {
	t := e.Facts.Terms.Values(row.Triple)
	shapes := e.triggers.shapes
	if int(t.P) < len(shapes) && shapes[t.P] != 0 {
		e.offer(row, t, shapes[t.P])
	}
	if len(shapes) > 0 && shapes[term.None] != 0 && !vocab.IsNote(t.P) {
		t.P = term.None
		e.offer(row, t, shapes[term.None])
	}
}

func (e *Engine) offer(row *store.Row, t term.Triple, shapes shape) {
	if shapes&byPredicate != 0 {
		e.fireAll(row, byPredicate.of(t.P), 0)
	}
	if shapes&byObject != 0 {
		e.fireAll(row, byObject.of(t.P), uint32(t.O))
	}
	if shapes&bySubject != 0 {
		e.fireAll(row, bySubject.of(t.P), uint32(t.S))
	}
}

func (e *Engine) fireAll(row *store.Row, a, b uint32) {
	ts := &e.triggers
	at := ts.lists.Head(a, b)
	if ts.contextual && at != 0 && row.Context != world.Everywhere {
		if found, searched := ts.hubs.Search(ts.found[:0], e.Facts.Worlds, row.Context, triggerList{e}, [2]uint32{a, b}, at); searched {
			for i := 0; i < len(found) && e.Meter.Step(); i++ {
				e.fire(&ts.lists.Link(found[i]).Value, row)
			}
			ts.found = found
			return
		}
	}
	for at != 0 && e.Meter.Step() {
		link := ts.lists.Link(at)
		at = link.Next
		switch t := &link.Value; {
		case t.head.P == term.None:
			e.fire(t, row)
		case e.Facts.Removed() > 0 && !e.Facts.Row(t.instance).Live():
		case e.Facts.Equal.Any() || e.retraction.probing != 0:
			e.conclude(t.project(row), row.Context, t.origin, nil)
		default:
			e.Facts.Add(t.project(row), row.Context, t.origin)
		}
	}
}

func (e *Engine) fire(t *trigger, row *store.Row) {
	instance := e.Facts.Row(t.instance)
	if !instance.Live() {
		return
	}
	s := e.load(instance)
	if len(s.atoms) > window {
		e.postpone(t.instance)
		return
	}
	steps := s.plan(int(t.atom))
	if context := e.accept(&steps[0], s.program.registers, row, t.context); context != world.Nowhere {
		e.run(s, steps[1:], context, instance.Context)
	}
}
