// Package iri resolves references as RFC 3986 does, without allocating and without normalising.
package iri

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/syntax/lexical"
)

// inScheme marks the characters that may follow the first letter of a scheme.
var inScheme = func() (table [256]bool) {
	for c := range byte(utf8.RuneSelf) {
		table[c] = lexical.IsLetter(c) || lexical.IsDigit(c) || c == '+' || c == '-' || c == '.'
	}
	return table
}()

// IsAbsolute reports whether ref starts with a scheme.
func IsAbsolute(ref []byte) bool {
	if len(ref) == 0 || !lexical.IsLetter(ref[0]) {
		return false
	}
	for _, c := range ref {
		if !inScheme[c] {
			return c == ':'
		}
	}
	return false
}

// Forbidden returns the first character of ref that no IRI may hold.
func Forbidden(ref []byte) (c byte, found bool) {
	if n := lexical.IRIRun(ref); n < len(ref) {
		return ref[n], true
	}
	return 0, false
}

// Escape percent-encodes the characters of ref that no IRI may hold.
func Escape(ref string) string {
	const hex = "0123456789ABCDEF"
	var escaped []byte
	for rest := []byte(ref); ; {
		n := lexical.IRIRun(rest)
		escaped = append(escaped, rest[:n]...)
		if n == len(rest) {
			return string(escaped)
		}
		escaped = append(escaped, '%', hex[rest[n]>>4], hex[rest[n]&0xF])
		rest = rest[n+1:]
	}
}

// parts are the components of a reference, each with its delimiter, so that an absent one is empty.
type parts struct {
	scheme, authority, path, query, fragment []byte
}

func split(ref []byte) (p parts) {
	ref, p.fragment = cutBefore(ref, '#')
	ref, p.query = cutBefore(ref, '?')
	if IsAbsolute(ref) {
		n := bytes.IndexByte(ref, ':') + 1
		p.scheme, ref = ref[:n], ref[n:]
	}
	if rest, found := bytes.CutPrefix(ref, []byte("//")); found {
		_, path := cutBefore(rest, '/')
		p.authority, ref = ref[:len(ref)-len(path)], path
	}
	p.path = ref
	return p
}

func cutBefore(b []byte, delimiter byte) (before, rest []byte) {
	if i := bytes.IndexByte(b, delimiter); i >= 0 {
		return b[:i], b[i:]
	}
	return b, nil
}

// Base is an absolute IRI, taken apart once for all the references to come. The zero value is no base.
type Base struct{ parts }

// NewBase returns the base for an absolute IRI, and no base for the empty string.
func NewBase(iri string) Base { return Base{split([]byte(iri))} }

// IsZero reports whether b is no base.
func (b *Base) IsZero() bool { return len(b.scheme) == 0 }

// Resolve appends the IRI that a relative reference stands for.
func (b *Base) Resolve(dst, relative []byte) []byte {
	ref := split(relative)
	dst = append(dst, b.scheme...)
	if len(ref.authority) > 0 {
		dst = append(dst, ref.authority...)
	} else {
		dst = append(dst, b.authority...)
	}
	if len(ref.authority) == 0 && len(ref.path) == 0 {
		dst = append(dst, b.path...)
		if len(ref.query) == 0 {
			ref.query = b.query
		}
	} else {
		start := len(dst)
		if len(ref.authority) == 0 && ref.path[0] != '/' {
			dst = append(dst, b.directory()...)
		}
		dst = append(dst, ref.path...)
		dst = dst[:start+removeDotSegments(dst[start:])]
	}
	return append(append(dst, ref.query...), ref.fragment...)
}

var root = []byte("/")

func (b *Base) directory() []byte {
	if len(b.authority) > 0 && len(b.path) == 0 {
		return root
	}
	return b.path[:bytes.LastIndexByte(b.path, '/')+1]
}

// removeDotSegments rewrites path in place and returns its new length.
func removeDotSegments(path []byte) int {
	kept := 0 // path[:kept] is the result so far: empty or ending in a slash, until the last segment
	if bytes.HasPrefix(path, root) {
		kept = 1
	}
	top := kept
	for rest := path[top:]; len(rest) > 0; {
		name, _, slash := bytes.Cut(rest, root)
		n := len(name)
		if slash {
			n++
		}
		switch string(name) {
		case ".":
		case "..":
			if kept > top {
				kept = bytes.LastIndexByte(path[:kept-1], '/') + 1
			}
		default:
			kept += copy(path[kept:], rest[:n])
		}
		rest = rest[n:]
	}
	return kept
}

// IsKnownScheme reports whether what stands before a colon is a well-known scheme whose IRIs have no "//".
func IsKnownScheme(scheme string) bool {
	switch strings.ToLower(scheme) {
	case "urn", "mailto", "tag", "tel", "did", "doi", "info":
		return true
	default:
		return false
	}
}
