package appraise

// columns are the encodings of the table. The papers have the first six.
var columns = []string{"reification", "nary", "singleton", "ndfluents", "ndproperties-minus", "ndproperties-plus", "companion", "ndterms", "owlc"}

// row is an instance of a pD* rule, with its cells in Tables 1 and 2 of the NdProperties paper.
type row struct{ rule, premises, conclusion, published string }

// surrogates are the blank nodes that pD* lets stand for a literal.
var surrogates = map[string]string{"_:l": `"l"`, "_:one": `"1"^^<http://www.w3.org/2001/XMLSchema#integer>`}

var table = []row{
	{"lg", `:v :p "l"`, `:v :p _:l`, "P P P P P P"},
	{"gl", `:v :p _:l`, `:v :p "l"`, "P P P P P P"},
	{"rdf1", `:v :p :w`, `:p a rdf:Property`, "- - P P P P"},
	{"rdf2-D", `:v :p 1`, `_:one a xsd:integer`, "P P P P P P"},
	{"rdfs1", `:v :p "l"`, `_:l a rdfs:Literal`, "P P P P P P"},
	{"rdfs2", `:p rdfs:domain :u . :v :p :w`, `:v a :u`, "- - P! - - P!"},
	{"rdfs3", `:p rdfs:range :u . :v :p :w`, `:w a :u`, "- - P! - - P!"},
	{"rdfs4a", `:v :p :w`, `:v a rdfs:Resource`, "P P P P P P"},
	{"rdfs4b", `:v :p :w`, `:w a rdfs:Resource`, "P P P P P P"},
	{"rdfs7x", `:p rdfs:subPropertyOf :q . :v :p :w`, `:v :q :w`, "- - NC! P - -"},
	{"rdfp1", `:p a owl:FunctionalProperty . :u :p :v , :w`, `:v owl:sameAs :w`, "- - P! - - P!"},
	{"rdfp2", `:p a owl:InverseFunctionalProperty . :u :p :w . :v :p :w`, `:u owl:sameAs :v`, "- - P! - - P!"},
	{"rdfp3", `:p a owl:SymmetricProperty . :v :p :w`, `:w :p :v`, "- - NC! P - P"},
	{"rdfp4", `:p a owl:TransitiveProperty . :u :p :v . :v :p :w`, `:u :p :w`, "- - NC! P - P"},
	{"rdfp5a", `:v :p :w`, `:v owl:sameAs :v`, "P P P P P P"},
	{"rdfp5b", `:v :p :w`, `:w owl:sameAs :w`, "P P P P P P"},
	{"rdfp8ax", `:p owl:inverseOf :q . :v :p :w`, `:w :q :v`, "- - NC! P - P"},
	{"rdfp8bx", `:p owl:inverseOf :q . :v :q :w`, `:w :p :v`, "- - NC! P - P"},
	{"rdfp11", `:u :p :v . :u owl:sameAs :u2 . :v owl:sameAs :v2`, `:u2 :p :v2`, "P P NC! - P P"},
	{"rdfp14a", `:v owl:hasValue :w ; owl:onProperty :p . :u :p :w`, `:u a :v`, "- - P! - - -"},
	{"rdfp14bx", `:v owl:hasValue :w ; owl:onProperty :p . :u a :v`, `:u :p :w`, "NC NC NC NC NC NC"},
	{"rdfp15", `:v owl:someValuesFrom :w ; owl:onProperty :p . :u :p :x . :x a :w`, `:u a :v`, "- - P! - - -"},
	{"rdfp16", `:v owl:allValuesFrom :w ; owl:onProperty :p . :u a :v ; :p :x`, `:x a :w`, "- - P! - - -"},
}
