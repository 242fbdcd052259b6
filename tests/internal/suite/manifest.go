package suite

import (
	"os"
	"path"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

// Manifest is the namespace of the vocabulary of W3C test manifests.
const Manifest = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"

const (
	rdfNamespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	// The IRI of each file of the W3C suites is publishedAt followed by its path below storedAt.
	publishedAt = "https://w3c.github.io/rdf-tests/"
	storedAt    = "suites/rdf-tests"
)

// File is a document of the W3C suites, known by the IRI that is also its base.
type File struct{ IRI string }

// Bytes returns the content of the file.
func (f File) Bytes(tb testing.TB) []byte {
	tb.Helper()
	content, err := os.ReadFile(path.Join(Shared(tb, storedAt), strings.TrimPrefix(f.IRI, publishedAt)))
	if err != nil {
		tb.Fatal(err)
	}
	return content
}

// Input says how to read the file.
func (f File) Input() core.Input { return core.Input{Name: path.Base(f.IRI), BaseIRI: f.IRI} }

// Entry is a test that a manifest lists.
type Entry struct {
	Name   string // the end of its IRI, after "#"
	Folder string // the last part of its manifest's folder
	Type   string // likewise, such as "TestTurtleEval"
	node   core.Term
	in     graph
}

// Action returns the input of the test.
func (e Entry) Action() File { return File{e.Value(Manifest + "action").Value()} }

// Result returns the file that holds the expected result, if the result is a file.
func (e Entry) Result() (file File, isFile bool) {
	result := e.Value(Manifest + "result")
	return File{result.Value()}, result.Kind() == core.KindIRI
}

// Value returns the value of a property of the entry, or the zero term.
func (e Entry) Value(property string) core.Term { return e.in.value(e.node, property) }

// Values returns all values of a property of the entry.
func (e Entry) Values(property string) []core.Term { return e.in[arc{e.node, property}] }

// At returns the entry as seen from the value of one of its properties.
func (e Entry) At(property string) Entry {
	e.node = e.Value(property)
	return e
}

// List returns the members of the list that is the value of a property of the entry.
func (e Entry) List(property string) []core.Term { return e.in.list(e.Value(property)) }

// Entries returns the tests of a folder such as "rdf/rdf11/rdf-turtle": those of its manifest.ttl, and of the
// manifests which that includes from below the folder. An RDF 1.2 suite thus comes without its RDF 1.1 counterpart.
func Entries(tb testing.TB, folder string) []Entry {
	tb.Helper()
	return EntriesOf(tb, folder+"/manifest.ttl")
}

// EntriesOf is Entries for a manifest of any name.
func EntriesOf(tb testing.TB, manifest string) []Entry {
	tb.Helper()
	return entriesOf(tb, File{publishedAt + manifest}, publishedAt+path.Dir(manifest)+"/")
}

func entriesOf(tb testing.TB, manifest File, within string) (entries []Entry) {
	tb.Helper()
	quads, err := Parse(tb.Context(), manifest.Bytes(tb), manifest.Input())
	if err != nil {
		tb.Fatal(err)
	}
	g := make(graph, len(quads))
	for _, q := range quads {
		key := arc{q.Subject, q.Predicate.Value()}
		g[key] = append(g[key], q.Object)
	}
	for _, q := range quads {
		switch q.Predicate.Value() {
		case Manifest + "entries":
			for _, node := range g.list(q.Object) {
				entries = append(entries, Entry{localName(node), path.Base(path.Dir(manifest.IRI)), localName(g.value(node, rdfNamespace+"type")), node, g})
			}
		case Manifest + "include":
			for _, included := range g.list(q.Object) {
				if strings.HasPrefix(included.Value(), within) {
					entries = append(entries, entriesOf(tb, File{included.Value()}, within)...)
				}
			}
		}
	}
	return entries
}

func localName(iri core.Term) string {
	return iri.Value()[strings.LastIndexAny(iri.Value(), "#/")+1:]
}

// graph holds the values of each property of each node.
type graph map[arc][]core.Term

type arc struct {
	node     core.Term
	property string
}

func (g graph) value(node core.Term, property string) (last core.Term) {
	for _, value := range g[arc{node, property}] {
		last = value
	}
	return last
}

func (g graph) list(cell core.Term) (members []core.Term) {
	for ; !g.value(cell, rdfNamespace+"first").IsZero(); cell = g.value(cell, rdfNamespace+"rest") {
		members = append(members, g.value(cell, rdfNamespace+"first"))
	}
	return members
}
