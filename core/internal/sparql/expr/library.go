package expr

import (
	"bytes"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"fmt"
	"hash"
	"math/big"
	"math/rand/v2"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/rdf"
	resolver "w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/lexical"
	"w3id.org/situ/core/internal/xsd"
)

// function computes a value from arguments that are all bound.
type function func(*call) rdf.Key

var library = map[string]function{
	"!": func(c *call) rdf.Key { return truthOf(c.args[0]).not().key() },
	"+": arithmetic('+'),
	"-": arithmetic('-'),
	"*": arithmetic('*'),
	"/": arithmetic('/'),

	"SAMETERM":  func(c *call) rdf.Key { return Boolean(bytes.Equal(c.args[0], c.args[1])) },
	"ISIRI":     isKind(rdf.IRI),
	"ISURI":     isKind(rdf.IRI),
	"ISBLANK":   isKind(rdf.Blank),
	"ISLITERAL": isKind(rdf.Literal),
	"ISNUMERIC": func(c *call) rdf.Key { return Boolean(Read(c.args[0], NoEdge).class == numeric) },
	"STR":       func(c *call) rdf.Key { return str(c.args[0]) },
	"LANG":      ofLiteral(func(k rdf.Key) rdf.Key { tag, _ := k.Language(); return plain(string(tag)) }),
	"DATATYPE":  ofLiteral(func(k rdf.Key) rdf.Key { return rdf.NewIRI(k.Datatype()) }),
	"IRI":       makeIRI,
	"URI":       makeIRI,
	"BNODE":     makeBlank,
	"STRDT":     makeTyped,
	"STRLANG":   makeTagged,
	"UUID":      func(*call) rdf.Key { return rdf.NewIRI("urn:uuid:" + uuid()) },
	"STRUUID":   func(*call) rdf.Key { return plain(uuid()) },

	"STRLEN":         ofString(func(s tagText) rdf.Key { return Integer(utf8.RuneCountInString(s.text)) }),
	"UCASE":          ofString(func(s tagText) rdf.Key { return s.with(strings.ToUpper(strings.ReplaceAll(s.text, "ß", "SS"))) }),
	"LCASE":          ofString(func(s tagText) rdf.Key { return s.with(strings.ToLower(s.text)) }),
	"ENCODE_FOR_URI": ofString(encodeForURI),
	"STRSTARTS":      ofPair(func(s tagText, part string) rdf.Key { return Boolean(strings.HasPrefix(s.text, part)) }),
	"STRENDS":        ofPair(func(s tagText, part string) rdf.Key { return Boolean(strings.HasSuffix(s.text, part)) }),
	"CONTAINS":       ofPair(func(s tagText, part string) rdf.Key { return Boolean(strings.Contains(s.text, part)) }),
	"STRBEFORE":      ofPair(side(0)),
	"STRAFTER":       ofPair(side(1)),
	"SUBSTR":         substring,
	"CONCAT":         concat,
	"LANGMATCHES":    languageMatches,
	"REGEX":          matches,
	"REPLACE":        replace,

	"ABS":   ofNumber(absolute),
	"FLOOR": ofNumber(number.floor),
	"CEIL":  ofNumber(func(n number) number { return n.negated().floor().negated() }),
	"ROUND": ofNumber(round),
	"RAND":  func(*call) rdf.Key { return number{rank: doubleRank, float: rand.Float64()}.key() },

	"NOW":      now,
	"YEAR":     dateField(func(m *moment) rdf.Key { return Integer(m.Year) }),
	"MONTH":    dateField(func(m *moment) rdf.Key { return Integer(m.Month) }, xsd.GYearMonth, xsd.Date, xsd.DateTime),
	"DAY":      dateField(func(m *moment) rdf.Key { return Integer(m.Day) }, xsd.Date, xsd.DateTime),
	"HOURS":    dateField(func(m *moment) rdf.Key { return Integer(m.Hour) }, xsd.DateTime),
	"MINUTES":  dateField(func(m *moment) rdf.Key { return Integer(m.Minute) }, xsd.DateTime),
	"SECONDS":  dateField(seconds, xsd.DateTime),
	"TIMEZONE": dateField(timezone),
	"TZ":       dateField(func(m *moment) rdf.Key { return plain(m.Zone()) }),

	"MD5":    digest(md5.New),
	"SHA1":   digest(sha1.New),
	"SHA256": digest(sha256.New),
	"SHA384": digest(sha512.New384),
	"SHA512": digest(sha512.New),
}

func arithmetic(op byte) function {
	return func(c *call) rdf.Key {
		a, ok := numberOf(c.args[0])
		switch {
		case !ok:
			return nil
		case len(c.args) == 1 && op == '-':
			return a.negated().key()
		case len(c.args) == 1:
			return a.key()
		}
		if b, ok := numberOf(c.args[1]); ok {
			if result, ok := calculate(op, a, b); ok {
				return result.key()
			}
		}
		return nil
	}
}

func ofNumber(f func(number) number) function {
	return func(c *call) rdf.Key {
		if n, ok := numberOf(c.args[0]); ok {
			return f(n).key()
		}
		return nil
	}
}

func absolute(n number) number {
	if n.compare(number{}) < 0 {
		return n.negated()
	}
	return n
}

// round takes a half upward.
func round(n number) number {
	floor := n.floor()
	if fraction, _ := calculate('-', n, floor); fraction.compare(number{rank: decimalRank, big: big.NewRat(1, 2)}) >= 0 {
		floor, _ = calculate('+', floor, number{float: 1})
	}
	return floor
}

func isKind(kind rdf.Kind) function {
	return func(c *call) rdf.Key { return Boolean(c.args[0].Kind() == kind) }
}

func ofLiteral(f func(rdf.Key) rdf.Key) function {
	return func(c *call) rdf.Key {
		if c.args[0].Kind() != rdf.Literal {
			return nil
		}
		return f(c.args[0])
	}
}

func str(key rdf.Key) rdf.Key {
	if key.Kind() != rdf.IRI && key.Kind() != rdf.Literal {
		return nil
	}
	return plain(string(key.Value()))
}

func makeIRI(c *call) rdf.Key {
	if c.args[0].Kind() == rdf.IRI {
		return c.args[0]
	}
	ref, base := c.args[0].Value(), resolver.NewBase(c.Base)
	switch _, forbidden := resolver.Forbidden(ref); {
	case !isSimple(c.args[0]) || forbidden:
		return nil
	case resolver.IsAbsolute(ref):
		return rdf.NewIRI(string(ref))
	case base.IsZero():
		return nil
	default:
		return rdf.NewIRI(string(base.Resolve(nil, ref)))
	}
}

func makeBlank(c *call) rdf.Key {
	if len(c.args) == 0 {
		return c.Blank(nil)
	}
	if !isSimple(c.args[0]) {
		return nil
	}
	return c.Blank(c.args[0])
}

func makeTyped(c *call) rdf.Key {
	if !isSimple(c.args[0]) || c.args[1].Kind() != rdf.IRI {
		return nil
	}
	if key := rdf.NewLiteral(string(c.args[0].Value()), string(c.args[1].Value())); !lexical.NeedsLanguage(key.Suffix()) {
		return key
	}
	return nil
}

func makeTagged(c *call) rdf.Key {
	if !isSimple(c.args[0]) || !isSimple(c.args[1]) || !lexical.IsLanguage(c.args[1].Value()) {
		return nil
	}
	return rdf.Key(string(c.args[0]) + "@" + strings.ToLower(string(c.args[1].Value())))
}

// uuid returns one of version 4.
func uuid() string {
	high, low := rand.Uint64(), rand.Uint64()
	return fmt.Sprintf("%08x-%04x-4%03x-%04x-%012x", high>>32, high>>16&0xFFFF, high&0xFFF, 0x8000|low>>50, low&(1<<48-1))
}

func digest(newHash func() hash.Hash) function {
	return func(c *call) rdf.Key {
		if !isSimple(c.args[0]) {
			return nil
		}
		h := newHash()
		h.Write(c.args[0].Value())
		return plain(hex.EncodeToString(h.Sum(nil)))
	}
}
