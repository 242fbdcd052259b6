// Package vocab gives the built-in terms fixed IDs, so that rules can name them as constants.
package vocab

import "w3id.org/situ/core/internal/term"

// Predicates of the notes that the reasoner keeps for itself. A note is stored like a fact and has a context
// like one, but no result shows it and no open predicate matches it.
const (
	Instance     term.ID                 = iota + 1 // a rule specialised to a part of the schema
	Conflict                                        // a match of a rule that concludes false
	Clash                                           // a match that equates two different values
	Incomparable                                    // a match that equates literals whose values are not known
	EndsIn                                          // a list cell from which a list runs to rdf:nil
	CellOf                                          // a cell, and the list of an axiom that it is part of
	Suspect                                         // a cell whose member may conflict with another
	Precedes                                        // a suspect cell, and a later one
	Below                                           // the class of a restriction, and a superclass at any distance
	Reaches                                         // a class on a cycle, and a superclass on that cycle
	Doubt                                           // no predicate, but the dimension that keeps the contexts with doubtful dates apart
	Tuple                                           // a tuple of a relation that is not binary; the one note that may be asserted
	Span                                            // a fact with one of its longest bounded intervals, as a tuple
	Relation                                        // a tuple, and its predicate
	Mentions                                        // a tuple, and any name in it
	DomainPart                                      // a tuple, and the arguments of its domain
	RangePart                                       // a tuple, and the arguments of its range
	ExtraPart                                       // a tuple, and its extra arguments
	Under                                           // a component of a Cartesian type, and itself or a class above it
	firstColumn                                     // a tuple or a Cartesian type, and what stands at one place in it
	firstPath    = firstColumn + Columns            // the ends of a path of one of the user's rules, with a predicate for each path
	lastNote     = firstPath + Paths - 1
)

// Columns is the most that a tuple or a Cartesian type may have.
const Columns = 64

// Column returns the note predicate for one of them, counting from 0.
func Column(n int) term.ID { return firstColumn + term.ID(n) }

// Paths is the number of note predicates for paths.
const Paths = 200

// Path returns one of them.
func Path(n int) term.ID { return firstPath + term.ID(n) }

// The built-in terms.
const (
	Zero = lastNote + 1 + iota // the integer 0
	One                        // the integer 1

	// RDF

	Type
	First
	Rest
	Nil
	Property
	List
	Statement
	Subject
	Predicate
	Object
	Value
	Alt
	Bag
	Seq
	Reifies
	FirstMember

	// RDFS

	SubClassOf
	SubPropertyOf
	Domain
	Range
	Resource
	RDFSClass
	RDFSDatatype
	Container
	ContainerMembershipProperty
	Proposition
	Member
	Label
	Comment
	SeeAlso
	IsDefinedBy

	// OWL

	Thing
	Nothing
	Class
	ObjectProperty
	DatatypeProperty
	AnnotationProperty
	FunctionalProperty
	InverseFunctionalProperty
	ReflexiveProperty
	IrreflexiveProperty
	SymmetricProperty
	AsymmetricProperty
	TransitiveProperty
	AllDifferent
	AllDisjointClasses
	AllDisjointProperties
	Ontology
	SameAs
	DifferentFrom
	Members
	DistinctMembers
	EquivalentClass
	EquivalentProperty
	DisjointWith
	PropertyDisjointWith
	DisjointUnionOf
	InverseOf
	PropertyChainAxiom
	HasKey
	SourceIndividual
	AssertionProperty
	TargetIndividual
	TargetValue
	IntersectionOf
	UnionOf
	ComplementOf
	OneOf
	OnProperty
	OnProperties
	OnDataRange
	OnClass
	SomeValuesFrom
	AllValuesFrom
	HasValue
	HasSelf
	Cardinality
	MinCardinality
	MaxCardinality
	QualifiedCardinality
	MinQualifiedCardinality
	MaxQualifiedCardinality
	WithRestrictions
	DatatypeComplementOf
	Imports
	VersionIRI
	VersionInfo
	Deprecated
	PriorVersion
	BackwardCompatibleWith
	IncompatibleWith

	// Situ

	Start
	End
	EarliestStart
	LatestStart
	EarliestEnd
	LatestEnd
	During
	Source
	Within

	// OWL^C

	ValidityContextExtent
	AdditionalContextExtent
	OperatorOnClass
	OperatorOnProperty
	InSomeContextOf
	InAllContextOf
	InThisContext

	// Relations of any arity

	Extra
	DomainArity
	RangeArity
	ExtraArity
	InGraph
	ThingPlus
	CartesianType
	MixedProperty
	AnyType

	firstDatatype // the supported datatypes follow, in their own order
)
