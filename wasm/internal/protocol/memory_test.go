package protocol

import (
	"errors"
	"testing"

	"w3id.org/situ/core"
)

func TestWorkStopsWhenMemoryGrowsNearItsEndThoughTheHeapIsSmall(t *testing.T) {
	const small, nearEnd = 1 << 20, defaultMemoryBytes + 1
	var guard memoryGuard
	if err := guard.check(usage{heap: small, taken: defaultMemoryBytes}); err != nil {
		t.Fatalf("at the limit: %v", err)
	}
	if failure, ok := errors.AsType[*core.Error](guard.check(usage{heap: small, taken: nearEnd})); !ok || failure.Limit != "memoryBytes" {
		t.Fatalf("past the limit: got %v, want the limit memoryBytes", failure)
	}
	if err := guard.check(usage{heap: small, taken: nearEnd}); err != nil {
		t.Errorf("work that needs no more memory: %v", err)
	}
	raised := memoryGuard{limit: nearEnd}
	if err := raised.check(usage{heap: small, taken: nearEnd}); err != nil {
		t.Errorf("with a higher limit: %v", err)
	}
}
