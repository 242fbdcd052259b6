package syntax

import (
	"errors"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/lexical"
	"w3id.org/situ/core/internal/syntax/tuples"
)

const whiteSpace = " \t\r\n"

// looksLikeXML tells a tag from an IRI by the white space after its name, which the root of RDF/XML must have
// to declare a namespace.
func looksLikeXML(head string) bool {
	rest, opens := strings.CutPrefix(strings.TrimLeft(head, whiteSpace), "<")
	if !opens {
		return false
	}
	if strings.HasPrefix(rest, "!--") {
		return true
	}
	end := strings.IndexAny(rest, whiteSpace)
	if end < 0 {
		return false
	}
	prefix, local, prefixed := strings.Cut(strings.TrimLeft(rest[:end], "?!"), ":")
	return lexical.IsXMLName([]byte(prefix)) && (!prefixed || lexical.IsXMLName([]byte(local)))
}

// sniffTuples tells HFC's files from RDF. Its tuples go by the ending .nt too.
func sniffTuples(doc *input.Document, promised Format, prefixes map[string]string) Format {
	const further = 64 << 10
	if promised != "" && promised != NTriples {
		return promised
	}
	if tuples.RecognisesNamespaces(doc.Head()) {
		return Namespaces
	}
	is, undecided := tuples.Recognises(doc.Head()[:strings.LastIndexAny(doc.Head(), "\r\n")+1], prefixes)
	if undecided {
		is, _ = tuples.Recognises(doc.Peek(further), prefixes)
	}
	if is {
		return Tuples
	}
	return promised
}

// explain rewords a syntax error whose real cause is that the input is of another kind altogether.
// Guessing only after a failure means that a guess can never reject a valid document.
func explain(err error, format Format, head string) error {
	failure, ok := errors.AsType[*fault.Error](err)
	if !ok || failure.Code != fault.Syntax {
		return err
	}
	switch found := foreignContent(head); {
	case found != "":
		failure.Message = "expected N-Triples, N-Quads, Turtle, TriG, RDF/XML or a table, found " + found
	case format != RDFXML && looksLikeXML(head):
		failure.Message += "; the input looks like XML, so try the format " + string(RDFXML)
	case format == NTriples && strings.HasPrefix(failure.Text, `"`) && strings.Contains(failure.Message, `"."`):
		failure.Message += "; if its lines have more than three terms, try the format " + string(Tuples)
	case format == RDFXML && !looksLikeXML(head) && strings.Trim(head, whiteSpace) != "":
		failure.Message += "; the input does not look like RDF/XML, so try the format " + string(Turtle)
	}
	return err
}

// foreignContent names what head is the start of, and what to do about it, if that is a usual mistake for RDF.
func foreignContent(head string) string {
	if name := compression(head); name != "" {
		return name + " data; decompress it first, or if it is a spreadsheet, save it as CSV"
	}
	const convert = "; save the ontology as Turtle or RDF/XML"
	text := strings.ToLower(strings.Join(strings.Fields(head), ""))
	switch {
	case hasAnyPrefix(text, `{"`, `[{`, `["`):
		return "JSON; if it is JSON-LD, convert it to N-Quads first"
	case hasAnyPrefix(text, "<!doctypehtml", "<html") || strings.HasPrefix(text, "<?xml") && strings.Contains(text, "?><!doctypehtml"):
		return "an HTML page; a download may have saved the page instead of the data"
	case looksLikeXML(head) && strings.Contains(text, "<ontologyxmlns"):
		return "OWL/XML" + convert
	case hasAnyPrefix(text, "prefix(", "ontology("):
		return "OWL functional syntax" + convert
	case hasAnyPrefix(strings.TrimLeft(head, whiteSpace), "Prefix: ", "Ontology: "):
		return "OWL Manchester syntax" + convert
	default:
		return ""
	}
}

func compression(head string) string {
	switch {
	case strings.HasPrefix(head, "\x1f\x8b"):
		return "gzip"
	case strings.HasPrefix(head, "PK\x03\x04"):
		return "zip"
	case strings.HasPrefix(head, "BZh") && strings.Contains(head, "1AY&SY"):
		return "bzip2"
	case strings.HasPrefix(head, "\xfd7zXZ"):
		return "xz"
	case strings.HasPrefix(head, "\x28\xb5\x2f\xfd"):
		return "Zstandard"
	default:
		return ""
	}
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(text, prefix) {
			return true
		}
	}
	return false
}
