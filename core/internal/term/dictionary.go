// Package term numbers RDF terms, so that everything after the readers works on integers.
package term

import (
	"bytes"
	"cmp"
	"slices"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/xsd"
)

// ID stands for a term. The top bit is never set, which leaves room for the variables of rules.
type ID uint32

const (
	// None is no term: the default graph, or a position that a pattern leaves open.
	None ID = 0
	// Max bounds the number of terms. It leaves an index some bits to pack beside one.
	Max ID = 1<<29 - 1
	// variant marks a literal that is not the canonical spelling of its value. Comparing by value costs
	// every other term no more than a test of this bit.
	variant ID = 1 << 30
)

// Number returns the place of a term in its dictionary, for tables that go by term.
func (id ID) Number() uint32 { return uint32(id &^ variant) }

// Triple is a statement, or a pattern whose open positions are None.
type Triple struct{ S, P, O ID }

// Dictionary holds the terms. Its zero value is empty.
type Dictionary struct {
	keys     flat.Strings
	values   flat.Paged[ID] // for each term, the canonical one of the same value
	illTyped []ID
}

// Len returns the number of terms.
func (d *Dictionary) Len() uint32 { return d.keys.Len() }

// At returns the nth term, counting from 1.
func (d *Dictionary) At(n uint32) ID {
	if *d.values.At(n) != ID(n) {
		return ID(n) | variant
	}
	return ID(n)
}

// Intern returns the ID of a term, and adds it if it is new, a tuple with all its columns.
func (d *Dictionary) Intern(key rdf.Key) ID {
	n, added := d.keys.Intern(key)
	if added {
		d.values.Append(ID(n))
	}
	if kind := key.Kind(); kind == rdf.IRI || kind == rdf.Blank {
		return ID(n)
	}
	if added && key.Kind() == rdf.Tuple {
		for _, column := range key.Columns() {
			d.Intern(column)
		}
	}
	if added {
		value, status := canonical(key)
		if status == xsd.IllTyped {
			d.illTyped = append(d.illTyped, ID(n))
		}
		if value != nil {
			*d.values.At(n) = d.Intern(value)
		}
	}
	return d.At(n)
}

// canonical returns the canonical spelling of a literal, triple term or tuple, or nil when key is that spelling.
func canonical(key rdf.Key) (rdf.Key, xsd.Status) {
	if key.Kind() == rdf.Tuple {
		return canonicalTuple(key), xsd.Valid
	}
	innermost := key
	for innermost.Kind() == rdf.Triple {
		_, _, innermost = innermost.Parts()
	}
	if innermost.Kind() != rdf.Literal {
		return nil, xsd.Valid
	}
	value, status := xsd.Canonical(innermost)
	if status != xsd.Valid || &value[0] == &innermost[0] || bytes.Equal(value, innermost) {
		return nil, status
	}
	return slices.Concat(key[:len(key)-len(innermost)], value), status
}

func canonicalTuple(key rdf.Key) rdf.Key {
	columns, respelled := key.Columns(), false
	for i, column := range columns {
		if value, _ := canonical(column); value != nil {
			columns[i], respelled = value, true
		}
	}
	if !respelled {
		return nil
	}
	return rdf.NewTuple(columns[0], columns[1:]...)
}

// SameValue reports whether two terms are the same, literals by value.
func SameValue(a, b rdf.Key) bool {
	if value, _ := canonical(a); value != nil {
		a = value
	}
	if value, _ := canonical(b); value != nil {
		b = value
	}
	return bytes.Equal(a, b)
}

// Lookup returns the ID of a term, or None.
func (d *Dictionary) Lookup(key rdf.Key) ID {
	if n := d.keys.Lookup(key); n != 0 {
		return d.At(n)
	}
	return None
}

// LookupValue returns the Value of a term in any spelling, or None.
func (d *Dictionary) LookupValue(key rdf.Key) ID {
	if value, _ := canonical(key); value != nil {
		key = value
	}
	return d.Lookup(key)
}

// Is reports whether id stands for key. It is cheaper than a lookup.
func (d *Dictionary) Is(id ID, key rdf.Key) bool {
	return id != None && d.keys.Is(id.Number(), key)
}

// Key returns the spelling of a term, which must not be changed, and nil for None.
func (d *Dictionary) Key(id ID) rdf.Key {
	if id == None {
		return nil
	}
	return d.keys.Get(id.Number())
}

// Columns returns the predicate and the arguments of a tuple.
func (d *Dictionary) Columns(tuple ID) []ID {
	keys := d.Key(tuple).Columns()
	columns := make([]ID, len(keys))
	for i, key := range keys {
		columns[i] = d.Lookup(key)
	}
	return columns
}

// Keys returns the spellings of some terms.
func (d *Dictionary) Keys(ids []ID) []rdf.Key {
	keys := make([]rdf.Key, len(ids))
	for i, id := range ids {
		keys[i] = d.Key(id)
	}
	return keys
}

// InternTuple returns the ID of the tuple that has these Columns.
func (d *Dictionary) InternTuple(columns []ID) ID {
	keys := d.Keys(columns)
	return d.Intern(rdf.NewTuple(keys[0], keys[1:]...))
}

// Kind returns the kind of a term.
func (d *Dictionary) Kind(id ID) rdf.Kind { return d.Key(id).Kind() }

// IsName reports whether a term is an IRI or a blank node.
func (d *Dictionary) IsName(id ID) bool {
	kind := d.Kind(id)
	return kind == rdf.IRI || kind == rdf.Blank
}

// Value returns the one term that stands for all spellings of a literal's value, and any other term itself.
func (d *Dictionary) Value(id ID) ID {
	if id&variant == 0 {
		return id
	}
	return *d.values.At(id.Number())
}

// Values returns a triple with each term replaced by its Value.
func (d *Dictionary) Values(t Triple) Triple {
	if (t.S|t.P|t.O)&variant == 0 {
		return t
	}
	return d.variantValues(t)
}

func (d *Dictionary) variantValues(t Triple) Triple {
	return Triple{d.Value(t.S), d.Value(t.P), d.Value(t.O)}
}

// Differ reports whether two terms are literals whose values are known and not the same.
func (d *Dictionary) Differ(a, b ID) bool {
	return d.Value(a) != d.Value(b) && d.Datatypes(a) != 0 && d.Datatypes(b) != 0
}

// Datatypes returns the datatypes that hold a literal's value, and none for any other term.
func (d *Dictionary) Datatypes(id ID) xsd.Set {
	if key := d.Key(id); key.Kind() == rdf.Literal {
		return xsd.Types(key)
	}
	return 0
}

// IllTyped returns the literals whose text does not fit their datatype, and the triple terms that hold one.
func (d *Dictionary) IllTyped() []ID { return d.illTyped }

// Compare orders terms by their spelling, which unlike their IDs does not depend on the order of input.
func (d *Dictionary) Compare(a, b ID) int { return bytes.Compare(d.Key(a), d.Key(b)) }

// CompareTriples is Compare for each position in turn.
func (d *Dictionary) CompareTriples(a, b Triple) int {
	return cmp.Or(d.Compare(a.S, b.S), d.Compare(a.P, b.P), d.Compare(a.O, b.O))
}

// Truncate forgets all but the first n terms.
func (d *Dictionary) Truncate(n uint32) {
	d.keys.Truncate(n)
	d.values.Truncate(n)
	kept, _ := slices.BinarySearch(d.illTyped, ID(n+1))
	d.illTyped = d.illTyped[:kept]
}
