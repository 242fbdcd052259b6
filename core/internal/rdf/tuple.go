package rdf

import (
	"bytes"
	"encoding/binary"
)

// NewTuple returns the key of a tuple: "[", and then its predicate and its arguments, each after its length.
// Such a key stands only in the rows and assertions of tuples, and no result shows it.
func NewTuple(predicate Key, arguments ...Key) Key {
	size := 3 + len(predicate)
	for _, argument := range arguments {
		size += 2 + len(argument)
	}
	key := appendSized(append(make(Key, 0, size), byte(Tuple)), predicate)
	for _, argument := range arguments {
		key = appendSized(key, argument)
	}
	return key
}

func appendSized(dst, k Key) Key { return append(binary.AppendUvarint(dst, uint64(len(k))), k...) }

// Columns returns the predicate of a tuple, followed by its arguments.
func (k Key) Columns() []Key {
	columns := make([]Key, 0, 6)
	for rest := k[1:]; len(rest) > 0; {
		var column Key
		column, rest = cutSized(rest)
		columns = append(columns, column)
	}
	return columns
}

// Width returns the number of a tuple's Columns.
func (k Key) Width() (n int) {
	for rest := k[1:]; len(rest) > 0; n++ {
		_, rest = cutSized(rest)
	}
	return n
}

// A Cartesian type is an IRI that spells its components, so it needs no description and fits in every format.
// Users store these IRIs, so their spelling must never change.
const (
	productPrefix = "<https://w3id.org/situ/nary/product?of="
	productJoint  = "&of="
)

var productEscapes = [...][2]string{{"%", "%25"}, {"#", "%23"}, {"&", "%26"}, {"[", "%5B"}, {"]", "%5D"}}

// NewProduct returns the Cartesian type of some IRIs, and a single one as it is.
func NewProduct(components ...Key) Key {
	if len(components) == 1 {
		return components[0]
	}
	escaped := make([][]byte, len(components))
	for i, component := range components {
		escaped[i] = component.Value()
		for _, escape := range productEscapes {
			escaped[i] = bytes.ReplaceAll(escaped[i], []byte(escape[0]), []byte(escape[1]))
		}
	}
	return Key(productPrefix + string(bytes.Join(escaped, []byte(productJoint))) + ">")
}

// IsProduct reports whether a term is a Cartesian type of two or more components.
func (k Key) IsProduct() bool {
	return bytes.HasPrefix(k, []byte(productPrefix)) && bytes.Contains(k, []byte(productJoint))
}

// Components returns those of a Cartesian type. Any other term is its own only component.
func (k Key) Components() []Key {
	if !k.IsProduct() {
		return []Key{k}
	}
	var components []Key
	for iri := range bytes.SplitSeq(k[len(productPrefix):len(k)-1], []byte(productJoint)) {
		for i := len(productEscapes) - 1; i >= 0; i-- {
			iri = bytes.ReplaceAll(iri, []byte(productEscapes[i][1]), []byte(productEscapes[i][0]))
		}
		components = append(components, NewIRI(string(iri)))
	}
	return components
}
