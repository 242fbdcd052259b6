package table

import (
	"fmt"
	"net/url"
	"strings"
	"unicode"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/results"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/xsd"
)

// namePrefix begins the IRI that a name in a cell becomes. Users store these, so it must never change.
const namePrefix = "https://w3id.org/situ/name/"

// place is where in a fact a cell stands.
type place int

const (
	asSubject place = iota
	asPredicate
	asObject
	asValue // of a dimension
)

var rdfsLabel = rdf.NewIRI(rdf.RDFS + "label")

// cells reads the text of cells as terms.
type cells struct {
	prefixes map[string]string
	order    timeline.Order
	// onPrefix hears of what looks like a prefix, and is not known as one.
	onPrefix func(prefix string)
}

// term returns what the text of a cell stands for, and its label if that is a name.
func (c cells) term(text string, at place) (key rdf.Key, label string, err error) {
	prefix, local, hasColon := strings.Cut(text, ":")
	isWord := hasColon && !strings.ContainsFunc(text, unicode.IsSpace)
	_, isDeclared := c.prefixes[prefix]
	switch {
	case text == "a" && at == asPredicate:
		return rdf.Type, "", nil
	case strings.HasPrefix(local, "//") && !strings.ContainsAny(prefix, ` <"`), isWord && (prefix == "urn" || prefix == "mailto"):
		return rdf.NewIRI(text), "", syntax.CheckIRI(text)
	case isWord && isDeclared:
		return rdf.NewIRI(c.prefixes[prefix] + local), "", syntax.CheckIRI(c.prefixes[prefix] + local)
	case isWord && prefix == "_", text[0] == '<' && strings.HasSuffix(text, ">"), text[0] == '"' && at >= asObject && endsLiteral(text):
		key, err = syntax.ParseTerm(text, c.prefixes)
		return key, "", err
	case at == asObject:
		if key, err = c.value(text); key != nil || err != nil {
			return key, "", err
		}
	}
	if isWord && local != "" && !strings.ContainsFunc(prefix, func(r rune) bool { return !unicode.IsLower(r) }) && c.onPrefix != nil {
		c.onPrefix(prefix)
	}
	label = strings.Join(strings.Fields(strings.ReplaceAll(text, "_", " ")), " ")
	return rdf.NewIRI(namePrefix + escape(strings.ReplaceAll(label, " ", "_"))), label, nil
}

// endsLiteral tells "Genève"@fr from a name that only begins with a quotation.
func endsLiteral(text string) bool {
	last := strings.LastIndexByte(text, '"')
	return last > 0 && (last == len(text)-1 || text[last+1] == '@' || text[last+1] == '^')
}

// value returns a number, a truth value, a day or an instant as a literal, and nil for any other text.
func (c cells) value(text string) (rdf.Key, error) {
	whole, fraction, isDecimal := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	beforeComma, afterComma, _ := strings.Cut(strings.TrimPrefix(text, "-"), ",")
	hasComma := xsd.IsDigits(beforeComma) && xsd.IsDigits(afterComma)
	switch lower := strings.ToLower(text); {
	case xsd.IsDigits(whole) && !isDecimal:
		return rdf.NewLiteral(text, rdf.XSD+"integer"), nil
	case xsd.IsDigits(whole) && xsd.IsDigits(fraction):
		return rdf.NewLiteral(text, rdf.XSD+"decimal"), nil
	case hasComma && len(afterComma) == 3 && len(beforeComma) <= 3 && beforeComma != "0":
		return nil, fmt.Errorf("the comma in %q may mark thousands or decimals; leave it out, or write a point", text)
	case hasComma:
		return rdf.NewLiteral(strings.Replace(text, ",", ".", 1), rdf.XSD+"decimal"), nil
	case lower == "true" || lower == "false":
		return rdf.NewLiteral(lower, rdf.XSD+"boolean"), nil
	case !strings.ContainsAny(text, "0123456789"):
		return nil, nil
	}
	date, err := timeline.Respell(text, c.order)
	if timeline.IsAmbiguous(err) {
		return nil, withRemedy(err)
	}
	if err != nil && overrunsItsMonth(date) {
		return nil, fmt.Errorf("%w; if it is no Gregorian date, give it quotation marks of its own", err)
	}
	if m, notPlain := xsd.ParseDate(date); err == nil && notPlain == nil && (m.Datatype == xsd.Date || m.Datatype == xsd.DateTime) {
		return rdf.NewLiteral(date, m.Datatype.IRI()), nil
	}
	return nil, nil
}

// overrunsItsMonth tells a day that does not exist, such as 1700-02-29, from a shelfmark such as 1700-45-12.
func overrunsItsMonth(date string) bool {
	month, day := date[:max(0, len(date)-2)], date[max(0, len(date)-2):]
	m, err := xsd.ParseDate(month + "01")
	return err == nil && m.Datatype == xsd.Date && (day == "29" || day == "30" || day == "31")
}

// date returns the literal for the time in a cell.
func (c cells) date(text string) (rdf.Key, error) {
	date, err := timeline.Respell(text, c.order)
	if err != nil {
		return nil, withRemedy(err)
	}
	return rdf.NewLiteral(date, rdf.XSD+"string"), nil
}

func withRemedy(err error) error {
	if timeline.IsAmbiguous(err) {
		return fmt.Errorf("%w; set the option dateOrder to %s or %s", err, timeline.DayFirst, timeline.MonthFirst)
	}
	return err
}

// escape makes text fit to stand in an IRI. Letters stay readable.
func escape(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) || strings.ContainsRune("-._~", r) {
			escaped.WriteRune(r)
			continue
		}
		for _, b := range []byte(string(r)) {
			fmt.Fprintf(&escaped, "%%%02X", b)
		}
	}
	return escaped.String()
}

// nameOf returns the words that a term was made from, or "".
func nameOf(key rdf.Key) string {
	escaped, isName := strings.CutPrefix(string(key.Value()), namePrefix)
	words, err := url.PathUnescape(escaped)
	if !isName || err != nil || key.Kind() != rdf.IRI {
		return ""
	}
	return strings.ReplaceAll(words, "_", " ")
}

// unguard undoes [results.Guard].
func unguard(text string) string {
	if bare, marked := strings.CutPrefix(text, "'"); marked && results.Guard(bare) == text {
		return bare
	}
	return text
}
