package term

import (
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/rdf"
)

// local marks the terms of an overlay.
const local = Max + 1

// Overlay numbers the terms that a question makes up, and leaves the dictionary as it is. It does not see the terms
// that the dictionary gains later.
type Overlay struct {
	base  *Dictionary
	known uint32
	keys  flat.Strings
}

// Overlay returns an overlay of the terms so far.
func (d *Dictionary) Overlay() *Overlay { return &Overlay{base: d, known: d.Len()} }

// IsLocal reports whether a term is an overlay's own, and so stands in no fact.
func IsLocal(id ID) bool { return id&local != 0 }

// Intern returns the ID of a term, and None for the empty key.
func (o *Overlay) Intern(key rdf.Key) ID {
	if len(key) == 0 {
		return None
	}
	if id := o.base.Lookup(key); id != None && id.Number() <= o.known {
		return id
	}
	n, _ := o.keys.Intern(key)
	return ID(n) | local
}

// Has reports whether a term has a number.
func (o *Overlay) Has(key rdf.Key) bool { return o.base.Lookup(key) != None || o.keys.Lookup(key) != 0 }

// Key returns the spelling of a term, which must not be changed, and nil for None.
func (o *Overlay) Key(id ID) rdf.Key {
	if IsLocal(id) {
		return o.keys.Get(uint32(id &^ local))
	}
	return o.base.Key(id)
}
