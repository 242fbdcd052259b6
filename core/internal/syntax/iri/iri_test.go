package iri

import (
	"net/url"
	"testing"
)

func TestResolve(t *testing.T) {
	for _, c := range []struct{ base, ref, want string }{
		{"http://h/a/b?q#f", "", "http://h/a/b?q"},
		{"http://h/a/b?q#f", "#", "http://h/a/b?q#"},
		{"http://h/a/b?q#f", "?", "http://h/a/b?"},
		{"http://h/a/b", "c?x/../y#z/../w", "http://h/a/c?x/../y#z/../w"},
		{"http://h/a/b", "//other/./c", "http://other/c"},
		{"http://h/a/b", "./c:d", "http://h/a/c:d"},
		{"http://h/a//b", "../c", "http://h/a/c"},
		{"http://h", "é", "http://h/é"},
		{"file:///a/b", "../../c", "file:///c"},
		{"urn:x:y", "#z", "urn:x:y#z"},
	} {
		base := NewBase(c.base)
		if got := string(base.Resolve([]byte("<"), []byte(c.ref))); got != "<"+c.want {
			t.Errorf("%q against %s = %s, want %s", c.ref, c.base, got[1:], c.want)
		}
	}
}

func TestDotSegmentsAgreeWithTheStandardLibrary(t *testing.T) {
	const baseIRI = "http://h/a/b/c"
	base := NewBase(baseIRI)
	baseURL, err := url.Parse(baseIRI)
	if err != nil {
		t.Fatal(err)
	}
	paths := []string{"", "/"}
	for range 4 {
		var longer []string
		for _, path := range paths {
			for _, segment := range []string{".", "..", "x", "..x"} {
				ref := path + segment
				want := baseURL.ResolveReference(&url.URL{Path: ref}).String()
				if got := string(base.Resolve(nil, []byte(ref))); got != want {
					t.Errorf("%q = %s, want %s", ref, got, want)
				}
				longer = append(longer, ref+"/")
			}
		}
		paths = longer
	}
}
