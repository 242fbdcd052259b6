package world

import (
	"slices"

	"w3id.org/situ/core/internal/term"
)

// few is the number of items up to which it is quicker to look at them all than to index them.
const few = 16

// index finds numbered items by their context. Its zero value is empty.
//
// "Amsterdam is a city" may hold in a hundred thousand contexts, and as many people may live there. Without an
// index, each of the first would be compared with each of the second.
type index struct {
	items []indexed
	views []*view
}

type indexed struct {
	item    uint32
	context ID
}

// view files the items by their value in one dimension, and then by time. It is made when a search needs it.
type view struct {
	dimension term.ID // None to file by time alone
	filed     int     // of the items
	byValue   map[term.ID]*intervals
}

func (x *index) add(item uint32, context ID) { x.items = append(x.items, indexed{item, context}) }

// search appends some live items, among them all whose context overlaps near or abuts it in time.
func (x *index) search(dst []uint32, s *Space, near ID, live func(item uint32) bool) []uint32 {
	context := s.At(near)
	var best []*intervals
	fewest := -1
	for p := s.spellPlain(context.Values); len(p) > 0; p = p[2:] {
		// A value that has no parts overlaps only those that it is within.
		if values := s.ancestors(p[1]); !s.hasParts(p[1]) && len(values) <= len(x.items) {
			if shelves, size := x.view(s, p[0]).shelves(values); fewest < 0 || size < fewest {
				best, fewest = shelves, size
			}
		}
	}
	if fewest < 0 {
		best, _ = x.view(s, term.None).shelves(nil)
	}
	for _, shelf := range best {
		dst = shelf.search(dst, context.Time, live)
	}
	return dst
}

func (x *index) view(s *Space, dimension term.ID) *view {
	at := slices.IndexFunc(x.views, func(v *view) bool { return v.dimension == dimension })
	if at < 0 {
		at, x.views = len(x.views), append(x.views, &view{dimension: dimension, byValue: map[term.ID]*intervals{}})
	}
	v := x.views[at]
	for ; v.filed < len(x.items); v.filed++ {
		context := s.At(x.items[v.filed].context)
		value := s.spellPlain(context.Values).value(dimension)
		if v.byValue[value] == nil {
			v.byValue[value] = new(intervals)
		}
		v.byValue[value].add(context.Time, x.items[v.filed].item)
	}
	return v
}

// shelves returns the items that have one of the values or none, and their number.
func (v *view) shelves(values []term.ID) (shelves []*intervals, size int) {
	take := func(value term.ID) {
		if shelf := v.byValue[value]; shelf != nil {
			shelves, size = append(shelves, shelf), size+shelf.size
		}
	}
	take(term.None)
	for _, value := range values {
		take(value)
	}
	return shelves, size
}

// Candidates returns a function that picks, from some contexts, all that may overlap another. Its result is
// valid until its next call. It indexes them if they are many and it will be called many times.
func (s *Space) Candidates(contexts []ID, calls int) func(near ID) []ID {
	if len(contexts) <= few || calls <= few {
		return func(ID) []ID { return contexts }
	}
	var x index
	for _, context := range contexts {
		x.add(uint32(context), context)
	}
	var found []uint32
	var picked []ID
	return func(near ID) []ID {
		found, picked = x.search(found[:0], s, near, func(uint32) bool { return true }), picked[:0]
		for _, context := range found {
			picked = append(picked, ID(context))
		}
		return picked
	}
}

// List is a family of linked lists whose nodes have contexts. Newer nodes come first, and have higher numbers.
type List interface {
	// Older returns the node after n, or 0.
	Older(n uint32) uint32
	Context(n uint32) ID
	Live(n uint32) bool
}

// Hubs index those lists of a family that are long. The zero value is ready to use.
type Hubs[K comparable] struct{ hubs map[K]*hub }

type hub struct {
	index
	newest uint32 // of the nodes filed
}

// Has reports whether a list has been indexed.
func (h *Hubs[K]) Has(key K) bool { return len(h.hubs) > 0 && h.hubs[key] != nil }

// Search appends the live nodes that may touch near, from the list that has this key and begins at head.
// It reports false, and finds nothing, when it is as quick to walk the list.
func (h *Hubs[K]) Search(dst []uint32, s *Space, near ID, lists List, key K, head uint32) ([]uint32, bool) {
	if near == Everywhere {
		return dst, false
	}
	for n, length := head, 0; length < few; n, length = lists.Older(n), length+1 {
		if n == 0 {
			return dst, false
		}
	}
	if h.hubs == nil {
		h.hubs = map[K]*hub{}
	}
	found := h.hubs[key]
	if found == nil {
		found = new(hub)
		h.hubs[key] = found
	}
	for n := head; n > found.newest; n = lists.Older(n) {
		if lists.Live(n) {
			found.add(n, lists.Context(n))
		}
	}
	found.newest = head
	return found.search(dst, s, near, lists.Live), true
}
