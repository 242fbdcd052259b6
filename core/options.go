package core

// Options configure a [Reasoner]. The zero value reasons under OWL 2 RL, keeps sources apart and has the default limits.
type Options struct {
	Profile Profile
	// MergeSources makes the source an additional dimension, so that facts of different sources combine.
	MergeSources bool
	// Dates says how to read an uncertain date. The default is [Possible].
	Dates Dates
	// ExclusiveEnd leaves the last unit of an interval out, so that 1880–1891 and 1891–1913 do not overlap.
	ExclusiveEnd bool
	Limits       Limits
	// OnProgress, if set, is called every few milliseconds of reasoning or searching, on the goroutine that does
	// the work. It must not call the reasoner.
	OnProgress func(Progress)
}

// Profile names a set of rules.
type Profile string

// The profiles.
const (
	OWLRL   Profile = "owl-rl" // OWL 2 RL/RDF and the context operators; the default
	RDFS    Profile = "rdfs"   // RDFS entailment with datatypes
	NoRules Profile = "none"   // only what is asserted
)

// Dates names a reading of uncertain dates.
type Dates string

// The readings.
const (
	Possible Dates = "possible" // from the earliest start to the latest end
	Certain  Dates = "certain"  // from the latest start to the earliest end
)

// DateOrder says which comes first in a date such as 03/04/1666.
type DateOrder string

// The orders.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

// Limits bound what an input may cost. A zero field takes its default.
type Limits struct {
	InputBytes int64 // size of one input, with its entities expanded; default 1 GiB
	TermBytes  int64 // size of one term; default 16 MiB
	Nesting    int64 // depth of brackets, elements and triple terms; default 1,000
	Facts      int64 // facts stored, asserted and inferred; default 20,000,000
	Steps      int64 // facts looked at in one closure or one question; default 2,000,000,000
}

// Progress says how far a piece of work has come.
type Progress struct {
	Steps   int64 // facts looked at so far
	Facts   int   // facts stored so far
	Pending int   // stored facts whose consequences are still to be drawn
}

// Format names a syntax of RDF.
type Format string

// The formats. All can be read, and all but RDF/XML written. So can [CSV] and [TSV].
const (
	NTriples Format = "ntriples"
	NQuads   Format = "nquads"
	Turtle   Format = "turtle"
	TriG     Format = "trig"
	RDFXML   Format = "rdfxml"
	// Tuples is n-tuples, one to a line.
	Tuples Format = "tuples"
	// Namespaces is HFC's file of prefixes, as .ns or in YAML. It has no statements, and can only be read.
	Namespaces Format = "namespaces"
)

// Order says where the predicate stands in a line of [Tuples].
type Order string

// The orders.
const (
	Infix  Order = "infix"  // after the arguments of the domain
	Prefix Order = "prefix" // first
)

// Spelling says how [Tuples] are written. Both are always read.
type Spelling string

// The spellings.
const (
	TurtleSpelling Spelling = "turtle" // with prefixes, bare numbers and named graphs
	HFCSpelling    Spelling = "hfc"    // with every name in brackets and every literal in quotation marks
)

// Input says how to read a document.
type Input struct {
	// Name is the file name, for messages and for telling the format.
	Name string
	// Format may also be a media type. If it is empty, the name decides, and failing that the content.
	Format Format
	// BaseIRI is what relative IRIs resolve against.
	BaseIRI string
	// Mapping says which facts the rows of a table stand for. One with the columns subject, predicate and object needs none.
	Mapping string
	// DateOrder settles the dates in a table that could be read either way.
	DateOrder DateOrder
	// Order is that of [Tuples]. If it is empty, the content decides.
	Order Order
}

// LoadOptions say how to read a document and where its statements hold.
type LoadOptions struct {
	Input
	// Global ignores graph names, so that every statement holds everywhere.
	Global bool
	// Context, if set, is where the statements of the document's default graph hold.
	Context *Coordinates
	// Encoding, if set, is the pattern by which the document's triples stand for statements in contexts.
	Encoding Encoding
	// Deprecated keeps the statements of that rank, and ReferencesAsSources makes a statement's references its
	// sources. Both need the encoding [Wikidata].
	Deprecated, ReferencesAsSources bool
	// Lenient skips, with a warning for each, the rows and statements that cannot be read. A context with a bad
	// description then holds nowhere.
	Lenient bool
	// OnWarning, if set, hears at once of what [Reasoner.Reason] will also report about this document.
	OnWarning func(Warning)
}

// Coordinates pick a time and values of dimensions. What is left empty is not restricted.
type Coordinates struct {
	// Time is one date or "start/end", with ".." for an open side.
	Time   string
	Source Term
	// Dimensions holds values of the user's own dimensions, by the IRI of the dimension.
	Dimensions map[string]Term
}

// Filter selects facts. The zero value selects all that are not trivial.
type Filter struct {
	Subject, Predicate, Object Term
	// At keeps the facts that overlap these coordinates.
	At Coordinates
	// Throughout keeps only the facts that cover At.
	Throughout bool
	// All includes trivial inferences, such as x owl:sameAs x.
	All bool
}

// EntailsOptions say how to read a goal and where it must hold.
type EntailsOptions struct {
	Input
	// At keeps the worlds in which the goal may hold.
	At Coordinates
	// Throughout asks for all of those worlds instead of one.
	Throughout bool
}

// ConflictOptions widen what counts as a conflict.
type ConflictOptions struct {
	// UniqueNames also reports two IRIs found equal that no asserted owl:sameAs of the default graph links.
	UniqueNames bool
}

// Selection names a part of the facts.
type Selection string

// The parts that an export can be limited to.
const (
	Asserted Selection = "asserted"
	Inferred Selection = "inferred"
)

// ExportOptions say what to write, and how.
type ExportOptions struct {
	// Format is TriG by default, or Turtle with an Encoding. N-Triples and Turtle are refused when they would lose a context.
	Format Format
	// Only limits the export to asserted or to inferred facts.
	Only Selection
	// All includes trivial inferences.
	All bool
	// ReuseGraphs puts an inferred fact in the user's graph, where one has exactly its context.
	ReuseGraphs bool
	// Order and Spelling are for [Tuples], by default infix and Turtle's.
	Order    Order
	Spelling Spelling

	// Encoding, if set, writes the contexts as plain triples. The options below need one.
	Encoding Encoding
	// WithInferred encodes the inferred facts as well as the asserted ones.
	WithInferred bool
	// NoOntology leaves out the ontology of the pattern.
	NoOntology bool
	// Modules are optional parts of the NdFluents ontology.
	Modules []Module
	// Axioms, if not nil, are the only kinds that NdPropertiesPlus copies.
	Axioms []AxiomKind
	// OnWarning, if set, hears of what the pattern could not carry, once the export is complete.
	OnWarning func(Warning)
}
