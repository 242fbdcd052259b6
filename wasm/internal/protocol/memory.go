package protocol

import (
	"fmt"
	"runtime"

	"w3id.org/situ/core"
)

// defaultMemoryBytes leaves a quarter of WebAssembly's 4 GiB for what one slice of work may add.
const defaultMemoryBytes = 3 << 30

// checkMemory returns an error when the heap has outgrown a limit. Running out of memory cannot be recovered from,
// and no count of facts bounds it, as their terms and contexts vary so much in size.
func checkMemory(limit int64) error {
	if heapBytes() <= limit {
		return nil
	}
	// Without the margin, a heap just under the limit would be collected after every slice.
	if runtime.GC(); heapBytes() <= limit-limit/8 {
		return nil
	}
	return &core.Error{
		Code:    core.CodeLimit,
		Limit:   "memoryBytes",
		Message: fmt.Sprintf("the memory in use nears the limit of %d; raise the option limits.memoryBytes to allow more", limit),
	}
}

func heapBytes() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
