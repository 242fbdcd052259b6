package main

import "math"

// Go keeps the place to resume at in one local, and a copy of its stack pointer in another.
const (
	placeLocal   = 0
	stackLocal   = 1
	stackPointer = 0 // a global
)

// tail is the code so far. Each rewriting looks at its end, so that one can lead to the next.
type tail []instruction

// ends reports whether the last instructions are these.
func (t tail) ends(ops ...opcode) bool {
	if len(t) < len(ops) {
		return false
	}
	for i, op := range ops {
		if t[len(t)-len(ops)+i].op != op {
			return false
		}
	}
	return true
}

// back returns the nth instruction from the end, counting from 1.
func (t tail) back(n int) instruction { return t[len(t)-n] }

func (t tail) replace(n int, with ...instruction) tail { return append(t[:len(t)-n], with...) }

func rewriteAll(code []instruction, step func(tail) (tail, bool)) []instruction {
	t := make(tail, 0, len(code))
	for _, next := range code {
		t = append(t, next)
		for changed := true; changed && len(t) > 0; {
			t, changed = step(t)
		}
	}
	return t
}

// shorten undoes the detours through 64 bits that Go takes with addresses and conditions.
func (known runtimeFunctions) shorten(code []instruction) []instruction {
	return rewriteAll(code, func(t tail) (tail, bool) {
		switch last := t.back(1); {
		case last.op == nop:
			return t.replace(1), true
		case t.ends(i64ExtendU, i32Wrap):
			return t.replace(2), true
		case t.ends(i64ExtendU, i64Eqz):
			return t.replace(2, instruction{op: i32Eqz}), true
		case t.ends(i32Eqz, i32Eqz) && len(t) > 2 && isCondition(t.back(3).op):
			return t.replace(2), true
		case t.ends(i64Const, i32Wrap):
			return t.replace(2, instruction{op: i32Const, value: int64(int32(t.back(2).value))}), true
		case t.ends(i64ExtendU, i64Const, i64Add, i32Wrap):
			return t.replace(4, instruction{op: i32Const, value: int64(int32(t.back(3).value))}, instruction{op: i32Add}), true
		case t.ends(localSet, localGet) && t.back(2).value == last.value:
			return t.replace(2, instruction{op: localTee, value: last.value}), true
		case t.ends(localGet, localTee) && t.back(2).value == last.value:
			return t.replace(1), true
		case t.ends(i64Const, i64And) && len(t) > 2 && maskOf(t.back(3).op) == t.back(2).value:
			return t.replace(2), true
		case t.ends(call, globalGet, localSet, brIf) && t.back(4).value == known.sigpanic:
			// It never returns but to unwind. Saying so frees the registers on the path that does not panic.
			return t.replace(3, instruction{op: ret}), true
		default:
			return t.foldOffset()
		}
	})
}

func isCondition(op opcode) bool { return i32Eqz <= op && op <= lastCompare }

// maskOf returns the bits that the result of an instruction may have.
func maskOf(op opcode) int64 {
	switch op {
	case i64Load8U:
		return math.MaxUint8
	case i64Load16U:
		return math.MaxUint16
	case i64Load32U, i64ExtendU:
		return math.MaxUint32
	default:
		return -1
	}
}

// foldOffset moves the distance from the stack pointer into an access, whose value, if it has one, is a single instruction.
func (t tail) foldOffset() (tail, bool) {
	access, operands := t.back(1), 0
	if !access.op.accessesMemory() {
		return t, false
	}
	if access.op > lastLoad {
		if operands = 1; !t.ends(localGet, access.op) && !t.ends(i64Const, access.op) {
			return t, false
		}
	}
	address := t[:len(t)-1-operands]
	if !address.ends(localGet, i32Const, i32Add) || address.back(3).value != stackLocal || address.back(2).value < 0 {
		return t, false
	}
	access.value += address.back(2).value
	if operands == 0 {
		return address.replace(2, access), true
	}
	return address.replace(2, t.back(2), access), true
}

// shortenBranches tidies up after the control flow has been rebuilt.
func shortenBranches(code []instruction) []instruction {
	return rewriteAll(code, func(t tail) (tail, bool) {
		if t.ends(ifThen, br, end) && t.back(3).value == void && t.back(2).value > 0 {
			return t.replace(3, instruction{op: brIf, value: t.back(2).value - 1}), true
		}
		return t, false
	})
}
