package rdf

// The terms that the syntaxes abbreviate. They must not be changed.
var (
	Type  = NewIRI(RDF + "type")
	First = NewIRI(RDF + "first")
	Rest  = NewIRI(RDF + "rest")
	Nil   = NewIRI(RDF + "nil")
)
