package rdfxml

import (
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/syntax/input"
)

// entities are the general entities that a document declares, by name.
type entities map[string]*entity

type entity struct {
	text     string
	external bool

	// size is the length of text and of everything it refers to. References count as well as what they stand for,
	// so that a multitude of empty entities is not free.
	size                int64
	measured, measuring bool
}

// isBuiltIn reports whether the decoder resolves a reference by itself.
func isBuiltIn(name string) bool {
	switch name {
	case "lt", "gt", "amp", "quot", "apos":
		return true
	default:
		return strings.HasPrefix(name, "#")
	}
}

// lookUp returns the text of an entity and the size of its full expansion, which it finds without expanding it.
func (all entities) lookUp(name string, limits input.Limits) (text string, size int64, err *fault.Error) {
	if size, err = all.measure(name, limits, 1); err != nil {
		return "", 0, err
	}
	return all[name].text, size, nil
}

func (all entities) measure(name string, limits input.Limits, depth int64) (int64, *fault.Error) {
	e := all[name]
	switch {
	case e == nil:
		return 0, mismatch("an entity that the document itself declares", input.Quote("&"+name+";"))
	case e.measured:
		return e.size, nil
	case e.external:
		return 0, mismatch("an internal entity", "the external entity "+input.Quote(name)+", which is never fetched")
	case e.measuring:
		return 0, mismatch("an entity with an end", "the entity "+input.Quote(name)+", which contains itself")
	case depth > limits.Nesting:
		return 0, limits.TooDeep()
	}
	e.measuring, e.size = true, int64(len(e.text))
	for _, rest, found := strings.Cut(e.text, "&"); found; _, rest, found = strings.Cut(rest, "&") {
		inner, _, closed := strings.Cut(rest, ";")
		if !closed || strings.Contains(inner, "&") {
			return 0, mismatch(`a reference that ends in ";"`, `a lone "&" in the entity `+input.Quote(name))
		}
		if isBuiltIn(inner) {
			continue
		}
		size, err := all.measure(inner, limits, depth+1)
		if err != nil {
			return 0, err
		}
		if size > limits.TermBytes-e.size {
			return 0, fault.OverLimit("the expansion of the entity "+input.Quote(name), "termBytes", limits.TermBytes)
		}
		e.size += size
	}
	e.measured = true
	return e.size, nil
}
