package main

type opcode byte

// The instructions that the rewriting knows by name.
const (
	unreachable  opcode = 0x00
	nop          opcode = 0x01
	block        opcode = 0x02
	loop         opcode = 0x03
	ifThen       opcode = 0x04
	otherwise    opcode = 0x05
	end          opcode = 0x0b
	br           opcode = 0x0c
	brIf         opcode = 0x0d
	brTable      opcode = 0x0e
	ret          opcode = 0x0f
	call         opcode = 0x10
	callIndirect opcode = 0x11
	drop         opcode = 0x1a
	selectOne    opcode = 0x1b
	localGet     opcode = 0x20
	localSet     opcode = 0x21
	localTee     opcode = 0x22
	globalGet    opcode = 0x23
	globalSet    opcode = 0x24
	firstLoad    opcode = 0x28
	i64Load8U    opcode = 0x31
	i64Load16U   opcode = 0x33
	i64Load32U   opcode = 0x35
	lastLoad            = i64Load32U
	lastStore    opcode = 0x3e
	memorySize   opcode = 0x3f
	memoryGrow   opcode = 0x40
	i32Const     opcode = 0x41
	i64Const     opcode = 0x42
	f32Const     opcode = 0x43
	f64Const     opcode = 0x44
	i32Eqz       opcode = 0x45
	i32GtU       opcode = 0x4b
	i64Eqz       opcode = 0x50
	lastCompare  opcode = 0x66
	i32Add       opcode = 0x6a
	i32Sub       opcode = 0x6b
	i32ShrU      opcode = 0x76
	i64Add       opcode = 0x7c
	i64And       opcode = 0x83
	i32Wrap      opcode = 0xa7
	i64ExtendU   opcode = 0xad
	lastNumeric  opcode = 0xc4
	prefixed     opcode = 0xfc
)

// The type of a block that gives nothing, and that of a 32-bit value.
const void, i32 = 0x40, 0x7f

type instruction struct {
	op opcode
	// value is an index, a depth, a constant, an offset or a block's type.
	value  int64
	labels []int64 // of a brTable, with the default last
	raw    []byte  // other operands, as they are encoded
}

func (i instruction) opens() bool { return i.op == block || i.op == loop || i.op == ifThen }

func (i instruction) is(op opcode, value int64) bool { return i.op == op && i.value == value }

func (op opcode) accessesMemory() bool { return firstLoad <= op && op <= lastStore }

func (op opcode) hasIndex() bool {
	return op == br || op == brIf || op == call || op == callIndirect || localGet <= op && op <= globalSet || op == memorySize || op == memoryGrow
}

// decode reports false for a function with an instruction that Go is not known to use.
func decode(r reader) (code []instruction, ok bool) {
	for len(r.rest) > 0 {
		i := instruction{op: opcode(r.byte())}
		switch op := i.op; {
		case i.opens():
			i.value = int64(r.byte())
		case op == callIndirect:
			i.value, i.raw = r.unsigned(), r.take(1)
		case op.hasIndex():
			i.value = r.unsigned()
		case op.accessesMemory():
			i.raw, i.value = r.take(1), r.unsigned()
		case op == i32Const || op == i64Const:
			i.value = r.signed()
		case op == f32Const:
			i.raw = r.take(4)
		case op == f64Const:
			i.raw = r.take(8)
		case op == brTable:
			for range r.unsigned() + 1 {
				i.labels = append(i.labels, r.unsigned())
			}
		case op == prefixed:
			size, known := prefixedSize(r.rest[0])
			if i.raw = r.take(size); !known {
				return nil, false
			}
		case op <= nop, op == end, op == ret, op == drop, op == selectOne, i32Eqz <= op && op <= lastNumeric:
		default:
			return nil, false
		}
		code = append(code, i)
	}
	return code, true
}

func prefixedSize(second byte) (size int, known bool) {
	const lastTruncation, memoryCopy, memoryFill = 7, 10, 11
	switch second {
	case memoryCopy:
		return 3, true
	case memoryFill:
		return 2, true
	default:
		return 1, second <= lastTruncation
	}
}

func encode(dst []byte, code []instruction) []byte {
	for _, i := range code {
		switch dst = append(dst, byte(i.op)); {
		case i.opens():
			dst = append(dst, byte(i.value))
		case i.op.hasIndex():
			dst = append(appendUnsigned(dst, i.value), i.raw...)
		case i.op.accessesMemory():
			dst = appendUnsigned(append(dst, i.raw...), i.value)
		case i.op == i32Const || i.op == i64Const:
			dst = appendSigned(dst, i.value)
		case i.op == brTable:
			dst = appendUnsigned(dst, len(i.labels)-1)
			for _, label := range i.labels {
				dst = appendUnsigned(dst, label)
			}
		default:
			dst = append(dst, i.raw...)
		}
	}
	return dst
}
