package encoding

import (
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// claim is what the node of a statement says, in any pattern that has such nodes.
type claim struct {
	node    term.ID
	triples []term.Triple
	quads   []uint32 // that say so
}

// reading is a claim whose triple is told by three separate lists of terms.
type reading struct {
	claim
	subjects, predicates, objects []term.ID
}

// note adds a term to one of the lists, on the word of quad n.
func (d *decoder) note(r *reading, list *[]term.ID, id term.ID, n uint32) {
	*list = d.appendNew(*list, id)
	r.quads = append(r.quads, n)
}

// idsInStep is how many terms are compared in the time of one step.
const idsInStep = 16

// appendNew counts its search, as an input can make any list long. It never leaves a list empty.
func (d *decoder) appendNew(list []term.ID, id term.ID) []term.ID {
	if len(list) > 0 && !d.meter.Steps(len(list)/idsInStep) || slices.Contains(list, id) {
		return list
	}
	return append(list, id)
}

// settleReading decodes a reading that has one term for each place, and complains of any other.
func (d *decoder) settleReading(r *reading) {
	for place, list := range [...][]term.ID{r.subjects, r.predicates, r.objects} {
		switch noun := [...]string{"subject", "predicate", "object"}[place]; {
		case len(list) == 0:
			d.refuse(r.claim, "is a statement without its %s", noun)
			return
		case len(list) > 1 && !d.Closed:
			d.refuse(r.claim, "is a statement with two %ss, %s and %s", noun, d.show(list[0]), d.show(list[1]))
			return
		}
	}
	r.triples = d.product(r.subjects, r.predicates, r.objects)
	d.settle(r.claim)
}

// settleUses decodes a claim whose triples use properties that stand in for others.
func (d *decoder) settleUses(c claim, originals map[term.ID][]term.ID) {
	if len(c.triples) == 0 {
		d.refuse(c, "stands for a statement, but no triple makes one")
		return
	}
	var triples []term.Triple
	for _, use := range c.triples {
		switch predicates := originals[use.P]; {
		case len(predicates) == 0:
			d.refuse(c, "is a statement without its predicate")
			return
		case len(predicates) > 1 && !d.Closed:
			d.refuse(c, "is a statement with two predicates, %s and %s", d.show(predicates[0]), d.show(predicates[1]))
			return
		default:
			triples = append(triples, d.product([]term.ID{use.S}, predicates, []term.ID{use.O})...)
		}
	}
	c.triples = triples
	d.settle(c)
}

func (d *decoder) product(subjects, predicates, objects []term.ID) []term.Triple {
	if !d.meter.Allows(int64(len(subjects))*int64(len(predicates))*int64(len(objects)), "facts") {
		return nil
	}
	var triples []term.Triple
	for _, s := range subjects {
		for _, p := range predicates {
			for _, o := range objects {
				triples = append(triples, term.Triple{S: s, P: p, O: o})
			}
		}
	}
	return triples
}

// settle puts the triples of a claim in their graphs.
func (d *decoder) settle(c claim) {
	if at := slices.IndexFunc(c.triples, func(t term.Triple) bool { return !d.isWritable(t) }); at >= 0 {
		d.refuse(c, "is the statement %s, which RDF does not allow", d.showTriple(c.triples[at]))
		return
	}
	d.use(c.quads...)
	line := d.quads.At(c.quads[0]).Line
	graphs, linked := d.graphsOf(c)
	for _, t := range c.triples {
		if d.meter.Err() != nil {
			return
		}
		for _, graph := range graphs {
			if d.state(t, graph, line); graph == term.None {
				d.restated[store.Quad{Triple: t}] = true
			}
		}
		if !linked && graphs[0] == c.node && d.quads.Has(t, term.None) {
			d.warnOnce("also-global", line, func() string {
				return d.showTriple(t) + " is also asserted in the default graph, so it holds everywhere and not only in its context"
			})
		}
	}
	if !slices.Contains(graphs, c.node) {
		d.keepAnnotations(c)
	}
}

// graphsOf returns the graphs that a node is linked to. Failing those, a node with coordinates names a graph of
// its own. Any other takes the graph that it stood in, but for the default graph: to quote is not to assert.
func (d *decoder) graphsOf(c claim) (graphs []term.ID, linked bool) {
	var coordinates []uint32
	isLink := d.linksOf(c.node)
	for n, q := range d.about(c.node) {
		switch {
		case isLink(q) && d.terms.Is(q.O, defaultGraph):
			graphs, d.used[n] = d.appendNew(graphs, term.None), true
		case isLink(q):
			graphs, d.used[n] = d.appendNew(graphs, q.O), true
		case d.plays(q, restatement):
			d.used[n] = true
			for i := 0; i < len(c.triples) && d.holds(len(d.restated)); i++ {
				d.restated[store.Quad{Triple: c.triples[i], Graph: q.O}] = true
			}
		case d.plays(q, coordinateRoles):
			coordinates = append(coordinates, n)
		}
	}
	if len(graphs) > 0 && len(coordinates) == 0 {
		return graphs, true
	}
	d.describeGraph(coordinates)
	for _, n := range c.quads {
		if stood := d.quads.At(n).Graph; stood != term.None && len(coordinates) == 0 {
			graphs = d.appendNew(graphs, stood)
		}
	}
	if len(graphs) == 0 || len(coordinates) > 0 {
		graphs = append(graphs, c.node)
	}
	return graphs, false
}

// describeGraph moves some coordinates to the default graph, which alone describes, with the intervals and instants
// that they lead to.
func (d *decoder) describeGraph(coordinates []uint32) {
	d.use(coordinates...)
	for open := slices.Clip(coordinates); len(open) > 0; open = open[1:] {
		q := d.quads.At(open[0])
		if d.state(q.Triple, term.None, q.Line); !d.plays(q, timeRoles) || d.followed[q.O] || !d.terms.IsName(q.O) {
			continue
		}
		d.followed[q.O] = true
		for n, further := range d.about(q.O) {
			if d.meter.Step() && !d.used[n] && d.plays(further, timeRoles) {
				d.used[n], open = true, append(open, n)
			}
		}
	}
}

// linksOf returns the test of whether a quad links a node to the name of its graph. OWL^C does that with
// owlc:validityContextExtent, which also follows from the value of any dimension.
func (d *decoder) linksOf(node term.ID) func(*store.Quad) bool {
	isValue := map[term.ID]bool{}
	for _, q := range d.about(node) {
		if q.P != vocab.ValidityContextExtent && d.plays(q, coordinateRoles) {
			isValue[q.O] = true
		}
	}
	return func(q *store.Quad) bool {
		if q.P == vocab.ValidityContextExtent {
			return d.terms.IsName(q.O) && !isValue[q.O]
		}
		return d.terms.IsName(q.O) && d.plays(q, contextLink)
	}
}

// keepAnnotations ties a node to its triple with rdf:reifies, if more is said of it than has been decoded.
func (d *decoder) keepAnnotations(c claim) {
	for n, q := range d.about(c.node) {
		if d.used[n] || d.roles.has(q.O, vocabulary) {
			continue
		}
		for _, t := range c.triples {
			quoted := d.terms.Intern(rdf.AppendTriple(nil, d.terms.Key(t.S), d.terms.Key(t.P), d.terms.Key(t.O)))
			d.state(term.Triple{S: c.node, P: vocab.Reifies, O: quoted}, q.Graph, q.Line)
		}
		return
	}
}

// standIns returns, for each property that a quad of a role declares to stand in for others, those others.
func (d *decoder) standIns(declaring role) map[term.ID][]term.ID {
	originals := map[term.ID][]term.ID{}
	for _, q := range d.open {
		if d.plays(q, declaring) && !d.verbatim[q.S] {
			originals[q.S] = d.appendNew(originals[q.S], q.O)
		}
	}
	return originals
}

// dropDeclarations drops the quads of some roles whose subject is no longer in use as a predicate.
func (d *decoder) dropDeclarations(declaring role) {
	inUse := map[term.ID]bool{}
	for _, q := range d.open {
		inUse[q.P] = true
	}
	for n, q := range d.open {
		d.used[n] = d.plays(q, declaring) && !inUse[q.S] && !d.verbatim[q.S] && !d.kept[q.S]
	}
}

// readings collects a reading for each node, in the order of input.
type readings struct {
	all    []*reading
	byNode map[term.ID]*reading
}

func (rs *readings) of(node term.ID) *reading {
	if rs.byNode == nil {
		rs.byNode = map[term.ID]*reading{}
	}
	if rs.byNode[node] == nil {
		rs.byNode[node] = &reading{claim: claim{node: node}}
		rs.all = append(rs.all, rs.byNode[node])
	}
	return rs.byNode[node]
}
