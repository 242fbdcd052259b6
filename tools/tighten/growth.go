package main

import "slices"

// Go takes memory 512 kB at a time, and V8 answers each growth of a large memory with a collection of the page's
// whole heap. So the binary is made to grow by a share of its size, and to count in a global what Go has asked for.

// aheadShift gives that share: a 32nd.
const aheadShift = 5

// addPageCount adds that global, and returns its index.
func addPageCount(sections []section) (index int64) {
	var pages int64
	for i, s := range sections {
		switch r := (reader{s.content}); s.id {
		case memorySection:
			r.take(2) // the number of memories, and the kind of limits
			pages = r.unsigned()
		case globalSection:
			const mutable = 1
			index = r.unsigned()
			added := encode([]byte{i32, mutable}, []instruction{{op: i32Const, value: pages}, {op: end}})
			sections[i].content = slices.Concat(appendUnsigned(nil, index+1), r.rest, added)
		}
	}
	return index
}

// growAhead replaces each growth of the memory. Go only tests the result for being negative.
func growAhead(code []instruction, pageCount int64) []instruction {
	at := slices.IndexFunc(code, func(i instruction) bool { return i.op == memoryGrow })
	if at < 0 {
		return code
	}
	asked, size := instruction{op: globalGet, value: pageCount}, instruction{op: memorySize}
	return slices.Concat(code[:at], []instruction{
		asked, {op: i32Add}, {op: globalSet, value: pageCount},
		asked, size, {op: i32GtU},
		{op: ifThen, value: i32},
		asked, asked, {op: i32Const, value: aheadShift}, {op: i32ShrU}, {op: i32Add}, size, {op: i32Sub}, {op: memoryGrow},
		{op: otherwise},
		size,
		{op: end},
	}, growAhead(code[at+1:], pageCount))
}
