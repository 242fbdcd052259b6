package suite

import (
	"fmt"
	"maps"
	"slices"
	"testing"
)

// Case is one test of a suite.
type Case struct {
	Name string
	// Check returns why the case fails, or nil. It uses t only for trouble that is not the case's own.
	Check func(t *testing.T) error
}

// ExpectedFailures gives, by name, the reason why a case cannot pass.
type ExpectedFailures map[string]string

// Run runs each case as a subtest. The list of expected failures must be exact: the run also fails
// when a listed case passes or does not exist.
func Run(t *testing.T, cases []Case, expected ExpectedFailures) {
	t.Helper()
	for _, name := range expected.unknown(cases) {
		t.Errorf("%s is listed as an expected failure, but the suite has no such case", name)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			failure := c.Check(t)
			if err := expected.judge(c.Name, failure); err != nil {
				t.Fatal(err)
			}
			if failure != nil {
				t.Skipf("expected failure: %s (%v)", expected[c.Name], failure)
			}
		})
	}
}

// judge returns an error unless a case fared as the list says.
func (e ExpectedFailures) judge(name string, failure error) error {
	reason, listed := e[name]
	switch {
	case !listed:
		return failure
	case failure == nil:
		return fmt.Errorf("passes, so remove it from the expected failures, where it says: %s", reason)
	case reason == "":
		return fmt.Errorf("listed as an expected failure without a reason: %w", failure)
	default:
		return nil
	}
}

// unknown returns the listed names that belong to none of the cases.
func (e ExpectedFailures) unknown(cases []Case) []string {
	rest := maps.Clone(e)
	for _, c := range cases {
		delete(rest, c.Name)
	}
	return slices.Sorted(maps.Keys(rest))
}
