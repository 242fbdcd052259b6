package custom

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// boundVariables are in the order of [timeline.Bound].
var boundVariables = []string{"_start", "_end", "_earliestStart", "_latestStart", "_earliestEnd", "_latestEnd"}

// Findings are what the rules that set bounds have to tell besides their conclusions.
type Findings struct {
	// Opened are the conclusions of the rules that open the end. Only a host with doubts gets them.
	Opened []Opened
	// Vanished are the conclusions whose dates leave no time in the chosen reading.
	Vanished map[Vanished]bool

	byTriple map[term.Triple][]Opened
}

// Opened is a conclusion that has no end.
type Opened struct {
	term.Triple
	Rule          string
	Context, from world.ID
}

// Vanished is a conclusion that holds nowhere.
type Vanished struct {
	term.Triple
	timeline.Period
}

// Of returns those of Opened that have a triple.
func (f *Findings) Of(t term.Triple) []Opened { return f.byTriple[t] }

func (f *Findings) open(o Opened) {
	if f.byTriple == nil {
		f.byTriple = map[term.Triple][]Opened{}
	}
	if !slices.Contains(f.byTriple[o.Triple], o) {
		f.byTriple[o.Triple], f.Opened = append(f.byTriple[o.Triple], o), append(f.Opened, o)
	}
}

// OpensAnEnd reports whether some rule makes what follows from a fact last from its start on.
func (r Rules) OpensAnEnd() bool { return slices.ContainsFunc(r.clauses, (*clause).opensEnd) }

// WithoutOpening returns the rules without those.
func (r Rules) WithoutOpening() Rules {
	r.clauses = slices.DeleteFunc(slices.Clone(r.clauses), (*clause).opensEnd)
	return r
}

func (c *clause) sets(bounds ...timeline.Bound) bool {
	return !c.isNote && slices.ContainsFunc(bounds, func(b timeline.Bound) bool { return c.scope[boundVariables[b]] != nil })
}

func (c *clause) setsStart() bool {
	return c.sets(timeline.Start, timeline.EarliestStart, timeline.LatestStart)
}
func (c *clause) setsEnd() bool {
	return c.sets(timeline.End, timeline.EarliestEnd, timeline.LatestEnd)
}

func (c *clause) setsBounds() bool { return c.setsStart() || c.setsEnd() }

// opensEnd reports whether a clause keeps the start of its match, and names situ:open as what its end may be.
func (c *clause) opensEnd() bool { return c.sets(timeline.End) && !c.setsStart() && c.namesOpen }

// concludeInTime draws the conclusions of a clause that sets bounds.
func (p *computation) concludeInTime(match eval.Match, conclude func(world.ID)) {
	period, endIsOpen := p.period()
	stated := p.Reading.Read(period)
	if endIsOpen {
		stated = p.Reading.Onward(period)
	}
	// Doubtful dates are kept apart only for the rules that are known beforehand to open the end.
	if endIsOpen && !p.namesOpen && !p.setsStart() && p.HasDoubts() {
		p.Engine.Meter.Stop(p.at.Errorf(fault.Unsupported,
			"beside uncertain dates, the rule %s cannot take situ:open from the data alone; bind IF(?x = situ:open, situ:open, ?x)", p.name))
	}
	if stated.Empty() && !period.Reversed() {
		p.eachHead(match, func(t term.Triple) { p.Findings.Vanished[Vanished{t, period}] = true })
		return
	}
	worlds := p.Engine.Facts.Worlds
	for _, part := range worlds.Parts(nil, match.Context) {
		context := *worlds.At(part)
		inDoubt := false
		if p.Doubts != nil && p.opensEnd() {
			context, inDoubt = p.resolve(context, endIsOpen, p.Reading.Certain && !match.Exact)
		}
		if p.setsStart() {
			context.Time.Start = stated.Start
		}
		if p.setsEnd() {
			context.Time.End = stated.End
		}
		if context.Time.Empty() {
			continue
		}
		id := worlds.Intern(context)
		if conclude(id); p.Doubts != nil && p.opensEnd() && !inDoubt && !match.Exact {
			p.eachHead(match, func(t term.Triple) { p.Findings.open(Opened{t, p.name, id, part}) })
		}
	}
}

// resolve moves a match out of a context that is in doubt, to the latest start of that. It reports true if it cannot.
func (p *computation) resolve(context world.Context, endIsOpen, mustCover bool) (_ world.Context, inDoubt bool) {
	worlds := p.Engine.Facts.Worlds
	values := slices.Clone(worlds.Coordinates(context.Values))
	at := slices.IndexFunc(values, func(c world.Coordinate) bool { return c.Dimension == vocab.Doubt })
	if at < 0 {
		return context, false
	}
	for _, period := range p.Doubts[values[at].Value] {
		// To be certain, the other premises must hold whenever the doubtful one may. A proof looks at one world only.
		possible := timeline.Reading{ExclusiveEnd: p.Reading.ExclusiveEnd}.Read(period)
		if context.Time.Covers(possible) || !mustCover && context.Time.Overlaps(possible) {
			if endIsOpen || p.Reading.Certain {
				context.Time.Start = max(context.Time.Start, p.Reading.Onward(period).Start)
			}
			context.Values = worlds.Combine(slices.Delete(values, at, at+1)...)
			return context, false
		}
	}
	return context, true
}

// sources returns the contexts in which to look for the premises of a conclusion that holds at a context.
func (p *computation) sources(match eval.Match, at world.ID) []world.ID {
	worlds := p.Engine.Facts.Worlds
	found := []world.ID{at, worlds.Intern(world.Context{Time: timeline.Always, Values: worlds.At(at).Values})}
	p.eachHead(match, func(t term.Triple) {
		for _, opened := range p.Findings.Of(t) {
			found = append(found, opened.from)
		}
	})
	return found
}

func (p *computation) eachHead(match eval.Match, each func(term.Triple)) {
	for _, t := range p.head {
		for _, id := range [...]*term.ID{&t.S, &t.P, &t.O} {
			if !p.binds(*id) {
				*id = term.None
			} else if *id >= eval.Variable {
				*id = match.Value(*id)
			}
		}
		if t.S != term.None && t.P != term.None && t.O != term.None {
			each(t)
		}
	}
}

// period returns the time that the context variables were given.
// What is no date stops the work, as the conclusion must not quietly hold for longer than was meant.
func (p *computation) period() (period timeline.Period, endIsOpen bool) {
	period = timeline.Unbounded
	for bound, name := range boundVariables {
		if p.scope[name] == nil {
			continue
		}
		value, date, err := p.first(p.scope[name]), timeline.Unknown, errors.New("its expression has no value")
		switch {
		case bytes.Equal(value, openBound):
			endIsOpen = endIsOpen || timeline.Bound(bound) == timeline.End
			continue
		case value.Kind() == rdf.Literal:
			date, err = timeline.ParseEstimate(strings.TrimSpace(string(value.Value())))
		case value != nil:
			err = errors.New(string(value) + " is neither a date nor situ:open")
		}
		if err != nil {
			p.Engine.Meter.Stop(p.at.Errorf(fault.Context, "the rule %s cannot set ?%s: %v", p.name, name, err))
		}
		period = period.With(timeline.Bound(bound), date)
	}
	return period, endIsOpen && period.End == timeline.Unbounded.End
}
