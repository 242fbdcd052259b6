package encoding

import (
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// part is a node that stands for a term in a context.
type part struct {
	above   []term.ID // what it is stated to be a part of
	extents []extent

	state  partState
	wholes []term.ID // at the top of any nesting; more than one only in a Closed document
	place  *place
}

type partState uint8

const (
	unresolved partState = iota
	resolving
	resolved
	broken
)

// partsDecoder puts wholes in the place of parts.
type partsDecoder struct {
	*decoder
	parts map[term.ID]*part
	places
}

// decodeParts decodes each triple that has a part in it. isCopy, if set, picks those that only repeat a global axiom.
func (d *decoder) decodeParts(isCopy func(encoded, original term.Triple) bool) {
	p := &partsDecoder{decoder: d, parts: map[term.ID]*part{}, places: places{byExtents: map[uint32]*place{}, extentNodes: map[term.ID]bool{}}}
	nodes := d.nodes(wholeRole | extentRole | partClass)
	for _, node := range nodes {
		p.parts[node] = p.read(node)
	}
	for _, node := range nodes {
		p.resolve(node, 0)
	}
	for n, q := range d.open {
		if p.parts[q.S] == nil || !p.describes(q) {
			p.decodeQuad(n, q, isCopy)
		}
	}
	for _, node := range nodes {
		if d.kept[node] {
			p.keep(p.parts[node])
		}
	}
	for n, q := range d.open {
		isExtent := p.extentNodes[q.S] && (isMinted(d.terms.Key(q.S)) || d.terms.Kind(q.S) == rdf.Blank) && d.plays(q, coordinateRoles)
		d.used[n] = !d.kept[q.S] && (isExtent || p.parts[q.S] != nil && p.describes(q))
	}
}

// describes reports whether a quad about a part belongs to the pattern, and is no statement.
func (p *partsDecoder) describes(q *store.Quad) bool {
	return p.plays(q, wholeRole|extentRole|partClass) || p.roles.has(q.P, vocabulary) || q.P == vocab.Type && p.roles.has(q.O, vocabulary)
}

func (p *partsDecoder) read(node term.ID) *part {
	found := new(part)
	for _, q := range p.about(node) {
		switch {
		case p.plays(q, wholeRole):
			found.above = p.appendNew(found.above, q.O)
		case p.plays(q, extentRole) && p.meter.Steps(len(found.extents)/idsInStep):
			found.extents = p.addExtent(found.extents, extent{q.P, q.O})
		}
	}
	return found
}

// deepestNesting bounds the parts of parts, of which there is one level for each dimension.
const deepestNesting = 100

// resolve finds the whole and the context of a part.
func (p *partsDecoder) resolve(node term.ID, depth int) *part {
	found := p.parts[node]
	if found.state != unresolved {
		return found
	}
	found.state = resolving
	above := p.nearest(node)
	switch {
	case len(above) == 0:
		p.complain(node, "is a contextual part of nothing")
	case len(above) > 1 && !p.Closed:
		p.complain(node, "is a part of two wholes, %s and %s", p.show(above[0]), p.show(above[1]))
	case len(found.extents) == 0:
		p.complain(node, "is a contextual part without an extent")
	case depth > deepestNesting:
		p.complain(node, "is a part at more than %d levels", deepestNesting)
	default:
		p.place(node, above, depth)
	}
	if found.state = resolved; found.place == nil {
		found.state = broken
	}
	return found
}

// nearest returns the wholes of a part, less those that it has only because contextualPartOf is transitive.
func (p *partsDecoder) nearest(node term.ID) []term.ID {
	above := p.parts[node].above
	if len(above) < 2 || !p.meter.Steps(len(above)*len(above)) {
		return above
	}
	return slices.DeleteFunc(slices.Clone(above), func(whole term.ID) bool {
		return slices.ContainsFunc(above, func(other term.ID) bool {
			return other != whole && p.parts[other] != nil && slices.Contains(p.parts[other].above, whole)
		})
	})
}

func (p *partsDecoder) place(node term.ID, above []term.ID, depth int) {
	found := p.parts[node]
	var outer *place
	for _, whole := range above {
		if p.parts[whole] == nil {
			found.wholes = p.appendNew(found.wholes, whole)
			continue
		}
		container := p.resolve(whole, depth+1)
		if container.state != resolved {
			p.complain(node, "is a part of %s, which has no whole or context of its own", p.show(whole))
			return
		}
		for _, top := range container.wholes {
			found.wholes = p.appendNew(found.wholes, top)
		}
		outer = container.place
	}
	if at := p.placeOf(outer, found.extents); at.problem != "" {
		p.complain(node, "%s", at.problem)
	} else {
		found.place = at
	}
}

// keep leaves the whole description of a part in place, with those of its extents and of the parts that it is in.
func (p *partsDecoder) keep(kept *part) {
	for open := []*part{kept}; len(open) > 0; open = open[1:] {
		for _, e := range open[0].extents {
			p.kept[e.node] = true
		}
		for _, whole := range open[0].above {
			if p.parts[whole] != nil && !p.kept[whole] {
				p.kept[whole] = true
				open = append(open, p.parts[whole])
			}
		}
	}
}

func (p *partsDecoder) decodeQuad(n uint32, q *store.Quad, isCopy func(encoded, original term.Triple) bool) {
	ids := [3]term.ID{q.S, q.P, q.O}
	var wholes [3][]term.ID
	var at *place
	isBroken, isSplit := false, false
	for i, id := range ids {
		found := p.parts[id]
		switch wholes[i] = ids[i : i+1]; {
		case found == nil:
		case found.state == broken:
			isBroken = true
		default:
			isSplit = isSplit || at != nil && !slices.Equal(at.graphs, found.place.graphs)
			at, wholes[i] = found.place, found.wholes
		}
	}
	if at == nil && !isBroken {
		return
	}
	triples := p.product(wholes[0], wholes[1], wholes[2])
	switch {
	case isBroken:
		p.leave(n, ids)
	case isSplit:
		p.warnAt(q.Line, func() string { return p.showTriple(q.Triple) + " relates parts that are in different contexts" })
		p.leave(n, ids)
	case slices.ContainsFunc(triples, func(t term.Triple) bool { return !p.isWritable(t) }):
		p.warnAt(q.Line, func() string { return p.showTriple(q.Triple) + " stands for a triple that RDF does not allow" })
		p.leave(n, ids)
	default:
		p.used[n] = true
		for _, t := range triples {
			if isCopy == nil || !isCopy(q.Triple, t) {
				p.stateIn(at, t, q.Line)
			}
		}
	}
}

// leave keeps a quad as it is, with the descriptions of its parts.
func (p *partsDecoder) leave(n uint32, ids [3]term.ID) {
	p.unplaced = append(p.unplaced, n)
	for _, id := range ids {
		if p.parts[id] != nil {
			p.kept[id] = true
		}
	}
}
