// Package core reasons over facts that hold only at some time, in some place or according to some source.
//
// Load RDF into a [Reasoner], and ask what follows. Each named graph is a context, which the default graph
// describes. A conclusion holds where all its premises hold:
//
//	:partOf a owl:TransitiveProperty .
//	:g1 situ:during "1798/1813" .
//	:g2 situ:during "1804/1814" ; situ:source :atlas .
//	:g1 { :Geneva :partOf :France }
//	:g2 { :France :partOf :Empire }
//
// Here Geneva is part of the Empire from 1804 to 1813, according to the atlas.
//
// The package does no I/O of its own and fetches nothing.
package core
