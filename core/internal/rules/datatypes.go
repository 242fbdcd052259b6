package rules

import (
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	. "w3id.org/situ/core/internal/vocab" //nolint:revive,staticcheck // so that a rule reads like its row
	"w3id.org/situ/core/internal/world"
	"w3id.org/situ/core/internal/xsd"
)

// Of Table 8, dt-type1 is among the axioms, and dt-eq needs no rule because the store finds literals by value.

// notType is dt-not-type.
func notType() rule {
	isDatatype := func(_ *term.Dictionary, id, _ term.ID) bool {
		_, supported := AsDatatype(id)
		return supported
	}
	return rule{
		Name:   "dt-not-type",
		Schema: atoms{T(dt, Type, RDFSDatatype)},
		Body:   atoms{T(lt, Type, dt).Stored()},
		Where:  tests{{A: dt, B: dt, Holds: isDatatype}, {A: lt, B: dt, Holds: liesOutside}},
		False:  "a value is not of the datatype that it must have",
	}
}

func liesOutside(terms *term.Dictionary, literal, datatype term.ID) bool {
	key := terms.Key(literal)
	if key.Kind() != rdf.Literal {
		return false
	}
	wanted, _ := AsDatatype(datatype)
	types := xsd.Types(key)
	return types != 0 && !types.Has(wanted) || types == 0 && isIllTyped(terms, literal, literal)
}

func areDisjointDatatypes(_ *term.Dictionary, a, b term.ID) bool {
	first, firstKnown := AsDatatype(a)
	second, secondKnown := AsDatatype(b)
	return firstKnown && secondKnown && !slices.ContainsFunc(xsd.Samples(), func(sample rdf.Key) bool {
		types := xsd.Types(sample)
		return types.Has(first) && types.Has(second)
	})
}

func isIllTyped(terms *term.Dictionary, literal, _ term.ID) bool {
	_, found := slices.BinarySearch(terms.IllTyped(), literal)
	return found
}

// differentValues is dt-diff for the literals that are the same as some name. It is quadratic, so it waits for
// a demand. Two different literals that are found equal never need it: the evaluator reports them itself.
func differentValues() rule {
	return rule{
		Name:  dtDiff,
		Body:  atoms{T(x, SameAs, lt1).Stored(), T(y, SameAs, lt2).Stored()},
		Where: tests{{A: lt1, B: lt1, Holds: isValue}, {A: lt2, B: lt2, Holds: isValue}, eval.Distinct(lt1, lt2)},
		Head:  atoms{T(x, DifferentFrom, y), T(x, DifferentFrom, lt2), T(lt1, DifferentFrom, y), T(lt1, DifferentFrom, lt2)},
	}
}

func isValue(terms *term.Dictionary, id, _ term.ID) bool { return terms.Datatypes(id) != 0 }

// typist is dt-type2. A literal has up to a dozen datatypes, so only the ones that some rule reads are stored.
type typist struct {
	engine   *eval.Engine
	literals func() []term.ID
	done     xsd.Set // the datatypes whose members have all been stored
	read     xsd.Set // those, and the ones that were stored for some literal alone
}

const allDatatypes = xsd.Set(1<<xsd.Count - 1)

// supply stores the memberships that fit a pattern.
func (t *typist) supply(pattern term.Triple) {
	wanted := allDatatypes
	if pattern.O != term.None {
		datatype, supported := AsDatatype(pattern.O)
		if !supported {
			return
		}
		wanted = 1 << datatype
	}
	t.read |= wanted
	switch wanted &^= t.done; {
	case wanted == 0:
	case pattern.S != term.None:
		t.store(pattern.S, wanted)
	default:
		t.done |= wanted
		for _, literal := range t.literals() {
			t.store(literal, wanted)
		}
	}
}

func (t *typist) store(literal term.ID, wanted xsd.Set) {
	types := t.engine.Facts.Terms.Datatypes(literal) & wanted
	for datatype := xsd.Datatype(0); types>>datatype != 0; datatype++ {
		if types.Has(datatype) {
			t.engine.Derive("dt-type2", term.Triple{S: literal, P: Type, O: OfDatatype(datatype)}, world.Everywhere)
		}
	}
}

// NoteLiteral gives a literal that has come late the datatypes that the rules read.
func (set *Set) NoteLiteral(literal term.ID) {
	if set.typist.done != 0 {
		set.typist.store(literal, set.typist.done)
	}
}

// HasTyped reports whether the rules may have read the datatypes of a literal.
func (set *Set) HasTyped(literal term.ID) bool {
	return set.typist.read != 0 && set.engine.Facts.Terms.Datatypes(literal)&set.typist.read != 0
}

// ForgetLiteral takes back the datatypes of a literal that nothing mentions any more.
func (set *Set) ForgetLiteral(literal term.ID) {
	for datatype := range xsd.Datatype(xsd.Count) {
		set.engine.Withdraw(term.Triple{S: literal, P: Type, O: OfDatatype(datatype)})
	}
}
