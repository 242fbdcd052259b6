package encoding

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"slices"
	"strconv"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
)

// mintedPrefix begins every minted IRI.
const mintedPrefix = "https://w3id.org/situ/node"

// minter names nodes by what they stand for. Users store these names, so the recipe must never change.
type minter struct {
	iriPrefix, blankPrefix string
	scratch                []byte
}

// newMinter takes the first of node, node2, node3 and so on with which no term of the data begins.
func newMinter(terms *term.Dictionary) *minter {
	for round := 1; ; round++ {
		suffix := ""
		if round > 1 {
			suffix = strconv.Itoa(round)
		}
		m := &minter{iriPrefix: "<" + mintedPrefix + suffix + "/", blankPrefix: "_:node" + suffix + "-"}
		if !m.collides(terms) {
			return m
		}
	}
}

func (m *minter) collides(terms *term.Dictionary) bool {
	iri, blank := []byte(m.iriPrefix), []byte(m.blankPrefix)
	for n := range terms.Len() {
		key := terms.Key(terms.At(n + 1))
		if bytes.HasPrefix(key, iri) || bytes.HasPrefix(key, blank) ||
			key.Kind() == rdf.Triple && (bytes.Contains(key, iri) || bytes.Contains(key, blank)) {
			return true
		}
	}
	return false
}

// isMinted reports whether a minter has made a name. Other programs begin their blank labels with "node" too.
func isMinted(key rdf.Key) bool {
	rest, isBlank := bytes.CutPrefix(key, []byte("_:node"))
	rest = bytes.TrimLeft(rest, "0123456789")
	return inNamespace(key, mintedPrefix) || isBlank && len(rest) == len("-")+2*digestBytes && rest[0] == '-'
}

// iri returns the IRI for a kind of thing made from some terms. The first of them lends it a readable start.
func (m *minter) iri(kind string, from ...rdf.Key) rdf.Key {
	name := append(rdf.Key(m.iriPrefix), hint(from[0], kind)...)
	return append(m.digest(append(name, '-'), kind, from), '>')
}

// node is iri, but gives a blank node when one of the terms has one, whose label means nothing elsewhere.
func (m *minter) node(kind string, from ...rdf.Key) rdf.Key {
	if slices.ContainsFunc(from, rdf.Key.HasBlank) {
		return m.digest(rdf.Key(m.blankPrefix), kind, from)
	}
	return m.iri(kind, from...)
}

const digestBytes = 16

// digest appends the first 128 bits of the SHA-256 of the kind and the terms, each after its length.
func (m *minter) digest(dst rdf.Key, kind string, from []rdf.Key) rdf.Key {
	m.scratch = append(m.scratch[:0], kind...)
	for _, key := range from {
		m.scratch = append(binary.BigEndian.AppendUint32(m.scratch, uint32(len(key))), key...)
	}
	sum := sha256.Sum256(m.scratch)
	return hex.AppendEncode(dst, sum[:digestBytes])
}

const longestHint = 32

// hint returns the ASCII letters and digits of an IRI's local name, from its first letter on, or else the fallback.
func hint(key rdf.Key, fallback string) string {
	if key.Kind() != rdf.IRI {
		return fallback
	}
	var kept []byte
	for _, c := range key[bytes.LastIndexAny(key, "#/:")+1:] {
		isLetter := 'a' <= c|0x20 && c|0x20 <= 'z'
		if len(kept) < longestHint && (isLetter || len(kept) > 0 && '0' <= c && c <= '9') {
			kept = append(kept, c)
		}
	}
	if len(kept) == 0 {
		return fallback
	}
	return string(kept)
}
