package iri_test

import (
	"bytes"
	"testing"

	"w3id.org/situ/core/internal/syntax/iri"
)

// A resolved reference is absolute, has no forbidden character, and leaves what it is appended to alone.
func FuzzResolve(f *testing.F) {
	f.Add("http://a/b/c/d;p?q#f", "../../.././g/..?y/../#s")
	f.Add("urn:x:y", "//h/a b/.")
	f.Fuzz(func(t *testing.T, absolute, reference string) {
		absolute, relative := iri.Escape(absolute), []byte(iri.Escape(reference))
		if !iri.IsAbsolute([]byte(absolute)) || iri.IsAbsolute(relative) {
			return
		}
		base := iri.NewBase(absolute)
		resolved, kept := bytes.CutPrefix(base.Resolve([]byte("x/y/"), relative), []byte("x/y/"))
		if _, forbidden := iri.Forbidden(resolved); forbidden || !kept || !iri.IsAbsolute(resolved) {
			t.Errorf("%q against %q gives %q", relative, absolute, resolved)
		}
	})
}
