package describe

// A side of a period that lacks a date is open. This file tells that from a date that has gone missing.

import (
	"fmt"
	"slices"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
)

// checkSkipped fails if a statement was skipped about a name, or about a node on the way to its dates.
func (r *reader) checkSkipped(name term.ID, values []term.ID) error {
	if len(r.Skipped) == 0 {
		return nil
	}
	for _, node := range r.timeNodes(name, values) {
		for _, same := range r.namesOf(node) {
			if file, skipped := r.Skipped[string(r.Facts.Terms.Key(same))]; skipped {
				r.model.Undated = append(r.model.Undated, name)
				err := r.fail(name, "may have lost a date with a skipped statement about %s", r.Show(same))
				err.File, err.Line = file, 0
				return forgivable{err}
			}
		}
	}
	return nil
}

// timeNodes returns a name, its values, and all that their bounds are reached through.
func (r *reader) timeNodes(name term.ID, values []term.ID) []term.ID {
	nodes := append([]term.ID{name}, values...)
	for _, node := range slices.Clone(nodes) {
		for _, p := range slices.Concat(boundPaths[:]...) {
			for steps := 1; steps < len(p); steps++ {
				nodes = append(nodes, r.follow(node, []path{p[:steps]})...)
			}
		}
	}
	return nodes
}

var sides = [...]struct {
	noun              string
	bounds            [3]timeline.Bound // the plain one first
	instant, interval []string
}{
	{"start", [...]timeline.Bound{timeline.Start, timeline.EarliestStart, timeline.LatestStart}, hasBeginning, startedBy},
	{"end", [...]timeline.Bound{timeline.End, timeline.EarliestEnd, timeline.LatestEnd}, hasEnd, finishedBy},
}

// withGaps deals with each side of a period that links to a node, but has no date. That is an error, except that
// PeriodO gives one side only a label, such as "present" or "before 8800 B.C.", where it knows no year.
func (r *reader) withGaps(period timeline.Period, name, node term.ID, stated [timeline.Bounds]term.ID) (timeline.Period, error) {
	for _, side := range sides {
		if slices.ContainsFunc(side.bounds[:], func(bound timeline.Bound) bool { return stated[bound] != term.None }) {
			continue
		}
		if instants := r.follow(node, []path{{side.instant}}); instants != nil {
			return period, r.blame(name, node, instants[0]).with("has the %s %s, which has no position; state one with time:inXSDDate or its like", side.noun, r.Show(instants[0]))
		}
		intervals := r.follow(node, []path{{side.interval}})
		if intervals == nil {
			continue
		}
		if stated == [timeline.Bounds]term.ID{} {
			return period, r.blame(name, node, intervals[0]).with("has the %s %s, which has no year, and no other bound", side.noun, r.Show(intervals[0]))
		}
		period, r.yearless = period.With(side.bounds[0], timeline.Unknown), append(r.yearless, name)
	}
	return period, nil
}

func (r *reader) warnOfYearless() {
	names := slices.Compact(r.yearless)
	if len(names) == 0 {
		return
	}
	warning := fault.Warning{Code: "unknown-bound", Message: fmt.Sprintf("contexts whose start or end has no year, and is taken as unknown: %d, such as %s", len(names), r.Show(names[0]))}
	warning.File, warning.Line = r.locate(names[0])
	r.model.Warnings = append(r.model.Warnings, warning)
}
