package protocol

import (
	"encoding/binary"
	"maps"
	"slices"
	"strconv"
	"strings"

	"w3id.org/situ/core"
)

const lengthSize = 4

// request hands out each of its fields once. It keeps the first fault, so that an operation reads all it needs and
// then asks for that fault with finish.
type request struct {
	operation string
	fields    map[string]string
	err       error
}

func decodeRequest(encoded []byte) *request {
	r := &request{fields: map[string]string{}}
	cut := func() string {
		if len(encoded) < lengthSize || uint64(binary.LittleEndian.Uint32(encoded)) > uint64(len(encoded)-lengthSize) {
			encoded = nil
			r.fail(badRequest("the request is cut short"))
			return ""
		}
		end := lengthSize + int(binary.LittleEndian.Uint32(encoded))
		text := string(encoded[lengthSize:end])
		encoded = encoded[end:]
		return text
	}
	r.operation = cut()
	for len(encoded) > 0 {
		name := cut()
		r.fields[name] = cut()
	}
	return r
}

func badRequest(message string) error { return &core.Error{Code: core.CodeOption, Message: message} }

func (r *request) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

// finish returns the first fault, counting a field that was never asked for as one.
func (r *request) finish() error {
	for name := range r.fields {
		r.fail(badRequest(r.operation + " has no field " + strconv.Quote(name)))
	}
	return r.err
}

func (r *request) text(name string) string {
	value := r.fields[name]
	delete(r.fields, name)
	return value
}

func (r *request) flag(name string) bool {
	value := r.text(name)
	if value != "" && value != "true" && value != "false" {
		r.fail(badRequest(name + " must be true or false"))
	}
	return value == "true"
}

func (r *request) number(name string) int64 {
	value := r.text(name)
	if value == "" {
		return 0
	}
	n, err := strconv.ParseInt(value, 10, 64)
	if err != nil {
		r.fail(badRequest(name + " must be an integer"))
	}
	return n
}

// names reads a list. It is nil only when the field is left out, which need not mean the same as an empty list.
func names[Name ~string](r *request, field string) []Name {
	if _, given := r.fields[field]; !given {
		return nil
	}
	list := []Name{}
	if value := r.text(field); value != "" {
		for name := range strings.SplitSeq(value, ",") {
			list = append(list, Name(name))
		}
	}
	return list
}

func (r *request) term(name string, reasoner *core.Reasoner) core.Term {
	if _, given := r.fields[name]; !given {
		return core.Term{}
	}
	term, err := reasoner.ParseTerm(r.text(name))
	r.fail(err)
	return term
}

// terms reads one from each line.
func (r *request) terms(name string, reasoner *core.Reasoner) (terms []core.Term) {
	for line := range strings.Lines(r.text(name)) {
		term, err := reasoner.ParseTerm(strings.TrimSuffix(line, "\n"))
		r.fail(err)
		terms = append(terms, term)
	}
	return terms
}

// input reads the fields of an input, whose names have a prefix if it is the second.
func (r *request) input(prefix string) core.Input {
	text := func(name string) string { return r.text(prefix + name) }
	return core.Input{
		Name: text("name"), Format: core.Format(text("format")), BaseIRI: text("baseIRI"),
		Mapping: text("mapping"), DateOrder: core.DateOrder(text("dateOrder")), Order: core.Order(text("order")),
	}
}

func (r *request) coordinates(reasoner *core.Reasoner) core.Coordinates {
	at := core.Coordinates{Time: r.text("time"), Source: r.term("source", reasoner), Dimensions: map[string]core.Term{}}
	for _, name := range slices.Sorted(maps.Keys(r.fields)) {
		if !strings.Contains(name, ":") {
			continue
		}
		dimension, err := reasoner.ParseTerm(name)
		r.fail(err)
		if dimension.Kind() != core.KindIRI {
			r.fail(badRequest("a dimension is named by an IRI, and " + name + " is none"))
		}
		at.Dimensions[dimension.Value()] = r.term(name, reasoner)
	}
	return at
}

func (r *request) spelling(reasoner *core.Reasoner) spelling {
	if r.flag("prefixed") {
		return prefixedBy(reasoner)
	}
	return inFull
}

func (r *request) limits() core.Limits {
	return core.Limits{
		InputBytes: r.number("inputBytes"),
		TermBytes:  r.number("termBytes"),
		Nesting:    r.number("nesting"),
		Facts:      r.number("facts"),
		Steps:      r.number("steps"),
	}
}
