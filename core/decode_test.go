package core_test

import (
	"strings"
	"testing"

	"w3id.org/situ/core"
)

const foreign = `@prefix nd: <http://purl.org/NET/NdFluents#> . @prefix d4: <http://www.emse.fr/~zimmermann/Ontologies/4dfluents.ttl#> . @prefix time: <http://www.w3.org/2006/time#> .
@prefix nell: <https://w3id.org/nellrdf/metadata/> . @prefix ndp: <http://w3id.org/nd/properties#> . @prefix cp: <urn:cp:> . @prefix cp1: <urn:cp1:> .
`

const quoted = `:s rdf:subject :a ; rdf:predicate :p ; rdf:object :b `

func TestDecodingOtherPeoplesFiles(t *testing.T) {
	for _, test := range []struct {
		encoding       core.Encoding
		document, want string
		warning        string
	}{
		{core.Reification, quoted + `.`, "source=:s", ""},
		{core.Reification, `:g situ:during "1804" . :g {` + quoted + `}`, "1804", ""},
		{core.Reification, `:from rdfs:subPropertyOf situ:start . :g {` + quoted + `; :from 1804 }`, "1804/..", ""},
		{core.Reification, `:of rdfs:subPropertyOf rdf:subject . [ :of :a ; rdf:predicate :p ; rdf:object :b ; situ:source :x ] .`, "source=:x", ""},
		{core.Reification, `:g {` + quoted + `; situ:start 1800 ; situ:latestEnd 1810 }`, "1800/1810", ""},
		{core.Reification, `:g {` + quoted + `; situ:earliestStart 1800 }`, "1800/..", ""},
		{core.Reification, `:g {` + quoted + `; time:hasTime [ time:inXSDgYear 1804 ] }`, "1804", ""},
		{core.RDF12, `:g { << :a :p :b >> situ:during [ time:hasBeginning [ time:inXSDgYear 1800 ] ; situ:end 1810 ] }`, "1800/1810", ""},
		{core.NdFluents, `:a1 :p :b ; d4:temporalPartOf :a ; d4:temporalExtent :t . :t time:inXSDgYear 1804 .`, "", "undated-interval"},
		{
			core.Companion, `:a :p1 :b ; :p1id :s ; :q1 :c ; :q1id :s . :s situ:end 1804 .
			:p1 :companionPropertyOf :p . :p1id :idPropertyOf :p1 . :q1 :companionPropertyOf :q . :q1id :idPropertyOf :q1 .`, "../1804", "",
		},
		{core.NdFluents, `:a1 :p :b ; nell:provenancePartOf :a ; nell:provenanceExtent _:node1x . _:node1x situ:during "2000" .`, "source=_:", ""},
		{core.RDF12, `<< :a :p :b >> situ:during "1804" .`, "1804", ""},
		{core.Singleton, `:a :p1 :b . :p1 rdf:singletonPropertyOf :p ; situ:end 1804 .`, "../1804", ""},
		{core.Companion, `:a :p1 :b ; :p1id :s . :p1 rdf:companionPropertyOf :p . :p1id rdf:idPropertyOf :p1 . :s situ:end 1804 .`, "../1804", ""},
		{core.NAry, `:a :ps [ :pv :b ; situ:end 1804 ] . :ps :statementPropertyOf :p . :pv :valuePropertyOf :p .`, "../1804", ""},
		{core.OWLC, place + `:a :p :x . :x cp1:p :b ; a :contextualRelation ; :place :Geneva, "1889"^^xsd:date .`, "1889 :place=:Geneva", ""},
		{core.FourDFluents, `:a1 :p :b1 ; d4:temporalPartOf :a ; d4:temporalExtent :t . :b1 d4:temporalPartOf :b ; d4:temporalExtent :t . :t situ:start 508 .`, "0508/..", ""},
		{core.NdFluents, `:a1 :p :b ; d4:temporalPartOf :a ; d4:temporalExtent :t .`, "", "undated-interval"},
		{core.NdFluents, `:a1 :p :b ; nell:provenancePartOf :a ; nell:provenanceExtent :x . :x situ:during "2000" .`, "source=:x", ""},
		{core.NdFluents, `:in rdfs:subPropertyOf nd:contextualExtent . :a1 :p :b ; nd:contextualPartOf :a ; :in :Bern .`, ":in=:Bern", ""},
		{core.NdFluents, `:in rdfs:subPropertyOf nd:contextualExtent . :a1 :p :b ; nd:contextualPartOf :a ; :in :era . :era time:hasEnd :i .`, ":in=:era", ""},
		{
			core.NdFluentsNested, `:a2 :p :b ; nd:contextualPartOf :a1, :a ; d4:temporalExtent "1805/1820" .
			:a1 nd:contextualPartOf :a ; d4:temporalExtent "1800/1810" ; nd:contextualExtent :x .`, "1805/1810 source=:x", "",
		},
		{core.NdPropertiesMinus, `:a :p1 :b . :p1 ndp:contextualPropertyOf :p ; ndp:contextualExtent [ situ:during "1804" ] .`, "1804", ""},
	} {
		t.Run(test.document, func(t *testing.T) {
			r := decoding(t, test.encoding, foreign+test.document)
			rows := r.facts(core.Filter{Predicate: ex("p")})
			if len(rows) != 1 || !strings.HasPrefix(rows[0], ":a :p :b | "+test.want) || strings.HasSuffix(rows[0], "everywhere") {
				t.Errorf("got %q, want it in %s", rows, test.want)
			}
			if warnings := r.summary().Warnings; (len(warnings) > 0) != (test.warning != "") || len(warnings) > 0 && warnings[0].Code != test.warning {
				t.Errorf("got the warnings %v, want %q", warnings, test.warning)
			}
		})
	}
}

func TestDecodingUsesDeclarationsOfEarlierLoads(t *testing.T) {
	r := reasoning(t, place)
	r.must(r.load(quoted+`; :place :Bern .`, core.LoadOptions{Encoding: core.Reification}))
	expectRows(t, r.facts(core.Filter{Predicate: ex("p")}), ":a :p :b | :place=:Bern")
}

func TestAnnotationsStayTiedToTheirStatement(t *testing.T) {
	expectRows(t, decoding(t, core.Reification, `:g {`+quoted+`; :strength 1 }`).facts(core.Filter{}),
		":a :p :b | source=:g", ":s :strength 1 | source=:g", ":s rdf:reifies <<( :a :p :b )>> | source=:g")
}

func TestAnAnnotatedTripleIsStillAsserted(t *testing.T) {
	warnings := decoding(t, core.RDF12, `:a :p :b {| situ:during "1804" |} .`).summary().Warnings
	if len(warnings) != 1 || warnings[0].Code != "also-global" {
		t.Errorf("got %v", warnings)
	}
}

func TestWhatCannotBeDecodedStaysAsItIs(t *testing.T) {
	const part = `:a1 :p 1 ; a nd:ContextualPart ; `
	for _, test := range []struct {
		encoding          core.Encoding
		document, mention string
	}{
		{core.Reification, `:s a rdf:Statement ; rdf:subject :a ; rdf:object :b .`, ":s is a statement without its predicate"},
		{core.Reification, quoted + `, :c .`, ":s is a statement with two objects"},
		{core.Reification, `:s rdf:subject 1 ; rdf:predicate :p ; rdf:object :b .`, "RDF does not allow"},
		{core.RDF12, `:s rdf:reifies :a .`, ":s reifies something"},
		{core.NAry, `:a :ps :s . :ps :statementPropertyOf :p .`, ":s is a statement without its object"},
		{core.Singleton, `:p1 :singletonPropertyOf :p .`, ":p1 stands for a statement"},
		{core.Companion, `:a :p1 :b . :p1 :companionPropertyOf :p .`, ":p1 is a companion property"},
		{core.OWLC, `:a owlc:representedBy :s . :s a owlc:ContextualRelation .`, ":s represents :a as a member of no class"},
		{core.NdFluents, part + `nd:contextualPartOf :a .`, ":a1 is a contextual part without an extent"},
		{core.NdFluents, part + `nd:contextualExtent :x . :x a nd:Context .`, ":a1 is a contextual part of nothing"},
		{core.NdFluents, part + `nd:contextualPartOf :a, :b ; nd:contextualExtent :x .`, ":a1 is a part of two wholes"},
		{core.NdFluents, part + `nd:contextualPartOf :a1 ; nd:contextualExtent :x .`, ":a1 is a part of :a1"},
		{core.NdFluents, part + `nd:contextualPartOf :a ; d4:temporalExtent "soon" .`, "unreadable date"},
		{core.NdFluents, part + `nd:contextualPartOf :a ; d4:temporalExtent :t . :t situ:start 1800 ; situ:latestEnd 1810 .`, "dates are uncertain"},
		{core.NdFluents, part + `nd:contextualPartOf :a ; nd:contextualExtent :t . :t situ:latestEnd 1810 .`, "dates are uncertain"},
		{core.NdFluents, part + `nd:contextualPartOf :a ; d4:temporalExtent :t . :t situ:start 1800 ; time:hasEnd :i .`, "dated with time:hasEnd"},
		{core.NdFluents, part + `nd:contextualPartOf :a ; nd:contextualExtent :t . :t time:inXSDgYear 1804 .`, "dated with time:inXSDgYear"},
		{
			core.NdFluents, `:a1 :p :b1 ; nd:contextualPartOf :a ; nd:contextualExtent :x . :b1 nd:contextualPartOf :b ; nd:contextualExtent :y .`,
			":a1 :p :b1 relates parts that are in different contexts",
		},
	} {
		t.Run(test.document, func(t *testing.T) {
			r := decoding(t, test.encoding, foreign+test.document)
			expectSame(t, "", r.statements(), open(t, core.Options{Profile: core.NoRules}, foreign+test.document).statements())
			warnings := r.summary().Warnings
			if len(warnings) != 2 || !strings.Contains(warnings[0].Message, test.mention) || warnings[0].Line != 6 || warnings[1].Code != "undecoded" {
				t.Errorf("got %v", warnings)
			}
		})
	}
}

func TestANodeWithManyLinksMeetsTheLimitOnSteps(t *testing.T) {
	const n = 10_000
	for encoding, document := range map[core.Encoding]string{
		core.OWLC:        `:a owlc:representedBy :s . :s a :C .` + repeat(n, `:s owlc:validityContextExtent :g%[1]d .`),
		core.Reification: quoted + `.` + repeat(n, `:s rdf:object :o%[1]d .`),
		core.NdFluents:   `:a1 :p 1 ; nd:contextualPartOf :a .` + repeat(n, `:a1 nd:contextualExtent :x%[1]d .`),
		core.Companion:   `:p1 :companionPropertyOf :p . :id :idPropertyOf :p1 .` + repeat(n, `:a :p1 :o%[1]d ; :id :s%[1]d .`),
	} {
		r := open(t, core.Options{Limits: core.Limits{Steps: 100 * n}})
		expectError(t, r.load(foreign+document, core.LoadOptions{Encoding: encoding}), core.CodeLimit, "steps")
	}
}

func TestAnEncodedDocumentTakesNoContext(t *testing.T) {
	const claim = `:c rdf:subject :a ; rdf:predicate :p ; rdf:object :b ; situ:start 1600 .`
	err := reasoning(t).load(claim, core.LoadOptions{Encoding: core.Reification, Context: &core.Coordinates{Source: ex("s")}})
	expectError(t, err, core.CodeOption, "no option context")
}
