package oracle

// rdfsRules are the entailment patterns of RDF and RDFS, on generalised triples. Those on datatypes are in [logic].
var rdfsRules = []rule{
	newRule("rdf-axioms", "", "rdf:nil a rdf:List . "+
		each("rdf:type rdf:subject rdf:predicate rdf:object rdf:first rdf:rest rdf:value rdf:reifies", "# a rdf:Property")),
	newRule("rdfs-axioms", "", rdfsAxioms),
	newRule("rdfD2", "?x ?p ?y", "?p a rdf:Property"),
	newRule("rdfs2", "?p rdfs:domain ?c . ?x ?p ?y", "?x a ?c"),
	newRule("rdfs3", "?p rdfs:range ?c . ?x ?p ?y", "?y a ?c"),
	newRule("rdfs4a", "?x ?p ?y", "?x a rdfs:Resource"),
	newRule("rdfs4b", "?x ?p ?y", "?y a rdfs:Resource"),
	newRule("rdfs5", "?p1 rdfs:subPropertyOf ?p2 . ?p2 rdfs:subPropertyOf ?p3", "?p1 rdfs:subPropertyOf ?p3"),
	newRule("rdfs6", "?p a rdf:Property", "?p rdfs:subPropertyOf ?p"),
	newRule("rdfs7", "?p1 rdfs:subPropertyOf ?p2 . ?x ?p1 ?y", "?x ?p2 ?y"),
	newRule("rdfs8", "?c a rdfs:Class", "?c rdfs:subClassOf rdfs:Resource"),
	newRule("rdfs9", "?c1 rdfs:subClassOf ?c2 . ?x a ?c1", "?x a ?c2"),
	newRule("rdfs10", "?c a rdfs:Class", "?c rdfs:subClassOf ?c"),
	newRule("rdfs11", "?c1 rdfs:subClassOf ?c2 . ?c2 rdfs:subClassOf ?c3", "?c1 rdfs:subClassOf ?c3"),
	newRule("rdfs12", "?p a rdfs:ContainerMembershipProperty", "?p rdfs:subPropertyOf rdfs:member"),
	newRule("rdfs13", "?c a rdfs:Datatype", "?c rdfs:subClassOf rdfs:Literal"),
}

var rdfsAxioms = signature("rdf:type", "rdfs:Resource", "rdfs:Class") +
	signature("rdfs:domain rdfs:range", "rdf:Property", "rdfs:Class") +
	signature("rdfs:subPropertyOf", "rdf:Property", "rdf:Property") +
	signature("rdfs:subClassOf", "rdfs:Class", "rdfs:Class") +
	signature("rdf:subject rdf:predicate rdf:object", "rdf:Statement", "rdfs:Resource") +
	signature("rdf:reifies", "rdfs:Resource", "rdfs:Proposition") +
	signature("rdf:first", "rdf:List", "rdfs:Resource") +
	signature("rdf:rest", "rdf:List", "rdf:List") +
	signature("rdfs:comment rdfs:label", "rdfs:Resource", "rdfs:Literal") +
	signature("rdfs:member rdfs:seeAlso rdfs:isDefinedBy rdf:value rdf:_1", "rdfs:Resource", "rdfs:Resource") +
	each("rdf:Alt rdf:Bag rdf:Seq", "# rdfs:subClassOf rdfs:Container") +
	"rdfs:ContainerMembershipProperty rdfs:subClassOf rdf:Property . " +
	"rdfs:isDefinedBy rdfs:subPropertyOf rdfs:seeAlso . " +
	"rdfs:Datatype rdfs:subClassOf rdfs:Class . " +
	"rdf:_1 a rdfs:ContainerMembershipProperty"

func signature(properties, domain, valueRange string) string {
	return each(properties, "# rdfs:domain "+domain+" . # rdfs:range "+valueRange)
}
