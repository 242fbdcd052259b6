package syntax_test

import (
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/syntax"
)

func withDTD(declarations, properties string) string {
	return "<!DOCTYPE rdf:RDF [" + declarations + "]>" + describing(properties)
}

func TestEntities(t *testing.T) {
	assertReads(t, withDTD(`
		<!-- it's <!ENTITY ns "commented:"> -->
		<!ENTITY inner "&ns;inner#">
		<!ENTITY ns 'http://h/'>
		<!ENTITY ns "second:">
		<!ELEMENT e:p ANY>
		<!ENTITY unused SYSTEM "other.xml">
		<!ENTITY quoted '"a>&#38;#60;&amp;&#xE9;"'>
		<!ENTITY markup '<e:p rdf:resource="&inner;m"/>'>`, `
		<e:p rdf:resource="&inner;o" e:q="&quoted;"/>
		&markup;
		<e:p>&quoted;<!-- &nothing; --><![CDATA[&ns;]]></e:p>`), syntax.Options{},
		`<http://h/inner#o> <e:q> "\"a><&é\""`,
		"<e:s> <e:p> <http://h/inner#o>",
		"<e:s> <e:p> <http://h/inner#m>",
		`<e:s> <e:p> "\"a><&é\"&ns;"`)
}

func TestBadEntities(t *testing.T) {
	for declarations, message := range map[string]string{
		`<!ENTITY a SYSTEM "other.xml">`:                      `the external entity "a", which is never fetched`,
		`<!ENTITY a "&b;"><!ENTITY b PUBLIC "p" "other.xml">`: `the external entity "b"`,
		`<!ENTITY % p SYSTEM "other.dtd"> %p;`:                `the parameter entity "%p;"`,
		`<!ENTITY a "&b;"><!ENTITY b "&a;">`:                  "contains itself",
		`<!ENTITY a "&b;a;"><!ENTITY b "&#38;">`:              `a lone "&"`,
		`<!ENTITY a "&#xD800;">`:                              "a character reference",
		`<!ENTITY a>`:                                         `expected <!ENTITY name "value">`,
	} {
		assertFault(t, readError(withDTD(declarations, "<e:p>&a;</e:p>"), syntax.Options{}), fault.Syntax, message)
	}
}

func TestWhiteSpaceInXML(t *testing.T) {
	assertReads(t, inRDF("<rdf:Description e:p='a\r\n\tb&#10;'><e:p>a\r\n\tb&#13;</e:p></rdf:Description>"), syntax.Options{},
		`_:#1 <e:p> "a  b\n"`,
		`_:#1 <e:p> "a\n\tb\r"`)
}

func TestXMLLiteralIsCanonical(t *testing.T) {
	const (
		content   = `<a xmlns="d:" xmlns:z="a:" xmlns:unused="u:" z:k='"' e:k="" b="&#9;"><e:b xml:lang="en"/><c xmlns=""/></a><e:b/><!--c--><![CDATA[<&>]]><?p i?>`
		canonical = `<a xmlns="d:" xmlns:e="e:" xmlns:z="a:" b="&#x9;" z:k="&quot;" e:k=""><e:b xml:lang="en"></e:b><c xmlns=""></c></a>` +
			`<e:b xmlns:e="e:"></e:b><!--c-->&lt;&amp;&gt;<?p i?>`
	)
	assertReads(t, describing(`<e:p rdf:parseType="Literal">`+content+"</e:p>"), syntax.Options{},
		`<e:s> <e:p> "`+strings.ReplaceAll(canonical, `"`, `\"`)+`"^^<rdf:XMLLiteral>`)
}

func TestNodeIDThatOnlyXMLCanSpell(t *testing.T) {
	assertReads(t, describing(`<e:p rdf:nodeID="a."/><e:p rdf:nodeID="a"/><e:q rdf:nodeID="a."/>`), syntax.Options{},
		"<e:s> <e:p> _:#1", "<e:s> <e:p> _:a", "<e:s> <e:q> _:#1")
}

func TestWarningsOfRDFXML(t *testing.T) {
	const spaced = `<e:p rdf:resource=" e:a b|c "/>`
	for _, c := range []struct {
		code, document string
		want           []string
	}{
		{"escaped-iri", describing(spaced + spaced), []string{"<e:s> <e:p> <e:a%20b%7Cc>", "<e:s> <e:p> <e:a%20b%7Cc>"}},
		{"unknown-parse-type", describing(`<e:p rdf:parseType="Other">a</e:p>`), []string{`<e:s> <e:p> "a"^^<rdf:XMLLiteral>`}},
		{"needs-version", describing(`<e:p rdf:parseType="Triple"><e:C/></e:p><e:q/>`), []string{`<e:s> <e:q> ""`}},
		{"external-dtd", `<!DOCTYPE rdf:RDF SYSTEM "other.dtd">` + describing("<e:p/>"), []string{`<e:s> <e:p> ""`}},
		{"default-attributes", withDTD(`<!ATTLIST e:p xml:lang CDATA "en">`, "<e:p/>"), []string{`<e:s> <e:p> ""`}},
	} {
		assertReads(t, c.document, syntax.Options{}, c.want...)
		var codes []string
		err := readError(c.document, syntax.Options{OnWarning: func(w fault.Warning) { codes = append(codes, w.Code) }})
		if err != nil || !slices.Equal(codes, []string{c.code}) {
			t.Errorf("got the warnings %v and the error %v, want only %s", codes, err, c.code)
		}
	}
}

func TestANamespaceIsDeclaredAsItIsRead(t *testing.T) {
	prefixes := map[string]string{}
	options := syntax.Options{OnPrefix: func(name, iri string) { prefixes[name] = iri }}
	assertReads(t, describing(`<n:p xmlns:n='e:a "b/'/>`), options, `<e:s> <e:a%20%22b/p> ""`)
	if prefixes["n"] != "e:a%20%22b/" {
		t.Errorf("the prefixes are %q", prefixes)
	}
}
