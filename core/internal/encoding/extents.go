package encoding

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// extent is a value of one of a part's extent properties.
type extent struct{ property, node term.ID }

// place is where some extents put a part. Several times, or several values of one dimension, mean each of them.
type place struct {
	number  term.ID
	times   []timeline.Interval
	values  []extent  // with a dimension for the property
	opaque  []term.ID // extent properties that serve as dimensions, for want of better
	problem string

	graphs      []term.ID
	description []rdf.Quad // of the graphs; nil once it has been written
}

// places holds the places of one document, as many parts share each.
type places struct {
	keys        flat.Tuples[term.ID]
	byExtents   map[uint32]*place
	extentNodes map[term.ID]bool
}

// addExtent keeps, of the properties that lead to one node, the one that says most. A reasoner adds the others.
func (p *partsDecoder) addExtent(extents []extent, e extent) []extent {
	at := slices.IndexFunc(extents, func(other extent) bool { return other.node == e.node })
	if at < 0 {
		return append(extents, e)
	}
	rank := func(property term.ID) int { return bits.OnesCount32(uint32(p.roles[property] ^ vocabulary)) }
	if rank(e.property) > rank(extents[at].property) {
		extents[at] = e
	}
	return extents
}

// placeOf returns the place of some extents, within that of an outer part if there is one.
func (p *partsDecoder) placeOf(outer *place, extents []extent) *place {
	key := []term.ID{term.None}
	if outer != nil {
		key[0] = outer.number
	}
	for _, e := range extents {
		key = append(key, e.property, e.node)
	}
	number := p.keys.Intern(key)
	if p.byExtents[number] == nil {
		at := &place{number: term.ID(number)}
		for _, e := range extents {
			p.readExtent(at, e)
		}
		if outer != nil {
			p.narrow(at, outer)
		}
		p.name(at)
		p.byExtents[number] = at
	}
	return p.byExtents[number]
}

// readExtent adds the coordinates of an extent's node. A node that has none is itself the value.
func (p *partsDecoder) readExtent(at *place, e extent) {
	kind := p.roles[e.property] & (temporal | provenance)
	key := p.terms.Key(e.node)
	if key.Kind() == rdf.Literal && (kind == temporal || kind != provenance && describe.IsDate(key)) {
		at.times = append(at.times, p.readTime(at, e.node, timeline.ParseInterval))
		return
	}
	var own place
	p.readCoordinates(&own, e.node)
	// A node with only such dates can still be a value of its property, if that names a dimension.
	isGeneric := kind == 0 && p.roles.has(e.property, vocabulary)
	if foreign := p.foreignDate(e.node); foreign != term.None && (isGeneric || len(own.times)+len(own.values) > 0) {
		own.problem = "has the extent " + p.show(e.node) + ", which is dated with " + p.show(foreign) + " and not with situ:start, situ:end or situ:during"
	}
	hasSource := slices.ContainsFunc(own.values, func(v extent) bool { return v.property == vocab.Source })
	switch isDescribed := len(own.times)+len(own.values) > 0 || own.problem != ""; {
	case isDescribed && (kind != provenance || hasSource || isMinted(key)):
		p.extentNodes[e.node] = true
		at.times, at.values, at.problem = append(at.times, own.times...), append(at.values, own.values...), cmp.Or(at.problem, own.problem)
	case kind == provenance || isGeneric:
		at.values = append(at.values, extent{vocab.Source, e.node})
	default:
		at.values, at.opaque = append(at.values, e), append(at.opaque, e.property)
		if kind == temporal {
			p.warnOnce("undated-interval", 0, func() string {
				return fmt.Sprintf("the interval %s has no situ:start, situ:end or situ:during, so it is kept apart"+
					" from others as a value of %s, and has no place on the timeline", p.show(e.node), p.show(e.property))
			})
		}
	}
}

// foreignDate returns a property by which another vocabulary dates a node, if there is one.
func (p *partsDecoder) foreignDate(node term.ID) term.ID {
	for _, q := range p.about(node) {
		if p.plays(q, foreignRole) {
			return q.P
		}
	}
	return term.None
}

func (p *partsDecoder) readCoordinates(at *place, node term.ID) {
	bounded := timeline.Always
	bound := func(side *int64, open, stated int64) {
		if *side != open && *side != stated {
			at.problem = "has the extent " + p.show(node) + ", which has two different starts or ends"
		}
		*side = stated
	}
	for _, q := range p.about(node) {
		switch r := p.roles[q.P]; {
		case r&startRole != 0:
			bound(&bounded.Start, timeline.Always.Start, p.readTime(at, q.O, timeline.ParseDate).Start)
		case r&endRole != 0:
			bound(&bounded.End, timeline.Always.End, p.readTime(at, q.O, timeline.ParseDate).End)
		case r&estimateRole != 0: // a minted graph has one interval, whatever the reading
			at.problem = "has the extent " + p.show(node) + ", whose dates are uncertain"
		case r&sourceRole != 0:
			at.values = append(at.values, extent{vocab.Source, q.O})
		case q.P == vocab.ValidityContextExtent: // it follows from the others
		case r&duringRole != 0 || r&dimensionRole != 0 && describe.IsDate(p.terms.Key(q.O)):
			at.times = append(at.times, p.readTime(at, q.O, timeline.ParseInterval))
		case r&dimensionRole != 0:
			at.values = append(at.values, extent{q.P, q.O})
		}
	}
	if bounded.Empty() {
		at.problem = "has the extent " + p.show(node) + ", which starts after it ends"
	}
	if bounded != timeline.Always {
		at.times = append(at.times, bounded)
	}
}

func (p *partsDecoder) readTime(at *place, date term.ID, parse func(string) (timeline.Interval, error)) timeline.Interval {
	time, err := parse(strings.TrimSpace(string(p.terms.Key(date).Value())))
	if err != nil || p.terms.Kind(date) != rdf.Literal {
		at.problem = "has an extent with the unreadable date " + p.show(date)
		return timeline.Always
	}
	return time
}

// narrow confines the place of a part to that of the part it is in.
func (p *partsDecoder) narrow(at, outer *place) {
	for _, v := range outer.values {
		sameDimension := func(own extent) bool { return own.property == v.property }
		if slices.ContainsFunc(at.values, sameDimension) && !slices.Contains(at.values, v) {
			at.problem = "is a part of a part with another value of " + p.show(v.property)
		}
	}
	at.values, at.opaque = append(at.values, outer.values...), append(at.opaque, outer.opaque...)
	if len(at.times) == 0 || len(outer.times) == 0 {
		at.times = append(at.times, outer.times...)
		return
	}
	var shared []timeline.Interval
	for _, own := range at.times {
		for _, other := range outer.times {
			if own.Overlaps(other) && p.meter.Allows(int64(len(shared)), "contexts") {
				shared = append(shared, own.Meet(other))
			}
		}
	}
	if at.times = shared; len(shared) == 0 {
		at.problem = "is a part of a part at another time"
	}
}

// name mints a graph for each time of a place.
func (p *partsDecoder) name(at *place) {
	var values []describe.SpelledValue
	for _, v := range at.values {
		values = append(values, describe.SpelledValue{Dimension: p.terms.Key(v.property), Value: p.terms.Key(v.node)})
	}
	slices.SortFunc(values, describe.SpelledValue.Compare)
	values = slices.CompactFunc(values, func(a, b describe.SpelledValue) bool { return a.Compare(b) == 0 })
	times := at.times
	if len(times) == 0 {
		times = []timeline.Interval{timeline.Always}
	}
	for _, time := range times {
		graph := term.None
		if name, description := (describe.Spelled{Time: time, Values: values}).Mint(); len(description) > 0 {
			graph, at.description = p.terms.Intern(name), append(at.description, description...)
		}
		at.graphs = p.appendNew(at.graphs, graph)
	}
	slices.Sort(at.graphs)
	for _, property := range at.opaque {
		at.description = append(at.description, describe.Declare(p.terms.Key(property)))
	}
}

// stateIn puts a triple in the graphs of a place.
func (p *partsDecoder) stateIn(at *place, t term.Triple, line uint32) {
	for _, graph := range at.graphs {
		if p.restated[store.Quad{Triple: t, Graph: graph}] {
			continue
		}
		for i := range at.description {
			p.state(p.intern(&at.description[i]), term.None, line)
		}
		at.description = nil
		p.state(t, graph, line)
	}
}
