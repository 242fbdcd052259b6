package main

import "slices"

// builder writes a reducible flow graph as blocks and loops, by the method of Norman Ramsey's "Beyond Relooper" (2022).
type builder struct {
	flow
	analysis
	merges [][]int // by piece, those below it that are reached in several ways, the last first
	open   []label // innermost last
	code   tail
}

// label is what a branch to an open construct leads to.
type label struct {
	op    opcode
	piece int
}

// The labels that are no piece's.
var (
	trapping = label{block, -1}
	inner    = label{ifThen, -1}
)

// unwinding is longer than a branch to the end, but compresses better, as it is the same at every depth.
var unwinding = []instruction{{op: ifThen, value: void}, {op: i32Const, value: 1}, {op: ret}, {op: end}}

func (f flow) structured() []instruction {
	b := builder{flow: f, analysis: f.reduce(), merges: make([][]int, len(f.pieces)), code: slices.Clone(f.prologue)}
	for _, n := range slices.Backward(b.order[1:]) {
		if b.isMerge(n) {
			b.merges[b.dominator[n]] = append(b.merges[b.dominator[n]], n)
		}
	}
	b.tree(0)
	return append(b.code, instruction{op: unreachable}, instruction{op: end})
}

func (b *builder) isMerge(n int) bool {
	forward := 0
	for _, from := range b.predecessors[n] {
		if !b.goesBack(from, n) {
			forward++
		}
	}
	return forward > 1 || b.pieces[n].isEntry
}

func (b *builder) emit(i instruction) { b.code = append(b.code, i) }

func (b *builder) within(l label, body func()) {
	b.emit(instruction{op: l.op, value: void})
	b.open = append(b.open, l)
	body()
	if l.op == block && b.code.back(1).is(br, 0) {
		b.code = b.code.replace(1)
	}
	b.open = b.open[:len(b.open)-1]
	b.emit(instruction{op: end})
}

func (b *builder) depth(l label) int64 { return int64(len(b.open) - 1 - slices.Index(b.open, l)) }

// tree writes a piece and all that it dominates. Control never runs off its end.
func (b *builder) tree(n int) {
	if slices.ContainsFunc(b.predecessors[n], func(from int) bool { return b.goesBack(from, n) }) {
		b.within(label{loop, n}, func() { b.before(n, b.merges[n]) })
	} else {
		b.before(n, b.merges[n])
	}
}

// before writes a piece inside a block for each of some merges, which follow their blocks.
func (b *builder) before(n int, merges []int) {
	switch {
	case len(merges) > 0:
		b.within(label{block, merges[0]}, func() { b.before(n, merges[1:]) })
		b.tree(merges[0])
	case n == 0:
		b.dispatch()
	default:
		b.piece(n)
	}
}

// dispatch traps on a place where nothing can resume.
func (b *builder) dispatch() {
	b.within(trapping, func() {
		labels := make([]int64, len(b.table))
		for place, n := range b.table {
			if b.pieces[n].isEntry {
				labels[place] = b.depth(label{block, n})
			}
		}
		for len(labels) > 1 && labels[len(labels)-1] == labels[len(labels)-2] {
			labels = labels[:len(labels)-1]
		}
		// Nearly every call starts at the top, and a test is quicker than a table.
		b.emit(instruction{op: localGet, value: placeLocal})
		b.emit(instruction{op: i32Eqz})
		b.emit(instruction{op: brIf, value: labels[0]})
		b.emit(instruction{op: localGet, value: placeLocal})
		b.emit(instruction{op: brTable, labels: labels})
	})
	b.emit(instruction{op: unreachable})
}

func (b *builder) piece(n int) {
	for _, i := range b.pieces[n].code {
		switch to := int(i.value); {
		case i.op == unwindIf:
			b.code = append(b.code, unwinding...)
		case i.op == jump && b.goesBack(n, to):
			b.emit(instruction{op: br, value: b.depth(label{loop, to})})
		case i.op == jump && b.isMerge(to):
			b.emit(instruction{op: br, value: b.depth(label{block, to})})
		case i.op == jump:
			b.tree(to)
		case i.opens():
			b.open = append(b.open, inner)
			b.emit(i)
		case i.op == end:
			b.open = b.open[:len(b.open)-1]
			b.emit(i)
		default:
			b.emit(i)
		}
	}
}
