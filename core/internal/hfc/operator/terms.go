package operator

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/xsd"
)

var blanks = &sort{"blank", "a blank node", func(v Value) bool { return v.Key.Kind() == rdf.Blank }}

func termOperators() []*Operator {
	isKind := func(name string, kind rdf.Kind) *Operator {
		return test(name, func(v []Value) (bool, error) { return v[0].Key.Kind() == kind, nil }, terms)
	}
	concatenation := function("Concatenate", concatenate, texts, literals).repeating()
	concatenation.joins = true
	return []*Operator{
		isKind("IsUri", rdf.IRI), isKind("IsBlankNode", rdf.Blank), isKind("IsAtom", rdf.Literal),
		test("IsTrue", func(v []Value) (bool, error) { return v[0].IsTrue(), nil }, booleans),
		test("HasLanguageTag", hasLanguageTag, terms, texts),
		test("SContains", func(v []Value) (bool, error) { return bytes.Contains(v[0].Key.Value(), v[1].Key.Value()), nil }, texts, texts),
		test("IntStringToBoolean", func(v []Value) (bool, error) { return v[0].text() != "0", nil }, literals),
		concatenation,
		function("MakeBlankNode", makeBlankNode, blanks, terms).repeating(),
	}
}

func hasLanguageTag(v []Value) (bool, error) {
	if !v[0].isLiteral() {
		return false, nil
	}
	tag, _ := v[0].Key.Language()
	return bytes.EqualFold(tag, v[1].Key.Value()), nil
}

func concatenate(parts []Value) (Value, error) {
	var text strings.Builder
	for _, part := range parts {
		text.Write(part.Key.Value())
	}
	return Value{Key: rdf.NewLiteral(text.String(), xsd.String.IRI())}, nil
}

// makeBlankNode gives the same label for the same values, in whatever closure.
func makeBlankNode(arguments []Value) (Value, error) {
	sum := sha256.Sum256([]byte(Identify(arguments)))
	return Value{Key: rdf.Key("_:hfc" + hex.EncodeToString(sum[:16]))}, nil
}

// Identify returns a string that two rows share exactly if they have the same values.
func Identify(row []Value) string {
	keys := make([]rdf.Key, len(row))
	for i, v := range row {
		if keys[i] = v.Key; v.isLiteral() {
			keys[i], _ = xsd.Canonical(v.Key)
		}
	}
	return string(rdf.NewTuple(nil, keys...))
}
