package flat

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestStringsAgreeWithASlice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var interned Strings
		var model []string
		texts := rapid.Custom(func(t *rapid.T) string {
			padding := strings.Repeat("x", rapid.SampledFrom([]int{0, 0, 7, 13, 2 * firstChunk}).Draw(t, "padding"))
			return rapid.StringMatching("[ab]{0,3}").Draw(t, "head") + padding + rapid.StringMatching("[ab]{0,2}").Draw(t, "tail")
		})
		t.Repeat(map[string]func(*rapid.T){
			"intern": func(t *rapid.T) {
				for _, text := range rapid.SliceOf(texts).Draw(t, "texts") {
					isNew := !slices.Contains(model, text)
					if isNew {
						model = append(model, text)
					}
					if n, added := interned.Intern([]byte(text)); int(n) != slices.Index(model, text)+1 || added != isNew {
						t.Fatalf("Intern gives %d, %v", n, added)
					}
				}
			},
			"truncate": func(t *rapid.T) {
				model = model[:rapid.IntRange(0, len(model)).Draw(t, "kept")]
				interned.Truncate(uint32(len(model)))
			},
			"": func(t *rapid.T) {
				for i, text := range model {
					if n := interned.Lookup([]byte(text)); int(n) != i+1 || string(interned.Get(n)) != text {
						t.Fatalf("string %d is found as %d", i+1, n)
					}
				}
			},
		})
	})
}

func TestIndexFindsWhatProbedPastADeletedSlot(t *testing.T) {
	var index Index
	const lastSlot = 1<<32 - 1 // so that probing wraps round
	find := func(n uint32) (uint32, Slot) {
		return index.Find(lastSlot, func(other uint32) bool { return other == n })
	}
	for n := uint32(1); n <= 5; n++ {
		_, slot := find(n)
		index.Put(slot, n)
	}
	_, slot := find(2)
	index.Delete(slot)
	for n, want := range map[uint32]uint32{1: 1, 2: 0, 3: 3, 4: 4, 5: 5} {
		if got, _ := find(n); got != want {
			t.Errorf("finding %d gives %d", n, got)
		}
	}
}

func TestMultimapKeepsListsApartAsItGrows(t *testing.T) {
	var lists Multimap[uint32]
	const keys = 3 * pageSize
	for value := range uint32(2 * keys) {
		lists.Add(value%keys%7, value%keys, value)
	}
	for key := range uint32(keys) {
		newest := lists.Link(lists.Head(key%7, key))
		if oldest := lists.Link(newest.Next); newest.Value != key+keys || oldest.Value != key || oldest.Next != 0 {
			t.Fatalf("list %d holds %v and %v", key, newest, oldest)
		}
	}
	if lists.Head(1, 0) != 0 {
		t.Error("found a list that was never added")
	}
}
