package store

import (
	"testing"

	"pgregory.net/rapid"

	"w3id.org/situ/core/internal/graph"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// The contexts are so many that lists are searched by context, which small inputs never reach.
func TestRowsHoldExactlyWhereTheyWereAdded(t *testing.T) {
	const instants, sources = 60, 6
	rapid.Check(t, func(t *rapid.T) {
		f := NewFacts(vocab.NewDictionary())
		source := func(n int) term.ID { return f.Terms.Intern(rdf.NewIRI("urn:source:" + string(rune('0'+n)))) }
		f.Worlds.Order = world.NewOrder([]graph.Edge[term.ID]{{From: source(1), To: source(2)}}, f.Terms.Compare)
		context := func(start, length, from int) world.ID {
			c := world.Context{Time: timeline.Interval{Start: int64(start), End: int64(start + length)}}
			if from > 0 {
				c.Values = f.Worlds.Combine(world.Coordinate{Dimension: vocab.Source, Value: source(from)})
			}
			return f.Worlds.Intern(c)
		}
		fact := term.Triple{S: vocab.Thing, P: vocab.Label, O: vocab.One}
		spellings := []term.ID{vocab.One, f.Terms.Intern(rdf.NewLiteral("01", rdf.XSD+"int"))}[:rapid.IntRange(1, 2).Draw(t, "spellings")]
		var added []world.ID
		for range rapid.IntRange(40, 120).Draw(t, "rows") {
			c := context(rapid.IntRange(0, instants).Draw(t, "start"), rapid.IntRange(1, 4).Draw(t, "length"), rapid.IntRange(0, sources).Draw(t, "source"))
			added = append(added, c)
			spelled := term.Triple{S: fact.S, P: fact.P, O: rapid.SampledFrom(spellings).Draw(t, "spelling")}
			f.Add(spelled, c, Origin(rapid.IntRange(0, int(FirstRule)).Draw(t, "origin")))
			f.Next()
		}
		for f.Pending() > 0 {
			f.Next()
		}
		for n := range instants * (sources + 1) {
			here, want := context(n%instants, 1, n/instants), false
			for _, c := range added {
				want = want || f.Worlds.Covers(c, here)
			}
			for _, pattern := range []term.Triple{fact, {S: fact.S, P: fact.P}, {P: fact.P, O: fact.O}, {S: fact.S}, {P: fact.P}, {S: fact.S, O: fact.O}} {
				var cursor Cursor
				f.Seek(&cursor, Query{Pattern: pattern, Near: here})
				got := false
				for row := cursor.Next(); row != nil; row = cursor.Next() {
					got = got || f.Worlds.Covers(row.Context, here)
				}
				if got != want {
					t.Fatalf("%v at %v: got %v, want %v", pattern, f.Worlds.At(here), got, want)
				}
			}
		}
	})
}
