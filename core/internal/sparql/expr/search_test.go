package expr

import (
	"math"
	"slices"
	"testing"

	"w3id.org/situ/core/internal/budget"
)

// A search that can be paused finds what one at one go does.
func FuzzPausedSearch(f *testing.F) {
	f.Add("aab\nába\n", `^a|(á)(x)?`, "m")
	f.Add("aaa", `^a`, "")
	f.Add("an ox, é", `\b|n`, "i")
	f.Fuzz(func(t *testing.T, text, pattern, flags string) {
		compiled, err := compileRegexp(pattern, flags)
		if err != nil {
			return
		}
		meter := budget.NewMeter(budget.Limits{Steps: math.MaxInt64}, func(budget.Progress) error { return nil })
		s := searcher{Regexp: compiled, meter: meter, weight: 2 * unpaused}
		got, want := slices.Collect(s.all(text)), compiled.FindAllStringSubmatchIndex(text, -1)
		if meter.Err() == nil && (!slices.EqualFunc(got, want, slices.Equal) || s.occursIn(text) != (want != nil)) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}
