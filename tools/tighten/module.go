package main

import (
	"bytes"
	"encoding/binary"
	"errors"
)

const preamble = "\x00asm\x01\x00\x00\x00"

// The sections that matter here.
const (
	customSection = 0
	memorySection = 5
	globalSection = 6
	codeSection   = 10
	dataSection   = 11
)

type section struct {
	id      byte
	content []byte
}

// name returns that of a custom section.
func (s section) name() string { return string((&reader{s.content}).sized()) }

// reader takes values off the front of a valid binary.
type reader struct{ rest []byte }

func (r *reader) take(n int) []byte {
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *reader) byte() byte { return r.take(1)[0] }

func (r *reader) unsigned() int64 {
	value, size := binary.Uvarint(r.rest)
	r.take(size)
	return int64(value)
}

func (r *reader) signed() (value int64) {
	for shift := 0; ; {
		next := r.byte()
		value |= int64(next&0x7f) << shift
		if shift += 7; next < 0x80 {
			unused := max(0, 64-shift)
			return value << unused >> unused
		}
	}
}

func (r *reader) sized() []byte { return r.take(int(r.unsigned())) }

func appendUnsigned[N int | int64](dst []byte, n N) []byte {
	return binary.AppendUvarint(dst, uint64(n))
}

func appendSigned(dst []byte, n int64) []byte {
	for ; n < -64 || n >= 64; n >>= 7 {
		dst = append(dst, byte(n)|0x80)
	}
	return append(dst, byte(n)&0x7f)
}

func appendSized(dst, content []byte) []byte {
	return append(appendUnsigned(dst, len(content)), content...)
}

func readSections(module []byte) (sections []section, _ error) {
	rest, isModule := bytes.CutPrefix(module, []byte(preamble))
	if !isModule {
		return nil, errors.New("the input is not WebAssembly")
	}
	for r := (reader{rest}); len(r.rest) > 0; {
		sections = append(sections, section{r.byte(), r.sized()})
	}
	return sections, nil
}

func writeSections(sections []section) []byte {
	module := []byte(preamble)
	for _, s := range sections {
		module = appendSized(append(module, s.id), s.content)
	}
	return module
}

// functionNames returns the index of each function that has a name.
func functionNames(sections []section) map[string]int64 {
	const ofFunctions = 1
	indexes := map[string]int64{}
	for _, s := range sections {
		if s.id != customSection || s.name() != "name" {
			continue
		}
		r := reader{s.content}
		for r.sized(); len(r.rest) > 0; {
			kind, names := r.byte(), reader{r.sized()}
			for count := names.unsigned(); kind == ofFunctions && count > 0; count-- {
				index := names.unsigned()
				indexes[string(names.sized())] = index
			}
		}
	}
	return indexes
}

// rewriteBodies passes each function of the code section through rewrite, unless it has an unknown instruction.
func rewriteBodies(content []byte, rewrite func([]instruction) []instruction) []byte {
	r := reader{content}
	count := r.unsigned()
	rewritten := appendUnsigned(nil, count)
	for range count {
		body := r.sized()
		code := reader{body}
		for range code.unsigned() {
			code.unsigned() // a number of locals, and their type
			code.byte()
		}
		locals := body[:len(body)-len(code.rest)]
		if instructions, ok := decode(code); ok {
			body = encode(bytes.Clone(locals), rewrite(instructions))
		}
		rewritten = appendSized(rewritten, body)
	}
	return rewritten
}
