package lexical

import (
	"bytes"
	"strings"
	"testing"
)

// Every byte is tried at every place of a word and of the tail, between neighbours that could make a sum carry.
func TestRunsStopAtExactlyTheirBytes(t *testing.T) {
	for name, scan := range map[string]struct {
		run   func([]byte) int
		stops string // beside the controls
	}{
		"IRI":  {IRIRun, " <>\"{}|^`\\"},
		"text": {func(b []byte) int { return TextRun(b, '\'') }, `'\`},
	} {
		for _, filler := range []byte{'!', 'a', 0x7F, 0xFF} {
			for c := range 256 {
				for at := range 2*wordSize + 3 {
					b := bytes.Repeat([]byte{filler}, 2*wordSize+3)
					b[at] = byte(c)
					want := len(b)
					if c < ' ' || strings.IndexByte(scan.stops, byte(c)) >= 0 {
						want = at
					}
					if got := scan.run(b); got != want {
						t.Fatalf("%s run of %q = %d, want %d", name, b, got, want)
					}
				}
			}
		}
	}
}

func TestNumber(t *testing.T) {
	for _, c := range []struct{ text, number, suffix string }{
		{"-12.", "-12", IntegerSuffix},
		{"1e", "1", IntegerSuffix},
		{"1.e", "1", IntegerSuffix},
		{"+.5.", "+.5", DecimalSuffix},
		{"1.5e+", "1.5", DecimalSuffix},
		{"1.E-3", "1.E-3", DoubleSuffix},
		{".e3", "", ""},
		{"-", "", ""},
	} {
		if n, suffix := Number([]byte(c.text)); c.text[:n] != c.number || suffix != c.suffix {
			t.Errorf("Number(%q) = %q %s, want %q %s", c.text, c.text[:n], suffix, c.number, c.suffix)
		}
	}
}

func TestShapes(t *testing.T) {
	for name, c := range map[string]struct {
		is      func([]byte) bool
		yes, no []string
	}{
		"prefix":   {IsPrefix, []string{"", "a.b", "é·"}, []string{"_a", "1", "a.", "a:b", "×"}},
		"local":    {IsLocal, []string{"", "1", ":a:", "%20", "a.b"}, []string{"-a", ".", "a.", "%2", "a/b"}},
		"XML name": {IsXMLName, []string{"_a", "a."}, []string{"", "1a", "a:b", "\u0301a"}},
		"language": {IsDirectedLanguage, []string{"en", "de-CH-1996", "ar--rtl"}, []string{"", "1a", "en-", "en_US", "--ltr", "en--LTR", "abcdefghi"}},
	} {
		for want, texts := range map[bool][]string{true: c.yes, false: c.no} {
			for _, text := range texts {
				if c.is([]byte(text)) != want {
					t.Errorf("%s %q: want %t", name, text, want)
				}
			}
		}
	}
}
