package main

import (
	"bytes"
	"encoding/binary"
)

// tableHeader begins Go's table of functions, in the layout that it has had since Go 1.20.
const tableHeader = "\xf1\xff\xff\xff\x00\x00\x01\x08"

// Offsets in that header.
const countAt, namesAt, fileUnitsAt, valuesAt, functionsAt = 8, 32, 40, 56, 64

// Offsets in the record of a function. Its list of further tables begins at moreAt.
const nameAt, stackAt, fileAt, lineAt, moreCountAt, unitAt, firstLineAt, moreAt = 4, 16, 20, 24, 28, 32, 36, 44

// Places in that list of the tables that serve only traces and signals, which WebAssembly does not have.
const unsafePoints, inlinedCalls, liveArguments = 0, 2, 3

// dropTraceDetails zeroes what only tells the files, lines and inlined calls of a stack trace, which still names its functions.
func dropTraceDetails(image []byte) {
	start := bytes.Index(image, []byte(tableHeader))
	if start < 0 || start != bytes.LastIndex(image, []byte(tableHeader)) {
		return
	}
	table := image[start:]
	offset := func(at int) uint64 { return binary.LittleEndian.Uint64(table[at:]) }
	names, values := table[offset(namesAt):offset(fileUnitsAt)], table[offset(valuesAt):offset(functionsAt)]
	keptNames, keptValues, functions := make([]byte, len(names)), make([]byte, len(values)), table[offset(functionsAt):]
	for n := range offset(countAt) {
		record := functions[binary.LittleEndian.Uint32(functions[8*n+4:]):]
		field := func(at uint32) uint32 { return binary.LittleEndian.Uint32(record[at:]) }
		keep := func(at uint32) {
			if start := field(at); start != 0 {
				copy(keptValues[start:], valueTable(values[start:]))
			}
		}
		drop := func(at uint32) { clear(record[at : at+4]) }

		name, _, _ := bytes.Cut(names[field(nameAt):], []byte{0})
		copy(keptNames[field(nameAt):], name)
		keep(stackAt)
		for i := range field(moreCountAt) {
			if i == unsafePoints || i == inlinedCalls || i == liveArguments {
				drop(moreAt + 4*i)
			} else {
				keep(moreAt + 4*i)
			}
		}
		for _, at := range [...]uint32{fileAt, lineAt, unitAt, firstLineAt} {
			drop(at)
		}
	}
	copy(names, keptNames)
	copy(values, keptValues)
	clear(table[offset(fileUnitsAt):offset(valuesAt)])
}

// valueTable returns the pairs of changes in value and in place that start some bytes, up to the zero that ends them.
func valueTable(encoded []byte) []byte {
	r := reader{encoded}
	for first := true; r.unsigned() != 0 || first; first = false {
		r.unsigned()
	}
	return encoded[:len(encoded)-len(r.rest)]
}
