// Package flat holds the containers that the store is built from.
//
// They keep no pointers to their elements, so the garbage collector never scans them, and they grow
// without leaving much behind, because WebAssembly memory never shrinks. The zero value of each is empty
// and ready to use. Where a container numbers its elements it starts at 1, and 0 means "none".
package flat

const (
	pageBits = 11
	pageSize = 1 << pageBits
)

// Paged is a list that grows by pages. Its elements never move.
type Paged[T any] struct {
	pages []*[pageSize]T
	last  uint32
}

// Len returns the number of elements, which is also the number of the last one.
func (p *Paged[T]) Len() uint32 { return p.last }

// At returns element n.
func (p *Paged[T]) At(n uint32) *T { return &p.pages[n>>pageBits][n&(pageSize-1)] }

// Append adds an element and returns its number.
func (p *Paged[T]) Append(element T) uint32 {
	p.last++
	if int(p.last>>pageBits) == len(p.pages) {
		p.grow(1 + len(p.pages)/16)
	}
	*p.At(p.last) = element
	return p.last
}

// Reserve makes room for n elements in all.
func (p *Paged[T]) Reserve(n int) { p.grow(max(0, n/pageSize-len(p.pages))) }

// grow adds many pages at once, because each growth of WebAssembly memory sets off the host's collector.
func (p *Paged[T]) grow(pages int) {
	slab := make([][pageSize]T, pages)
	for i := range slab {
		p.pages = append(p.pages, &slab[i])
	}
}

// Truncate keeps the first n elements.
func (p *Paged[T]) Truncate(n uint32) { p.last = n }

// Extend returns a slice of at least n elements, the new ones zero. It serves tables that a term's ID indexes.
func Extend[T any](table []T, n int) []T {
	if n <= len(table) {
		return table
	}
	return append(table, make([]T, n-len(table))...)
}
