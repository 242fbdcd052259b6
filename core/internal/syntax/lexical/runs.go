// Package lexical measures the smallest pieces of the RDF syntaxes, on which readers and writers must agree.
// Every function takes valid UTF-8.
package lexical

import (
	"encoding/binary"
	"math/bits"
)

// The scans below test eight bytes at once, because the bytes package falls back to byte loops on wasm.
// With the top bit of each byte cleared, sums cannot carry from one byte into the next, so the top bit of a sum
// answers a question about that byte alone.
const (
	wordSize = 8
	each     = 0x0101010101010101 // multiplies a byte into all eight places
	topBits  = 0x80 * each
	lowBits  = 0x7f * each
)

// atLeast sets the top bit of each byte that is c or more.
func atLeast(ascii, c uint64) uint64 { return ascii + (0x80-c)*each }

// differs sets the top bit of each byte that is not c.
func differs(ascii, c uint64) uint64 { return (ascii ^ c*each) + lowBits }

// lastWord returns the fewer than eight bytes of b, filled up with zeros, at which every run ends.
// It avoids copy, because a call would make its callers keep their variables in memory.
func lastWord(b []byte) (word uint64) {
	for i, c := range b {
		word |= uint64(c) << (8 * i & 63)
	}
	return word
}

// IRIRun returns how many bytes at the start of b may stand in an IRI: all but controls, space and <>"{}|^`\.
func IRIRun(b []byte) int {
	for n := 0; ; n += wordSize {
		var word uint64
		if n+wordSize <= len(b) {
			word = binary.LittleEndian.Uint64(b[n : n+wordSize])
		} else {
			word = lastWord(b[n:])
		}
		ascii := word & lowBits
		paired := ascii | 2*each // folds < into > and \ into ^
		allowed := atLeast(ascii, '!') & differs(ascii, '"') & differs(ascii, '`') &
			differs(paired, '>') & differs(paired, '^') & (atLeast(ascii, '~') | ^atLeast(ascii, '{'))
		if stops := ^(allowed | word) & topBits; stops != 0 {
			return n + bits.TrailingZeros64(stops)/8
		}
	}
}

// TextRun returns how many bytes at the start of b come before a quote, a backslash or a control below U+0020.
func TextRun(b []byte, quote byte) int {
	for n := 0; ; n += wordSize {
		var word uint64
		if n+wordSize <= len(b) {
			word = binary.LittleEndian.Uint64(b[n : n+wordSize])
		} else {
			word = lastWord(b[n:])
		}
		ascii := word & lowBits
		allowed := atLeast(ascii, ' ') & differs(ascii, uint64(quote)) & differs(ascii, '\\')
		if stops := ^(allowed | word) & topBits; stops != 0 {
			return n + bits.TrailingZeros64(stops)/8
		}
	}
}
