package conformance_test

import (
	"bytes"
	"io/fs"
	"os"
	"path"
	"slices"
	"testing"

	"w3id.org/situ/core"
	"w3id.org/situ/tests/internal/suite"
)

// Published files have habits that the W3C suites lack, such as misleading endings and spaces in IRIs.
func TestSyntaxOfPublishedData(t *testing.T) {
	const rdfFiles = 40
	data := os.DirFS(suite.Shared(t, "data"))
	found := 0
	err := fs.WalkDir(data, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !slices.Contains([]string{".nt", ".nq", ".n3", ".ttl", ".trig", ".rdf", ".owl"}, path.Ext(name)) {
			return err
		}
		found++
		document, err := fs.ReadFile(data, name)
		if err != nil {
			return err
		}
		t.Run(name, func(t *testing.T) {
			first := asNQuads(t, document, core.Input{Name: name, BaseIRI: "https://example.org/" + name})
			if again := asNQuads(t, first, core.Input{Format: core.NQuads}); len(first) == 0 || !bytes.Equal(again, first) {
				t.Errorf("the export has %d bytes, and that of the export differs or is empty", len(first))
			}
		})
		return nil
	})
	if err != nil || found < rdfFiles {
		t.Errorf("found %d files of at least %d, with the error %v", found, rdfFiles, err)
	}
}

func asNQuads(t *testing.T, document []byte, in core.Input) []byte {
	t.Helper()
	written, err := convert(t, document, in, core.NQuads)
	if err != nil {
		t.Fatal(err)
	}
	return written
}
