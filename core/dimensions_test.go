package core_test

import (
	"testing"

	"w3id.org/situ/core"
)

func TestManyDimensionsCountAsSteps(t *testing.T) {
	const dimension = `:d%[1]d rdfs:subPropertyOf owlc:validityContextExtent .`
	for _, document := range []string{repeat(3000, dimension), repeat(300, dimension) + repeat(10_000, `:g%[1]d { :a :p :b }`)} {
		_, err := open(t, core.Options{Limits: core.Limits{Steps: 2_000_000}}, document).Reason(t.Context())
		expectError(t, err, core.CodeLimit, "limits.steps")
	}
}
