package protocol

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

const prefixes = "@prefix : <http://example.org/> . @prefix situ: <https://w3id.org/situ#> .\n" +
	"@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"

func encode(parts ...string) []byte {
	var encoded []byte
	for _, part := range parts {
		encoded = append(binary.LittleEndian.AppendUint32(encoded, uint32(len(part))), part...)
	}
	return encoded
}

// finish drives a call to its end, giving it the input a few bytes at a time.
func finish(s *Server, id CallID, input string) (outputs []string, last Event) {
	const pieceSize = 7
	for inputBytes := 0; ; {
		switch event := s.Resume(id, inputBytes); event.Kind {
		case Input:
			inputBytes = copy(event.Data, input[:min(pieceSize, len(input))])
			input = input[inputBytes:]
		case Output:
			outputs = append(outputs, string(event.Data))
		case Progress:
		default:
			return outputs, event
		}
	}
}

func mustRun(t *testing.T, s *Server, input string, parts ...string) (outputs []string, result string) {
	t.Helper()
	outputs, last := finish(s, s.Start(encode(parts...)), input)
	if last.Kind != Done {
		t.Fatalf("%v failed: %s", parts, last.Data)
	}
	return outputs, string(last.Data)
}

func serverWith(t *testing.T, trig string) *Server {
	t.Helper()
	s := new(Server)
	mustRun(t, s, "", "open")
	mustRun(t, s, prefixes+trig, "load")
	return s
}

func chain(length int) string {
	var trig strings.Builder
	for i := range length {
		fmt.Fprintf(&trig, ":n%d :next :n%d .\n", i, i+1)
	}
	return trig.String()
}

func TestFactsComeAsRowsOverTables(t *testing.T) {
	s := serverWith(t, `:p a owl:SymmetricProperty . :a :p :a . :g situ:during "1804/1813" . :g { :a :p :b }`)
	outputs, _ := mustRun(t, s, "", "facts", "predicate", ":p", "prefixed", "true")
	want := `{"rows":[0,1,0,0,-1,0,1,2,1,3,2,1,0,1,-2],"terms":[":a",":p",":b",":g"],` +
		`"contexts":[{},{"start":"1804","end":"1813"}]}`
	if len(outputs) != 1 || outputs[0] != want {
		t.Errorf("got %s\nwant %s", outputs, want)
	}
}

func TestBatchesAreBounded(t *testing.T) {
	long := strings.Repeat("x", batchTermBytes)
	for name, test := range map[string]struct {
		trig    string
		batches int
	}{
		"by facts": {chain(2*batchFacts + 1), 3},
		"by bytes": {fmt.Sprintf(`:a :next "1%s", "2%s" .`, long, long), 2},
	} {
		outputs, _ := mustRun(t, serverWith(t, test.trig), "", "facts", "predicate", ":next")
		if len(outputs) != test.batches {
			t.Errorf("%s: %d batches, want %d", name, len(outputs), test.batches)
		}
	}
}

func TestCancelledLoadLeavesNothing(t *testing.T) {
	s := serverWith(t, "")
	id := s.Start(encode("load", "format", "ntriples"))
	line := "<http://example.org/a> <http://example.org/p> <http://example.org/b> .\n"
	if event := s.Resume(id, copy(s.Resume(id, 0).Data, line)); event.Kind != Input {
		t.Fatalf("the load stopped with %d %s", event.Kind, event.Data)
	}
	s.Cancel(id)

	if outputs, _ := mustRun(t, s, "", "facts"); len(outputs) != 0 {
		t.Errorf("the store holds %s", outputs)
	}
	if len(s.calls) != 0 {
		t.Errorf("%d calls are still held", len(s.calls))
	}
}

func TestReasoningResumesAfterCancellation(t *testing.T) {
	const length = 300
	s := serverWith(t, ":next a owl:TransitiveProperty .\n"+chain(length))
	id := s.Start(encode("reason"))
	if event := s.Resume(id, 0); event.Kind != Progress || !json.Valid(event.Data) {
		t.Fatalf("the first event is %d %s", event.Kind, event.Data)
	}
	s.Cancel(id)

	if _, holds := mustRun(t, s, fmt.Sprintf("%s :n0 :next :n%d .", prefixes, length), "entails"); holds != "true" {
		t.Errorf("entails gives %s", holds)
	}
}

func TestBadRequestsFailAndSayWhy(t *testing.T) {
	s := serverWith(t, "")
	for want, request := range map[string][]byte{
		"cut short":              encode("facts", "subject"),
		"the request is cut":     {0xff, 0xff, 0xff, 0xff, 'x'},
		`no operation \"guess\"`: encode("guess"),
		`has no field \"size\"`:  encode("reason", "size", "1"),
		"must be true or false":  encode("facts", "all", "yes"),
		"named by an IRI":        encode("facts", `"a:b"`, ":c"),
	} {
		if _, last := finish(s, s.Start(request), ""); last.Kind != Failed || !strings.Contains(string(last.Data), want) {
			t.Errorf("%q gives %s, want %s", request, last.Data, want)
		}
	}
	if event := s.Resume(12345, 0); event.Kind != Failed {
		t.Errorf("a call that was never started gives %s", event.Data)
	}
	id := s.Start(encode("load"))
	if event := s.Resume(id, len(s.Resume(id, 0).Data)+1); event.Kind != Failed {
		t.Errorf("more input than fits the buffer gives %d", event.Kind)
	}
}

func FuzzAnyRequestEndsInValidJSON(f *testing.F) {
	f.Add(encode("load", "name", "a\x00\"\\.ttl"), ":a :b")
	f.Add(encode("load", "time", "1810", "source", ":s"), prefixes+":a :b :c .")
	f.Add(encode("facts", "object", `"x"@en`, "time", "1804/.."), "")
	f.Add(encode("conflicts", "uniqueNames", "true"), "")
	f.Add(encode("contexts"), "")
	f.Add(encode("export", "encoding", "ndproperties-plus", "axioms", "domain,"), "")
	f.Add(encode("compareEncodings", "encodings", "singleton,4dfluents"), "")
	f.Add(encode("query", "text", "SELECT * { ?s ?p ?o }", "from", ":g", "prefixed", "true"), "")
	f.Add(encode("addRules", "text", "?a p ?b\n->\n?b p ?a", "name", "a.rdl"), "")
	f.Add(encode("explain", "triples", ":b\nowl:sameAs\n:c", "rule", "prp-fp", "message", "m"), "")
	f.Add(encode("explain", "predicate", ":p", "domain", ":a\n:b", "range", ":c", "extra", "1"), "")
	f.Add(encode("update", "parts", "add", "format", "tuples"), "a p b c 1 2")
	f.Add(encode("entails", "time", "1800", "throughout", "true"), ":a :p [] .")
	f.Add(encode("tuples", "argument", ":a"), "")
	f.Add(encode("match", "graph", ":g"), "")
	f.Add(encode("deleteGraph", "graph", ":g"), "")
	f.Add(encode("hierarchy", "source", ":s"), "")
	f.Add(encode("limit", "steps", "1"), "")
	f.Fuzz(func(t *testing.T, request []byte, input string) {
		s := serverWith(t, `:p a owl:FunctionalProperty . :g { :a :p :b, :c, "x"@en }`)
		if _, last := finish(s, s.Start(request), input); !json.Valid(last.Data) || strings.HasPrefix(string(last.Data), `{"code":"internal"`) {
			t.Errorf("the last event holds %s", last.Data)
		}
	})
}
