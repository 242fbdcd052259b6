package flat

// PairMap maps pairs of numbers to numbers other than 0.
type PairMap struct {
	slots []pairSlot
	used  int
}

type pairSlot struct{ a, b, value uint32 }

// Get returns the value of the pair, or 0.
func (m *PairMap) Get(a, b uint32) uint32 {
	if m.used == 0 {
		return 0
	}
	return m.find(a, b).value
}

// Swap sets the value of the pair and returns the one it had.
func (m *PairMap) Swap(a, b, value uint32) uint32 {
	if crowded(m.used+1, len(m.slots)) {
		m.grow()
	}
	slot := m.find(a, b)
	old := slot.value
	if old == 0 {
		m.used++
	}
	*slot = pairSlot{a, b, value}
	return old
}

func (m *PairMap) find(a, b uint32) *pairSlot {
	slots := m.slots
	for at := reduce(Hash(uint64(a), uint64(b)), len(slots)); ; at = (at + 1) & (len(slots) - 1) {
		if slot := &slots[at]; slot.value == 0 || slot.a == a && slot.b == b {
			return slot
		}
	}
}

func (m *PairMap) grow() {
	old := m.slots
	m.slots = make([]pairSlot, max(minSlots, 2*len(old)))
	for _, slot := range old {
		if slot.value != 0 {
			*m.find(slot.a, slot.b) = slot
		}
	}
}

// Multimap maps pairs of numbers to lists, newest element first. Adding does not disturb a walk in progress.
type Multimap[T any] struct {
	heads PairMap
	links Paged[Link[T]]
}

// Link is one element of a list in a Multimap.
type Link[T any] struct {
	Value T
	Next  uint32 // 0 at the end; a walker may set it to skip elements for good
}

// Add puts a value at the head of the pair's list.
func (m *Multimap[T]) Add(a, b uint32, value T) {
	m.links.Append(Link[T]{value, m.heads.Swap(a, b, m.links.Len()+1)})
}

// Head returns the number of the first link of the pair's list, or 0.
func (m *Multimap[T]) Head(a, b uint32) uint32 { return m.heads.Get(a, b) }

// Link returns link n.
func (m *Multimap[T]) Link(n uint32) *Link[T] { return m.links.At(n) }
