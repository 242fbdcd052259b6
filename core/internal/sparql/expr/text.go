package expr

import (
	"fmt"
	"math"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/lexical"
)

// tagText is a string, with its "@tag" if it has one.
type tagText struct{ text, tag string }

func stringOf(key rdf.Key) (s tagText, ok bool) {
	switch Read(key, NoEdge).class {
	case text:
		return tagText{text: string(key.Value())}, true
	case tagged:
		return tagText{string(key.Value()), string(key.Suffix())}, true
	default:
		return s, false
	}
}

// with returns another text in the same language.
func (s tagText) with(spelled string) rdf.Key { return rdf.Key(`"` + spelled + `"` + s.tag) }

func isSimple(key rdf.Key) bool { return Read(key, NoEdge).class == text }

func ofString(f func(tagText) rdf.Key) function {
	return func(c *call) rdf.Key {
		if s, ok := stringOf(c.args[0]); ok {
			return f(s)
		}
		return nil
	}
}

// ofPair is for the functions whose second string must have no language, or that of the first.
func ofPair(f func(whole tagText, part string) rdf.Key) function {
	return func(c *call) rdf.Key {
		whole, ok := stringOf(c.args[0])
		if part, isString := stringOf(c.args[1]); ok && isString && (part.tag == "" || part.tag == whole.tag) {
			return f(whole, part.text)
		}
		return nil
	}
}

// side gives what stands before a part, or with 1 after it.
func side(which int) func(tagText, string) rdf.Key {
	return func(whole tagText, part string) rdf.Key {
		if before, after, found := strings.Cut(whole.text, part); found {
			return whole.with([...]string{before, after}[which])
		}
		return plain("")
	}
}

func substring(c *call) rdf.Key {
	s, ok := stringOf(c.args[0])
	bounds := [...]float64{0, math.Inf(1)}
	for i, arg := range c.args[1:] {
		n, isNumber := numberOf(arg)
		bounds[i], ok = round(n).as(doubleRank), ok && isNumber
	}
	if !ok {
		return nil
	}
	position := 0.0
	return s.with(strings.Map(func(r rune) rune {
		if position++; position >= bounds[0] && position < bounds[0]+bounds[1] {
			return r
		}
		return -1
	}, s.text))
}

func concat(c *call) rdf.Key {
	var joined strings.Builder
	var result tagText
	for i, arg := range c.args {
		s, ok := stringOf(arg)
		if !ok || !c.fits(joined.Len()) {
			return nil
		}
		if joined.WriteString(s.text); i == 0 {
			result.tag = s.tag
		} else if s.tag != result.tag {
			result.tag = ""
		}
	}
	return result.with(joined.String())
}

func languageMatches(c *call) rdf.Key {
	if !isSimple(c.args[0]) || !isSimple(c.args[1]) {
		return nil
	}
	tag, wanted := strings.ToLower(string(c.args[0].Value())), strings.ToLower(string(c.args[1].Value()))
	if wanted == "*" {
		return Boolean(tag != "")
	}
	return Boolean(strings.HasPrefix(tag+"-", wanted+"-"))
}

func encodeForURI(s tagText) rdf.Key {
	var encoded []byte
	for _, b := range []byte(s.text) {
		if lexical.IsLetter(b) || lexical.IsDigit(b) || strings.IndexByte("-_.~", b) >= 0 {
			encoded = append(encoded, b)
		} else {
			encoded = fmt.Appendf(encoded, "%%%02X", b)
		}
	}
	return plain(string(encoded))
}
