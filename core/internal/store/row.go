package store

import (
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Origin says how a row came to be.
type Origin uint16

// The origins that are not rules.
const (
	Asserted  Origin = iota
	Combined         // by joining or replacing other rows, so that no one rule accounts for it
	FirstRule        // the evaluator numbers its rules from here

	// Chained is added to the origin of a row that only joins two others of its predicate end to end.
	Chained Origin = 1 << 15
)

// Row is a triple that holds in a context.
type Row struct {
	term.Triple
	Context world.ID
	Origin  Origin

	dead          bool
	flags         uint8
	sameTriple    uint32 // an older row of the same triple by value
	samePredicate uint32 // an older row with the same predicate
}

// Live reports whether the row still counts, or has made way for another.
func (r *Row) Live() bool { return !r.dead }

const (
	shadowed uint8 = 1 << iota // a newer live row has the same triple by value
	inherits                   // it has taken the place of older rows
	recorded                   // it was added while the current journal was kept
)

// Inherits reports whether a row stands for older ones, so that what follows from it may be older than itself.
func (r *Row) Inherits() bool { return r.flags&inherits != 0 }

// IsFact reports whether a row is live, and a triple or a tuple.
func (r *Row) IsFact() bool { return !r.dead && !vocab.IsHidden(r.P) }
