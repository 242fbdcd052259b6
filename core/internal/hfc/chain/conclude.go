package chain

import (
	"bytes"
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/hfc/operator"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// finish draws the conclusion of a match. An exact one is that of a proof, which must leave no trace.
func (k *clause) finish(match eval.Match, conclude func(world.ID)) {
	if !k.bind(match) {
		return
	}
	for _, part := range k.Engine.Facts.Worlds.Parts(nil, match.Context) {
		drawn, holds, err := k.draw(part, match.Exact && k.equates())
		switch {
		case err == nil || match.Exact:
		case err.Code == fault.Limit:
			k.Engine.Meter.Stop(err)
		default:
			k.warn("rule-argument", err.File, err.Line, "the rule "+k.rule.Name+" passes over a match: "+err.Message)
		}
		if !holds {
			continue
		}
		if k.drawn != nil {
			k.drawn[drawn] = true
		}
		if match.Exact || !k.ended {
			setHead(match, drawn.Triple)
			conclude(drawn.context)
		}
	}
}

// setHead fills the one of the two heads that a row belongs to, and leaves the other incomplete.
func setHead(match eval.Match, t term.Triple) {
	if match.Set(tuple, term.None); t.P == vocab.Tuple {
		match.Set(tuple, t.S)
		t = term.Triple{}
	}
	match.Set(subject, t.S)
	match.Set(predicate, t.P)
	match.Set(object, t.O)
}

// bind reads the values of a match, and reports whether the columns that were not joined agree with them.
func (k *clause) bind(match eval.Match) bool {
	clear(k.values)
	for slot, joined := range k.joined {
		if joined {
			k.values[slot].Key = k.Terms.Key(match.Value(firstSlot + term.ID(slot)))
		}
	}
	for _, long := range k.long {
		r := k.records.byName[match.Value(long.variable)]
		if !match.Exact && k.records.isStale(r) {
			return false
		}
		for _, i := range long.unjoined {
			var v operator.Value
			if i < len(r.columns) {
				v.Key = k.Terms.Key(r.columns[i])
			} else {
				v = r.bounds[i-len(r.columns)]
			}
			if !k.values.Bind(long.Pattern[i], v) {
				return false
			}
		}
	}
	return true
}

// draw runs the tests and actions in a context, and returns the conclusion if there is one.
func (k *clause) draw(at world.ID, namesApart bool) (_ conclusion, holds bool, err *fault.Error) {
	facts, meter := k.Engine.Facts, k.Engine.Meter
	name := func(key rdf.Key) rdf.Key {
		if namesApart || !k.Engine.Equality {
			return key
		}
		return hfc.Synonyms(facts, key, at, meter)[0]
	}
	if holds, err = k.values.Run(k.rule.Calls, name, k.Show, meter); !holds {
		return conclusion{}, false, err
	}
	columns, time, err := k.fill()
	if err != nil || time.Empty() {
		return conclusion{}, false, err
	}
	known := facts.Worlds.Len()
	context := facts.Worlds.Intern(world.Context{Time: time, Values: facts.Worlds.At(at).Values})
	meter.Steps(stepsOfContext * (facts.Worlds.Len() - known))
	return conclusion{k.row(columns), context}, true, nil
}

// fill returns the terms of the head, and apart from them its valid time.
func (k *clause) fill() (columns []rdf.Key, time timeline.Interval, err *fault.Error) {
	head := slices.Clone(k.head)
	for i, a := range head {
		if head[i].Term = k.values.Of(a).Key; int64(len(head[i].Term)) > k.TermBytes {
			return nil, time, a.At.Locate(input.Limits{TermBytes: k.TermBytes}.TermTooLong())
		}
	}
	if head, err = k.Fit(head); err != nil {
		return nil, time, err
	}
	if time = timeline.Always; k.isTimed(head) {
		for i, side := range [...]*int64{&time.Start, &time.End} {
			bound := head[len(head)-hfc.TimeWidth+i]
			if unit, isTime := (operator.Value{Key: bound.Term}).Time(); isTime {
				*side = [...]int64{unit.Start, unit.End}[i]
			} else if !bytes.Equal(bound.Term, tuples.OpenBound) {
				return nil, time, bound.At.Errorf(fault.Signature, "a bound of a valid time must be a date or a year, and is %s", k.Show(bound.Term))
			}
		}
		head = head[:len(head)-hfc.TimeWidth]
	}
	for _, a := range head {
		columns = append(columns, a.Term)
	}
	return columns, time, nil
}

// isTimed reports whether the last two columns of a filled head are a valid time. Without a signature they are if
// one comes from a valid time, or if they are two dates in a quintuple.
func (k *clause) isTimed(head hfc.Pattern) bool {
	untimed := k.Untimed(head)
	if k.Of(head) != nil || untimed == len(head) {
		return untimed < len(head)
	}
	start, end := k.values.Of(k.head[untimed]), k.values.Of(k.head[untimed+1])
	return start.Edge != operator.NoEdge || end.Edge != operator.NoEdge ||
		untimed == hfc.TripleWidth && nary.IsBound(start.Key) && nary.IsBound(end.Key)
}

func (k *clause) row(columns []rdf.Key) term.Triple {
	if len(columns) > hfc.TripleWidth {
		return vocab.OfTuple(k.intern(rdf.NewTuple(columns[hfc.PredicateColumn], slices.Concat(columns[:1], columns[2:])...)))
	}
	t := term.Triple{S: k.intern(columns[0]), P: k.intern(columns[1]), O: k.intern(columns[2])}
	if columns[2].Kind() == rdf.Literal && !k.ended {
		k.OnLiteral(t.O)
	}
	return t
}

func (k *clause) intern(key rdf.Key) term.ID {
	if id := k.Terms.Lookup(key); id != term.None {
		return id
	}
	k.Engine.Meter.Steps(stepsOfTerm + stepsOfByte*len(key))
	return k.Terms.Intern(key)
}
