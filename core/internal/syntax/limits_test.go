package syntax_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
)

// entityTower declares e0 as seed, and each entity up to the given one as so many of the one before.
func entityTower(seed string, top, copies int) string {
	declarations := `<!ENTITY e0 "` + seed + `">`
	for i := range top {
		declarations += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), copies))
	}
	return declarations
}

func TestLimits(t *testing.T) {
	limits := syntax.Limits{InputBytes: 200_000, TermBytes: 20_000, Nesting: 50}
	half, repeat := strings.Repeat("x", 10_000), strings.Repeat
	for _, c := range []struct{ name, limit, document string }{
		{"comments", "inputBytes", repeat("# comment\n", 30_000)},
		{"many elements", "inputBytes", describing(repeat("<e:p/>\n", 30_000))},
		{"many references", "inputBytes", withDTD(entityTower(half, 0, 0), repeat("<e:p>&e0;</e:p>", 30))},
		{"prefixes held by brackets", "inputBytes", "@prefix : <e:" + half + "> . :s :p " + repeat("[ :p ", 40)},
		{"bases held by elements", "inputBytes", describing(`<e:p xml:base="e:` + half + `/">` + repeat(`<e:C xml:base="a/"><e:p xml:base="b/">`, 20))},
		{"plain line", "termBytes", `<e:s> <e:p> "` + half + half + "\" .\n\n"},
		{"unclosed string", "termBytes", `<e:s> <e:p> """` + repeat(half, 15)},
		{"prefixed name", "termBytes", "@prefix : <e:" + half + "> . :s :p :" + half + " ."},
		{"resolved IRI", "termBytes", "@base <e:/" + half + "/> . <s> <p> <" + half + "> ."},
		{"text and datatype", "termBytes", "<e:s> <e:p> '" + half + "'^^<e:" + half + "> ."},
		{"triple term", "termBytes", "<e:s> <e:p> <<( <e:" + half + "> <e:p> '" + half + "' )>> ."},
		{"text in XML", "termBytes", describing("<e:p>" + half + "<!---->" + half + "</e:p>")},
		{"unclosed comment", "termBytes", describing("<!--" + repeat(half, 15))},
		{"XML literal", "termBytes", describing(`<e:p rdf:parseType="Literal">` + repeat("<e:b/>", 2000) + "</e:p>")},
		{"billion laughs", "termBytes", withDTD(entityTower("lol", 9, 10), "<e:p>&e9;</e:p>")},
		{"billion silences", "termBytes", withDTD(entityTower("", 30, 10), `<e:p e:q="&e30;"/>`)},
		{"brackets", "nesting", "<e:s> <e:p> " + repeat("[ <e:p> ", 51)},
		{"collections", "nesting", repeat("(", 51)},
		{"reified triples", "nesting", repeat("<< ", 51)},
		{"triple terms", "nesting", "<e:s> <e:p> " + repeat("<<( <e:s> <e:p> ", 51)},
		{"annotations", "nesting", "<e:s> <e:p> 1 " + repeat("{| <e:p> 1 ", 51)},
		{"elements", "nesting", inRDF(repeat("<e:C><e:p>", 25))},
		{"elements of a literal", "nesting", describing(`<e:p rdf:parseType="Literal">` + repeat("<b>", 50))},
		{"entities", "nesting", withDTD(entityTower("", 50, 1), "<e:p>&e50;</e:p>")},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := assertFault(t, readError(c.document, syntax.Options{Name: "in", Limits: limits}), fault.Limit, "limits."+c.limit)
			if got.Limit != c.limit || got.File != "in" || got.Line == 0 || got.Column == 0 {
				t.Errorf("got %+v", got)
			}
		})
	}
}

func TestLimitsMayBeReached(t *testing.T) {
	text := strings.Repeat("x", 100_000)
	for document, nesting := range map[string]int64{
		`<e:s> <e:p> [ <e:p> ("` + text + `") ], [] .`: 2,
		describing("<e:p>" + text + "</e:p>"):          3,
	} {
		exact := syntax.Limits{InputBytes: int64(len(document)), TermBytes: int64(len(`"` + text + `"`)), Nesting: nesting}
		if err := readError(document, syntax.Options{Limits: exact}); err != nil {
			t.Error(err)
		}
		for name, less := range map[string]syntax.Limits{
			"inputBytes": {InputBytes: exact.InputBytes - 1, TermBytes: exact.TermBytes, Nesting: exact.Nesting},
			"termBytes":  {InputBytes: exact.InputBytes, TermBytes: exact.TermBytes - 1, Nesting: exact.Nesting},
			"nesting":    {InputBytes: exact.InputBytes, TermBytes: exact.TermBytes, Nesting: exact.Nesting - 1},
		} {
			assertFault(t, readError(document, syntax.Options{Limits: less}), fault.Limit, name)
		}
	}
}

// longDocuments are a start, a part to repeat and an end. Most make a single line.
var longDocuments = map[string][3]string{
	"N-Triples":  {"", "<http://example.org/people/saussure> <http://example.org/vocabulary#name> \"Ferdinand de Saussure\"@fr .\n", ""},
	"escapes":    {"", `<e:s> <e:p> "Gen\u00E8ve" <e:g> .` + "\n", ""},
	"statements": {"@base <http://h/a/> . @prefix : <e:> . :g {", ":s a <../C> ; :p [ :q 1.5, 'x'^^:t ] {| :p << :a :b :c >> |} . ", "}"},
	"objects":    {"<e:s> <e:p> 0", ", 'x'@en", "."},
	"collection": {"<e:s> <e:p> (", "<e:member> ", ")."},
	"comment":    {"#", "a long comment ", ""},
}

func longDocument(parts [3]string, repeats int) string {
	return parts[0] + strings.Repeat(parts[1], repeats) + parts[2]
}

func TestTurtleFamilyAllocatesNothingPerStatement(t *testing.T) {
	for name, parts := range longDocuments {
		document := longDocument(parts, 50_000)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := syntax.Read(strings.NewReader(document), syntax.Options{Limits: roomy}, ignore)
		runtime.ReadMemStats(&after)
		count, size := after.Mallocs-before.Mallocs, after.TotalAlloc-before.TotalAlloc
		if err != nil || count > 200 || size > 150_000 {
			t.Errorf("%s: %d allocations of %d bytes in all, and the error %v", name, count, size, err)
		}
	}
}

func TestRDFXMLHoldsNothingPerStatement(t *testing.T) {
	const members = 30_000
	document := describing(`<e:p rdf:parseType="Collection">` + strings.Repeat(`<e:C xmlns:x="x:" rdf:about="e:member"/>`, members) + "</e:p>")
	var heap []uint64
	count := 0
	err := syntax.Read(strings.NewReader(document), syntax.Options{Limits: roomy}, func(*rdf.Quad) error {
		if count++; count%members == 0 {
			var stats runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&stats)
			heap = append(heap, stats.HeapAlloc)
		}
		return nil
	})
	if err != nil || len(heap) != 3 || heap[2] > heap[0]+100_000 {
		t.Errorf("the heap went through %v, with the error %v", heap, err)
	}
}

func BenchmarkRead(b *testing.B) {
	for name, parts := range longDocuments {
		document := longDocument(parts, 50_000)
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(document)))
			for b.Loop() {
				if err := syntax.Read(strings.NewReader(document), syntax.Options{Limits: roomy}, ignore); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
