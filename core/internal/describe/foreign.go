package describe

import (
	"slices"
	"sync"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// The vocabularies of time that describe contexts beside our own.
const (
	owlTime = "http://www.w3.org/2006/time#"
	sem     = "http://semanticweb.cs.vu.nl/2009/11/sem/"
	crm     = "http://www.cidoc-crm.org/cidoc-crm/"
	periodo = "http://n2t.net/ark:/99152/p0v#"
)

// path is a sequence of steps, each a choice of properties.
type path [][]string

var (
	position     = []string{owlTime + "inXSDDate", owlTime + "inXSDgYear", owlTime + "inXSDgYearMonth", owlTime + "inXSDDateTime", owlTime + "inXSDDateTimeStamp"}
	hasBeginning = []string{owlTime + "hasBeginning"}
	hasEnd       = []string{owlTime + "hasEnd"}
	startedBy    = []string{owlTime + "intervalStartedBy"}
	finishedBy   = []string{owlTime + "intervalFinishedBy"}
	describedBy  = []string{owlTime + "hasDateTimeDescription"}

	// periodPaths lead to a date, or to a node with bounds.
	periodPaths = []path{{{owlTime + "hasTime", crm + "P4_has_time-span", sem + "hasTimeStamp"}}, {position}}

	boundPaths = [timeline.Bounds][]path{
		timeline.Start:         {{{sem + "hasBeginTimeStamp"}}, {hasBeginning, position}, {startedBy, describedBy, {owlTime + "year"}}},
		timeline.End:           {{{sem + "hasEndTimeStamp"}}, {hasEnd, position}, {finishedBy, describedBy, {owlTime + "year"}}},
		timeline.EarliestStart: {{{sem + "hasEarliestBeginTimeStamp", crm + "P82a_begin_of_the_begin"}}, {startedBy, describedBy, {periodo + "earliestYear"}}},
		timeline.LatestStart:   {{{sem + "hasLatestBeginTimeStamp", crm + "P81a_end_of_the_begin"}}, {startedBy, describedBy, {periodo + "latestYear"}}},
		timeline.EarliestEnd:   {{{sem + "hasEarliestEndTimeStamp", crm + "P81b_begin_of_the_end"}}, {finishedBy, describedBy, {periodo + "earliestYear"}}},
		timeline.LatestEnd:     {{{sem + "hasLatestEndTimeStamp", crm + "P82b_end_of_the_end"}}, {finishedBy, describedBy, {periodo + "latestYear"}}},
	}

	// boundProperties are our own.
	boundProperties = [timeline.Bounds]term.ID{vocab.Start, vocab.End, vocab.EarliestStart, vocab.LatestStart, vocab.EarliestEnd, vocab.LatestEnd}
)

// BoundOf returns the bound that one of our properties states.
func BoundOf(property rdf.Key) (timeline.Bound, bool) {
	at := slices.IndexFunc(boundProperties[:], func(id term.ID) bool { return vocab.IRI(id) == string(property.Value()) })
	return timeline.Bound(at), at >= 0
}

// foreignProperties returns all that stand in the paths.
var foreignProperties = sync.OnceValue(func() (all []string) {
	for _, p := range slices.Concat(periodPaths, slices.Concat(boundPaths[:]...)) {
		all = append(all, slices.Concat(p...)...)
	}
	return all
})

// IsAboutTime reports whether a property may state the time of a context, or of a node that a context links to.
func IsAboutTime(property rdf.Key) bool {
	return slices.Contains(foreignProperties(), string(property.Value()))
}

// follow returns all that some paths lead to from a node.
func (r *reader) follow(node term.ID, paths []path) (ends []term.ID) {
	if !r.isForeign {
		return nil
	}
	for _, p := range paths {
		reached := []term.ID{node}
		for _, step := range p {
			var next []term.ID
			for _, iri := range step {
				for i, property := 0, r.property(iri); property != term.None && i < len(reached); i++ {
					next = append(next, r.objects(reached[i], property)...)
				}
			}
			if reached = next; next == nil {
				break
			}
		}
		ends = append(ends, reached...)
	}
	return ends
}

func (r *reader) property(iri string) term.ID {
	id, seen := r.properties[iri]
	if !seen {
		id = r.Facts.Terms.Lookup(rdf.NewIRI(iri))
		r.properties[iri] = id
	}
	return id
}
