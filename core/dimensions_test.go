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

func TestAGraphIsASourceUnderEachNameThatAnOperatorLooksInto(t *testing.T) {
	s := reasoning(t, `:g1 owl:sameAs :g2 . :g2 { :x a :C } :There owlc:onClass :C ; owlc:inThisContext :g1 .`)
	expectRows(t, s.facts(core.Filter{Subject: ex("x")}),
		":x rdf:type :C | source=:g1", ":x rdf:type :C | source=:g2", "+:x rdf:type :There | everywhere")
}
