package answer

import (
	"slices"
	"testing"

	"w3id.org/situ/core/internal/term"
)

func TestABatchDrainsInOrder(t *testing.T) {
	var b batch
	for _, size := range []int{0, 3*pageSize + 7, 5, pageSize} {
		var got, want []exported
		for i := range term.ID(size) {
			want = append(want, exported{i % 3, term.Triple{S: i * 7919 % 1000, O: i}})
			b.add(want[i])
		}
		err := b.drain(func(q exported) error {
			got = append(got, q)
			return nil
		})
		if slices.SortFunc(want, compareExported); err != nil || !slices.Equal(got, want) {
			t.Errorf("%d quads come out as %d, or out of order: %v", size, len(got), err)
		}
	}
}
