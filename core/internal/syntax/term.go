package syntax

import (
	"errors"
	"math"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/turtle"
)

// typedTermLimits bound only nesting, which costs stack: the text itself is in memory already.
var typedTermLimits = input.Limits{InputBytes: math.MaxInt64, TermBytes: math.MaxInt64, Nesting: 1000}

// ParseTerm reads one term as a person types it: in Turtle syntax, or as an absolute IRI without brackets.
func ParseTerm(text string, prefixes map[string]string) (rdf.Key, error) {
	text = strings.TrimSpace(text)
	if isBareIRI(text, prefixes) {
		if err := CheckIRI(text); err != nil {
			return nil, err
		}
		return rdf.NewIRI(text), nil
	}
	key, err := turtle.ReadTerm(input.Open(strings.NewReader(text), input.Settings{Limits: typedTermLimits, Prefixes: prefixes}))
	if failure, ok := errors.AsType[*fault.Error](err); ok {
		reworded := fault.New(fault.Option, "cannot read the term %s: %s", input.Quote(text), failure.Message)
		reworded.Text = failure.Text
		return nil, reworded
	}
	return key, err
}

// isBareIRI tells an IRI from a prefixed name. Without "//" the two look alike, so only well-known schemes count:
// a mistyped prefix must be an error, and not an IRI that matches nothing.
func isBareIRI(text string, prefixes map[string]string) bool {
	if !iri.IsAbsolute([]byte(text)) {
		return false
	}
	scheme, rest, _ := strings.Cut(text, ":")
	if strings.HasPrefix(rest, "/") {
		return true
	}
	_, declared := prefixes[scheme]
	return !declared && iri.IsKnownScheme(scheme)
}

// CheckIRI returns an error unless iri is absolute and free of the characters that no IRI may hold.
func CheckIRI(iri string) error {
	if problem := iriProblem(iri); problem != "" {
		return fault.New(fault.Option, "the IRI %s %s", input.Quote(iri), problem)
	}
	return nil
}

// iriProblem says what keeps text from being an absolute IRI, as the end of a sentence.
func iriProblem(text string) string {
	if !utf8.ValidString(text) {
		return "is not valid UTF-8"
	}
	if c, found := iri.Forbidden([]byte(text)); found {
		return "holds the forbidden character " + input.Quote(string(rune(c)))
	}
	if !iri.IsAbsolute([]byte(text)) {
		return `is not absolute: it must start with a scheme such as "https:"`
	}
	return ""
}
