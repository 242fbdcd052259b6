package world

import (
	"cmp"
	"slices"

	"w3id.org/situ/core/internal/timeline"
)

// intervals finds numbered items by their time. It keeps them in sorted runs, each at most half as long as
// the one before, so that adding is cheap and a search looks into few.
type intervals struct {
	runs   [][]timed
	recent []timed // too few to sort
	size   int
	wasted int // times that a search met an item that is gone
}

// timed is an item in a run. A run is a balanced tree whose root is its middle.
type timed struct {
	time   timeline.Interval
	latest int64 // the latest end under this node
	item   uint32
}

const shortestRun = 16

func (v *intervals) add(time timeline.Interval, item uint32) {
	v.size++
	if v.recent = append(v.recent, timed{time: time, item: item}); len(v.recent) < shortestRun {
		return
	}
	run := v.recent
	for last := len(v.runs) - 1; last >= 0 && len(v.runs[last]) < 2*len(run); last-- {
		run, v.runs = append(v.runs[last], run...), v.runs[:last]
	}
	v.runs, v.recent = append(v.runs, plant(run)), nil
}

// plant makes a run of some items.
func plant(run []timed) []timed {
	slices.SortFunc(run, func(a, b timed) int { return cmp.Compare(a.time.Start, b.time.Start) })
	noteLatest(run)
	return run
}

func noteLatest(tree []timed) int64 {
	if len(tree) == 0 {
		return timeline.Always.Start
	}
	middle := len(tree) / 2
	tree[middle].latest = max(tree[middle].time.End, noteLatest(tree[:middle]), noteLatest(tree[middle+1:]))
	return tree[middle].latest
}

// search appends the live items that overlap or abut a time.
func (v *intervals) search(dst []uint32, time timeline.Interval, live func(uint32) bool) []uint32 {
	before := len(dst)
	for _, run := range v.runs {
		dst = searchTree(dst, run, time)
	}
	for i := range v.recent {
		if v.recent[i].time.Touches(time) {
			dst = append(dst, v.recent[i].item)
		}
	}
	gone := func(item uint32) bool { return !live(item) }
	kept := before + len(slices.DeleteFunc(dst[before:], gone))
	if v.wasted += len(dst) - kept; v.wasted > v.size {
		all := slices.DeleteFunc(slices.Concat(append(v.runs, v.recent)...), func(t timed) bool { return gone(t.item) })
		*v = intervals{runs: [][]timed{plant(all)}, size: len(all)}
	}
	return dst[:kept]
}

func searchTree(dst []uint32, tree []timed, time timeline.Interval) []uint32 {
	for len(tree) > 0 {
		middle := len(tree) / 2
		root := &tree[middle]
		if root.latest < time.Start {
			break
		}
		if dst = searchTree(dst, tree[:middle], time); root.time.Start > time.End {
			break
		}
		if root.time.End >= time.Start {
			dst = append(dst, root.item)
		}
		tree = tree[middle+1:]
	}
	return dst
}
