package main

import (
	"bytes"
	"encoding/binary"
)

// readImage returns the memory as the data section sets it up.
func readImage(content []byte) (image []byte) {
	r := reader{content}
	for range r.unsigned() {
		r.take(2) // the memory, and i32.const
		address := int(r.signed())
		r.take(1)
		data := r.sized()
		image = append(image, make([]byte, max(0, address+len(data)-len(image)))...)
		copy(image[address:], data)
	}
	return image
}

// writeImage makes few segments. Go makes a hundred thousand, to leave out zeros that compress to less than their headers.
func writeImage(image []byte) []byte {
	gap := make([]byte, 256)
	var segments []byte
	count := 0
	for rest := bytes.TrimLeft(image, "\x00"); len(rest) > 0; count++ {
		data, _, _ := bytes.Cut(rest, gap)
		segments = appendSigned(append(segments, 0, byte(i32Const)), int64(len(image)-len(rest)))
		segments = appendSized(append(segments, byte(end)), data)
		rest = bytes.TrimLeft(rest[len(data):], "\x00")
	}
	return append(appendUnsigned(nil, count), segments...)
}

// tableHeader begins Go's table of functions, in the layout that it has had since Go 1.20.
const tableHeader = "\xf1\xff\xff\xff\x00\x00\x01\x08"

// Offsets in that header, and in the record of a function.
const (
	countAt, fileUnitsAt, valuesAt, functionsAt = 8, 40, 56, 64

	stackAt, fileAt, lineAt, moreCountAt, unitAt, firstLineAt, moreAt = 16, 20, 24, 28, 32, 36, 44
)

// dropSourceLines zeroes what only tells the file and line in a stack trace, which still names its functions.
func dropSourceLines(image []byte) {
	if bytes.Count(image, []byte(tableHeader)) != 1 {
		return
	}
	table := image[bytes.Index(image, []byte(tableHeader)):]
	offset := func(at int) uint64 { return binary.LittleEndian.Uint64(table[at:]) }
	values, functions := table[offset(valuesAt):offset(functionsAt)], table[offset(functionsAt):]
	kept := make([]byte, len(values))
	for n := range offset(countAt) {
		record := functions[binary.LittleEndian.Uint32(functions[8*n+4:]):]
		keep := func(at uint32) {
			if start := binary.LittleEndian.Uint32(record[at:]); start != 0 {
				copy(kept[start:], valueTable(values[start:]))
			}
		}
		keep(stackAt)
		for i := range binary.LittleEndian.Uint32(record[moreCountAt:]) {
			keep(moreAt + 4*i)
		}
		for _, at := range [...]int{fileAt, lineAt, unitAt, firstLineAt} {
			clear(record[at : at+4])
		}
	}
	copy(values, kept)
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
