// Package proof works out why a fact holds. It keeps nothing while the rules run: it searches back from the fact
// through the finished table.
//
// A fact is proved in one world at a time. The search goes breadth first, and a claim counts as proved only once
// all the premises of one of its options are, so a proof is short and never circular.
package proof

import (
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Step is a fact with the reason why it holds.
type Step struct {
	term.Triple
	Context world.ID
	// Rule and Reason are empty for an assertion, which has the number of its Quad instead.
	Rule, Reason string
	Quad         uint32
	Premises     []*Step

	size int // of its tree, up to a ceiling
}

// claim is a triple that is to be proved throughout a region. For most, that is a single world.
type claim struct {
	term.Triple
	region world.ID
}

// node is the state of the search for one claim.
type node struct {
	claim
	steps   []*Step // the proof, with one step for each part of the region; nil until it is complete
	waiting []*option
	tried   int // options so far, or -1 when there are no more
	queued  bool
}

// option is a way to prove a node.
type option struct {
	of       *node
	premises []*node
	missing  int
	// finish makes the step once the premises are proved, or returns nil if they do not reach far enough.
	finish func(premises []*node) *Step
}

// Prover finds proofs in one closure, and shares their steps.
type Prover struct {
	answer.View
	worlds     *world.Space
	contexts   int // that there were before the search
	nodes      map[claim]*node
	queue      []*node
	equalities []*node // of names in one class, which are sure to have a proof and so go first
	ready      []*option
	forests    map[term.ID]*forest
	statements map[term.Triple][]uint32
}

// NewProver returns a prover that counts its work on the view's meter.
func NewProver(v answer.View) *Prover {
	v.Engine.Meter = v.Meter
	return &Prover{
		View: v, worlds: v.Facts.Worlds, contexts: v.Facts.Worlds.Len(),
		nodes: map[claim]*node{}, forests: map[term.ID]*forest{}, statements: map[term.Triple][]uint32{},
	}
}

// Prove returns proofs that together cover a region in which a triple holds. It returns nil if it finds none.
func (p *Prover) Prove(t term.Triple, region world.ID) []*Step {
	goal := p.node(claim{t, region})
	p.enqueue(goal)
	for p.settle(); goal.steps == nil && len(p.queue)+len(p.equalities) > 0 && p.Meter.Step(); p.settle() {
		from := &p.queue
		if len(p.equalities) > 0 {
			from = &p.equalities
		}
		n := (*from)[0]
		*from, n.queued = (*from)[1:], false
		if n.steps == nil && (n == goal || n.isWanted()) {
			p.expand(n)
		}
	}
	return goal.steps
}

func (n *node) isWanted() bool {
	return slices.ContainsFunc(n.waiting, func(o *option) bool { return o.of.steps == nil })
}

func (p *Prover) node(c claim) *node {
	n := p.nodes[c]
	if n == nil {
		n = &node{claim: c}
		p.nodes[c] = n
		if p.Meter.Allows(nodeWeight*int64(len(p.nodes)), "facts, with the search for a proof,") && p.isWorld(c.region) {
			n.steps = p.given(c)
		}
	}
	return n
}

// nodeWeight is the number of facts that take as much memory as a node with its options.
const nodeWeight = 16

func (p *Prover) enqueue(n *node) {
	switch equal := &p.Facts.Equal; {
	case n.queued || n.steps != nil || n.tried < 0:
	case n.tried == 0 && n.P == vocab.SameAs && n.S != n.O && equal.Find(n.S) == equal.Find(n.O):
		n.queued, p.equalities = true, append(p.equalities, n)
	default:
		n.queued, p.queue = true, append(p.queue, n)
	}
}

// expand tries more options of a node. A fact may have thousands of derivations, of which one is enough, so they
// are taken in growing batches.
func (p *Prover) expand(n *node) {
	const firstBatch = 8
	if !p.isWorld(n.region) {
		n.tried = -1
		p.cover(n, nil, []world.ID{n.region})
		return
	}
	seen, most := 0, firstBatch+4*n.tried
	p.options(n.claim, func(premises []claim, finish func([]*node) *Step) bool {
		if seen++; seen > n.tried {
			p.offer(n, premises, finish)
		}
		return seen < most && p.Meter.Step()
	})
	if n.tried = seen; seen < most {
		n.tried = -1
	}
	p.enqueue(n)
}

func (p *Prover) offer(n *node, premises []claim, finish func([]*node) *Step) {
	if slices.Contains(premises, n.claim) {
		return
	}
	o := &option{of: n, finish: finish}
	for _, c := range premises {
		premise := p.node(c)
		if o.premises = append(o.premises, premise); premise.steps == nil {
			o.missing, premise.waiting = o.missing+1, append(premise.waiting, o)
			p.enqueue(premise)
		}
	}
	if o.missing == 0 {
		p.ready = append(p.ready, o)
	}
}

// settle proves all that the ready options allow. Of those that are ready together, the smallest wins.
func (p *Prover) settle() {
	for len(p.ready) > 0 && p.Meter.Steps(len(p.ready)) {
		round, best := p.ready, map[*node]*Step{}
		p.ready = nil
		for _, o := range round {
			if o.of.steps != nil {
				continue
			}
			if step := o.finish(o.premises); step != nil && (best[o.of] == nil || step.size < best[o.of].size) {
				best[o.of] = step
			}
		}
		for _, o := range round {
			if step := best[o.of]; step != nil && o.of.steps == nil {
				p.complete(o.of, []*Step{step})
			}
		}
	}
}

func (p *Prover) complete(n *node, steps []*Step) {
	n.steps = steps
	for _, o := range n.waiting {
		if o.missing--; o.missing == 0 {
			p.ready = append(p.ready, o)
		}
	}
	n.waiting = nil
}

// cover proves a region part by part: next in the first world of the rest that the parts so far leave.
func (p *Prover) cover(n *node, parts []*Step, rest []world.ID) {
	if len(rest) == 0 {
		p.complete(n, p.needed(parts, n.region))
		return
	}
	p.offer(n, []claim{{n.Triple, p.firstWorld(rest[0])}}, func(premises []*node) *Step {
		part := premises[0].steps[0]
		p.cover(n, append(parts, part), p.worlds.Remainder(rest, []world.ID{part.Context}))
		return nil
	})
}

// needed drops the parts that a later one makes redundant.
func (p *Prover) needed(parts []*Step, region world.ID) (kept []*Step) {
	for _, part := range parts {
		for len(kept) > 0 && p.worlds.Covers(part.Context, p.worlds.Meet(region, kept[len(kept)-1].Context)) {
			kept = kept[:len(kept)-1]
		}
		kept = append(kept, part)
	}
	return kept
}

func contextsOf(steps []*Step) []world.ID {
	contexts := make([]world.ID, len(steps))
	for i, step := range steps {
		contexts[i] = step.Context
	}
	return contexts
}

// firstWorld returns the first second of a context. Its values are the context's own, and so see the least.
func (p *Prover) firstWorld(context world.ID) world.ID {
	c := *p.worlds.At(context)
	c.Time.End = c.Time.Start + 1
	return p.worlds.Intern(c)
}

func (p *Prover) isWorld(context world.ID) bool {
	time := p.worlds.At(context).Time
	return time.End == time.Start+1
}

// conclude returns the step of a rule, in the meet of its premises.
func (p *Prover) conclude(c claim, rule, reason string, premises []*node) *Step {
	met := world.Everywhere
	for _, premise := range premises {
		met = p.worlds.Meet(met, premise.steps[0].Context)
	}
	return p.stepIn(c, p.worlds.Parts(nil, met), rule, reason, premises)
}

// stepIn returns a step in the one of some contexts that holds the claim's world, or nil if none does.
func (p *Prover) stepIn(c claim, contexts []world.ID, rule, reason string, premises []*node) *Step {
	const ceiling = 1 << 30
	at := slices.IndexFunc(contexts, func(context world.ID) bool { return p.worlds.Covers(context, c.region) })
	if at < 0 {
		return nil
	}
	step := &Step{Triple: c.Triple, Context: contexts[at], Rule: rule, Reason: reason, size: 1}
	for _, premise := range premises {
		for _, part := range premise.steps {
			step.Premises, step.size = append(step.Premises, part), min(ceiling, step.size+part.size)
		}
	}
	step.Premises = append(step.Premises, p.mentions(step.Premises)...)
	return step
}

// Shown returns the premises of a step, each once, with the reasoner's own notes replaced by what they rest on.
func (s *Step) Shown() (premises []*Step) {
	seen := map[*Step]bool{}
	open := slices.Clone(s.Premises)
	for slices.Reverse(open); len(open) > 0; {
		next := open[len(open)-1]
		if open = open[:len(open)-1]; seen[next] {
			continue
		}
		if seen[next] = true; !vocab.IsHidden(next.P) {
			premises = append(premises, next)
			continue
		}
		for _, inner := range slices.Backward(next.Premises) {
			open = append(open, inner)
		}
	}
	return premises
}
