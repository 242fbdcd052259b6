// Package protocol runs calls on a reasoner as coroutines, for a host that has one thread and cannot be called back.
//
// A call runs until it needs input, has output or has worked for a few milliseconds, and then hands the host an
// [Event]. The host resumes the call or cancels it. That one mechanism gives streaming, progress and cancellation.
//
// The host finishes or cancels a call before it resumes another. The exception is a call that has given its first
// [Output]: it reads a snapshot, and may be resumed at any time.
//
// # Requests
//
// A request is a list of strings, each after its length as a little-endian uint32: the operation, and then the name
// and the value of each field. Fields are optional, and an unknown one is an error. A flag is "true" or "false".
//
//	operation         fields                                               result
//	open              profile mergeSources dates exclusiveEnd LIMITS       null
//	limit             LIMITS                                               null
//	addRules          text name baseIRI                                    null
//	clearRules                                                             null
//	query             text name baseIRI COORDINATES plain all from         {form, variables, holds, warnings}, after what give
//	                  fromNamed give format exact prefixed                 asks for: batches, a "document", or "form" alone
//	load              INPUT global COORDINATES encoding lenient deprecated warnings
//	                  referencesAsSources
//	reason                                                                 {asserted, inferred, conflicts, warnings}
//	facts             subject predicate object COORDINATES throughout all  null, after batches of facts
//	                  prefixed
//	tuples            predicate subject argument COORDINATES throughout    null, after batches of tuples
//	                  all prefixed
//	hasTuples                                                              whether some fact is no triple
//	signatures        prefixed                                             [{property, kind, domain, range, extra,
//	                                                                       validTime, characteristics}]
//	hierarchy         COORDINATES prefixed                                 {classes, properties}, each [{term, parents,
//	                                                                       equivalents, components}]
//	match             subject predicate object graph defaultGraph          null, after batches of facts
//	prefixes                                                               {prefix: IRI}
//	operators                                                              [{name, kind, signature}]
//	explain           COORDINATES prefixed, and fact as text; or, with one {steps, proofs, elsewhere}
//	                  term a line, triples or predicate domain range
//	                  extra; for a conflict, triples rule message
//	update            INPUT parts                                          {appeared, went, tuples: {appeared, went}},
//	                                                                       each an array of batches
//	deleteGraph       graph                                                likewise
//	entails           INPUT COORDINATES throughout                         true or false
//	conflicts         uniqueNames prefixed                                 [{rule, message, context, facts: [[s, p, o]]}]
//	contexts                                                               [{name, context, additional: {IRI: [term]}}]
//	export            format only all reuseGraphs encoding inferred        warnings, after pieces of UTF-8 text
//	                  noOntology modules axioms order spelling
//	preservation                                                           [{rule, encoding, computed, published, differs}]
//	compareEncodings  encodings prefixed                                   [{encoding, refusal, triples, freshTerms, kept,
//	                                                                       lost, leaked, examples: {kept, lost, leaked}}]
//
// LIMITS are inputBytes, termBytes, nesting, facts, steps and memoryBytes.
// INPUT is name, format, baseIRI, mapping, dateOrder and order.
// COORDINATES are time, source and the IRI of any other dimension. A term is
// spelled as in Turtle, with the prefixes of the loaded files. The fields modules, axioms and encodings are names
// with commas between them, and an empty one is an empty list. The first call is open; a later open replaces the
// reasoner with an empty one.
//
// # Replies
//
// Replies are JSON. A term is a string in N-Triples syntax. A context is {start, end, source, IRI: term}, without
// what it does not restrict. If the request said prefixed, terms and those IRIs are in Turtle syntax instead.
// Warnings are [{code, message, file, line}]. An example is an inferred fact, as {subject, predicate, object, context}.
//
// A batch of facts is {rows, terms, contexts}. Rows is flat, with five integers a fact: the indexes of its subject,
// predicate and object in terms, that of its context in contexts, and its origin. The origin is the index of the
// graph's name, -1 for the default graph, or -2 for an inference. Each batch has its own tables, so neither side's
// memory grows with the length of an answer.
//
// In a batch of tuples a row is the predicate, the context and the origin, and then for each of the domain, the range
// and the extras the number of its terms and their indexes.
//
// A batch of solutions also has variables and count, and a row is an index for each variable, or -1 if it is unbound.
//
// The parts of an update are "delete", "add" or "delete,add"; each is an input with an end of its own. A second part
// has its own INPUT too, with "next." before each name.
//
// A step of a proof gives its premises, and the proofs their last steps, by their indexes in steps.
//
// JSON is written by hand and never read, because encoding/json would add 160 kB to the compressed binary.
package protocol

// Version changes whenever a host written for the previous one could misread a reply.
const Version = 3

// Kind says why a call has stopped.
type Kind uint32

// The kinds of event. Done and Failed end the call.
const (
	Done     Kind = iota + 1 // the data is the result
	Failed                   // the data is {code, message, file, line, column, text, limit}
	Input                    // the data is a buffer to fill; resume with the number of bytes given, or 0 at the end
	Output                   // the data is the next batch of facts or piece of text
	Progress                 // the data is {steps, facts, pending}
)

// Event is what a call hands to the host when it stops. Data is valid until that call is resumed or cancelled.
type Event struct {
	Kind Kind
	Data []byte
}
