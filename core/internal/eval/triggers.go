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
}

// triggers are filed by predicate and object, or failing that by predicate and subject. Any part of a key may be None.
type triggers struct {
	lists        flat.Multimap[trigger]
	hubs         world.Hubs[[2]uint32] // for an axiom that is repeated in many graphs
	hasSubjects  bool
	hasWildcards bool     // some trigger fits any predicate
	found        []uint32 // scratch space
}

// bySubject marks the predicate of a key whose other half is a subject.
const bySubject = 1 << 31

func (ts *triggers) file(wanted term.Triple, t trigger) {
	ts.hasWildcards = ts.hasWildcards || wanted.P == term.None
	if wanted.S != term.None && wanted.O == term.None {
		ts.hasSubjects = true
		ts.lists.Add(uint32(wanted.P)|bySubject, uint32(wanted.S), t)
	} else {
		ts.lists.Add(uint32(wanted.P), uint32(wanted.O), t)
	}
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
	e.offer(row, t)
	if e.triggers.hasWildcards && !vocab.IsNote(t.P) {
		t.P = term.None
		e.offer(row, t)
	}
}

func (e *Engine) offer(row *store.Row, key term.Triple) {
	e.fireAll(row, uint32(key.P), 0)
	e.fireAll(row, uint32(key.P), uint32(key.O))
	if e.triggers.hasSubjects {
		e.fireAll(row, uint32(key.P)|bySubject, uint32(key.S))
	}
}

func (e *Engine) fireAll(row *store.Row, a, b uint32) {
	ts := &e.triggers
	at := ts.lists.Head(a, b)
	if at != 0 && row.Context != world.Everywhere {
		if found, searched := ts.hubs.Search(ts.found[:0], e.Facts.Worlds, row.Context, triggerList{e}, [2]uint32{a, b}, at); searched {
			for i := 0; i < len(found) && e.Meter.Step(); i++ {
				e.fire(ts.lists.Link(found[i]).Value, row)
			}
			ts.found = found
			return
		}
	}
	for at != 0 && e.Meter.Step() {
		link := ts.lists.Link(at)
		at = link.Next
		e.fire(link.Value, row)
	}
}

func (e *Engine) fire(t trigger, row *store.Row) {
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
		e.join(s, steps[1:], context, instance.Context)
	}
}
