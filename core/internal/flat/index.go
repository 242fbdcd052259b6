package flat

const minSlots = 16

// Index finds numbered elements by their hash. The elements themselves are kept by the caller.
type Index struct {
	slots  []uint64 // hash and number; open addressing with linear probing
	used   int
	warmed uint64 // keeps the compiler from dropping the reads of Warm
}

// Slot is the place in an Index where an element is or would be. It is valid until the index changes.
type Slot struct {
	at   int
	hash uint32
}

// Find returns the number of the element with this hash that is accepts, or 0, and its slot.
func (x *Index) Find(hash uint32, is func(n uint32) bool) (uint32, Slot) {
	for slot := x.Probe(hash); ; {
		if n := x.Next(&slot); n == 0 || is(n) {
			return n, slot
		}
	}
}

// Probe begins a search for a hash. With Next it is Find without calls, which are slow in WebAssembly.
func (x *Index) Probe(hash uint32) Slot {
	if x.slots == nil {
		x.slots = make([]uint64, minSlots)
	}
	return Slot{reduce(hash, len(x.slots)) - 1, hash}
}

// Next moves to the next element with the slot's hash and returns its number, or to a free slot and returns 0.
func (x *Index) Next(slot *Slot) uint32 {
	for {
		slot.at = x.after(slot.at)
		if entry := x.slots[slot.at]; entry == 0 || uint32(entry>>32) == slot.hash {
			return uint32(entry)
		}
	}
}

// Warm reads the slots of some hashes, so that finding them soon after does not wait for memory. A large index
// misses the processor's caches on nearly every search; in a loop this tight, those waits overlap.
func (x *Index) Warm(hashes []uint32) {
	if slots := x.slots; len(slots) > 0 {
		var sum uint64
		for _, hash := range hashes {
			sum += slots[reduce(hash, len(slots))]
		}
		x.warmed = sum
	}
}

// Batch is the number of searches that are worth warming together.
const Batch = 64

// Put makes element n the one in the slot.
func (x *Index) Put(slot Slot, n uint32) {
	if x.slots[slot.at] == 0 {
		x.used++
	}
	x.slots[slot.at] = Pack(slot.hash, n)
	if crowded(x.used, len(x.slots)) {
		x.resize(2 * len(x.slots))
	}
}

// Delete empties an occupied slot.
func (x *Index) Delete(slot Slot) {
	x.slots[slot.at] = 0
	x.used--
	// The entries that probed past the slot must be placed again.
	for at := x.after(slot.at); x.slots[at] != 0; at = x.after(at) {
		entry := x.slots[at]
		x.slots[at] = 0
		x.place(entry)
	}
}

// Reserve makes room for n elements in all.
func (x *Index) Reserve(n int) {
	if crowded(n, len(x.slots)) {
		x.resize(max(n+n/3+minSlots, 2*len(x.slots)))
	}
}

func crowded(used, size int) bool { return 4*used > 3*size }

func (x *Index) resize(size int) {
	old := x.slots
	x.slots = make([]uint64, size)
	clear(x.slots) // a page that is first read and then written is mapped twice
	for _, entry := range old {
		if entry != 0 {
			x.place(entry)
		}
	}
}

func (x *Index) place(entry uint64) {
	at := reduce(uint32(entry>>32), len(x.slots))
	for x.slots[at] != 0 {
		at = x.after(at)
	}
	x.slots[at] = entry
}

func (x *Index) after(at int) int {
	if at++; at < len(x.slots) {
		return at
	}
	return 0
}
