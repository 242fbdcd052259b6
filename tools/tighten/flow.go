package main

import "slices"

// Go lays a function out as pieces, each of which a jump or a resumption can reach through one table:
//
//	[block] [loop] block … block  local.get place; br_table  end PIECE end PIECE … [end] unreachable [end; i32.const 1]
//
// A jump is "i32.const PLACE; local.set place; br loop". The outer block is left to unwind the stack.

// Instructions that exist only while the flow is rebuilt.
const (
	jump     opcode = 0xf0 // to the piece in value
	unwindIf opcode = 0xf1
)

// piece is a node of the flow graph. The first is the table.
type piece struct {
	code  []instruction // it ends in a jump, a return or a trap
	place int64         // a value of the place local that leads here
	// isEntry says that the table leads here.
	isEntry bool
}

type flow struct {
	prologue []instruction
	pieces   []piece
	table    []int // the piece of each place
}

// readFlow reports false for a function that has no jumps, or is not laid out as expected.
func (known runtimeFunctions) readFlow(code []instruction) (f flow, ok bool) {
	first := slices.IndexFunc(code, instruction.opens)
	at := slices.IndexFunc(code, func(i instruction) bool { return i.op == brTable })
	if first < 0 || at < first+2 || !code[at-1].is(localGet, placeLocal) || code[at+1].op != end {
		return f, false
	}
	labels := code[at].labels
	count := int(labels[len(labels)-1]) + 1
	outer := at - 1 - count - first
	isBlock := func(i instruction) bool { return i.is(block, void) }
	if outer < 1 || outer > 2 || !code[first+outer-1].is(loop, void) || outer == 2 && !isBlock(code[first]) ||
		slices.ContainsFunc(code[first+outer:at-1], func(i instruction) bool { return !isBlock(i) }) {
		return f, false
	}
	f.prologue, f.pieces = code[:first], make([]piece, count+1)
	for place, label := range slices.Backward(labels) {
		f.table = append(f.table, int(label)+1)
		f.pieces[label+1].place = int64(place)
	}
	slices.Reverse(f.table)
	rest := code[at+2:]
	for n := 1; n <= count; n++ {
		if rest, ok = known.readPiece(&f, n, rest); !ok {
			return f, false
		}
	}
	f.pieces[1].isEntry = true
	return f, rest[0].op == unreachable && len(rest) == 2*outer
}

// readPiece reads piece n up to the end that follows it, and returns the code after that.
func (known runtimeFunctions) readPiece(f *flow, n int, code []instruction) ([]instruction, bool) {
	var t tail
	toLoop := int64(len(f.pieces) - 1 - n)
	for depth := int64(0); code[0].op != end || depth > 0; code = code[1:] {
		next := code[0]
		switch outward := next.value - depth; {
		case next.opens():
			depth++
		case next.op == end:
			depth--
		case next.is(call, known.deferreturn):
			f.pieces[n].isEntry = true // a recovery resumes here
		case next.op == brTable, next.is(localGet, placeLocal) && !t.ends(localSet, i32Const), next.is(localTee, placeLocal):
			return nil, false
		case next.op != br && next.op != brIf || outward < 0:
		case next.op == brIf && outward == toLoop+1:
			next = instruction{op: unwindIf}
		case next.op == br && outward == toLoop && t.ends(i32Const, localSet) && t.back(1).value == placeLocal:
			next, t = instruction{op: jump, value: int64(f.table[min(int(t.back(2).value), len(f.table)-1)])}, t.replace(2)
		default:
			return nil, false
		}
		t = append(t, next)
	}
	switch isLast := n+1 == len(f.pieces); {
	case t.ends(jump) || t.ends(ret) || t.ends(unreachable):
	case isLast:
		t = append(t, instruction{op: unreachable})
	default:
		f.pieces[n+1].isEntry = t.ends(unwindIf)
		t = append(t, instruction{op: jump, value: int64(n + 1)})
	}
	f.pieces[n].code = t
	return code[1:], true
}

// successors returns the pieces that one leads to, each as often as it does.
func (f flow) successors(n int) (targets []int) {
	if n == 0 {
		for entry, p := range f.pieces {
			if p.isEntry {
				targets = append(targets, entry)
			}
		}
	}
	for _, i := range f.pieces[n].code {
		if i.op == jump {
			targets = append(targets, int(i.value))
		}
	}
	return targets
}

// detour sends the jumps from one piece to another through the table again.
func (f flow) detour(from, to int) {
	var code []instruction
	for _, i := range f.pieces[from].code {
		if i.is(jump, int64(to)) {
			code = append(code, instruction{op: i32Const, value: f.pieces[to].place}, instruction{op: localSet, value: placeLocal})
			i.value = 0
		}
		code = append(code, i)
	}
	f.pieces[from].code, f.pieces[to].isEntry = code, true
}
