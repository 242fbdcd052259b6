package protocol

import (
	"cmp"
	"fmt"
	"runtime"

	"w3id.org/situ/core"
)

// defaultMemoryBytes leaves a quarter of WebAssembly's 4 GiB for what one slice of work may add.
const defaultMemoryBytes = 3 << 30

// memoryGuard stops work before memory runs out, which cannot be recovered from. No count of facts would do,
// as their terms and contexts vary so much in size.
type memoryGuard struct {
	limit int64 // of the heap; 0 for the default
	taken int64 // from the host, at the last check
	rest  int   // slices until the next check
}

// Measuring empties the allocator's caches, so with this much to spare it is done only now and then.
const ampleBytes, slicesOfRest = 2 << 30, 15

// usage is the size of the heap, and of the memory taken from the host. That never shrinks, and its free parts
// may all be too small for the next array.
type usage struct{ heap, taken int64 }

func measure() usage {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return usage{heap: int64(stats.HeapAlloc), taken: int64(stats.Sys)}
}

func (g *memoryGuard) afterSlice() error {
	if g.rest > 0 {
		g.rest--
		return nil
	}
	return g.check(measure())
}

func (g *memoryGuard) check(now usage) error {
	limit := cmp.Or(g.limit, defaultMemoryBytes)
	if min(limit, defaultMemoryBytes)-now.taken > ampleBytes {
		g.rest = slicesOfRest
	}
	hasGrown := now.taken > g.taken
	if g.taken = now.taken; hasGrown && now.taken > max(limit, defaultMemoryBytes) {
		return memoryError(max(limit, defaultMemoryBytes))
	}
	if now.heap <= limit {
		return nil
	}
	// Without the margin, a heap just under the limit would be collected after every slice.
	if runtime.GC(); measure().heap <= limit-limit/8 {
		return nil
	}
	return memoryError(limit)
}

func memoryError(limit int64) error {
	return &core.Error{
		Code:    core.CodeLimit,
		Limit:   "memoryBytes",
		Message: fmt.Sprintf("the memory in use nears the limit of %d; raise the option limits.memoryBytes to allow more", limit),
	}
}
