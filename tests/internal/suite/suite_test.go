package suite

import (
	"errors"
	"slices"
	"testing"

	"w3id.org/situ/core"
)

func TestExpectedFailuresMustBeExact(t *testing.T) {
	expected := ExpectedFailures{"listed": "needs more than the rules", "unexplained": ""}
	failure := errors.New("not entailed")
	for _, c := range []struct {
		name     string
		failure  error
		accepted bool
	}{
		{"other", nil, true},
		{"other", failure, false},
		{"listed", failure, true},
		{"listed", nil, false},
		{"unexplained", failure, false},
	} {
		if err := expected.judge(c.name, c.failure); (err == nil) != c.accepted {
			t.Errorf("judge(%s, %v) = %v", c.name, c.failure, err)
		}
	}
	if got := expected.unknown([]Case{{Name: "listed"}}); !slices.Equal(got, []string{"unexplained"}) {
		t.Errorf("unknown names: %v", got)
	}
}

func TestIsomorphic(t *testing.T) {
	parse := func(text string) Dataset {
		d, err := Parse(t.Context(), []byte("PREFIX : <http://e/> "+text), core.Input{Format: core.TriG})
		if err != nil {
			t.Fatal(err)
		}
		return d
	}
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"_:a :p _:b . _:b :p _:c .", "_:y :p _:z . _:x :p _:y .", true},
		{"_:g { _:g :p <<( _:a :p _:g )>> }", "_:h { _:h :p <<( _:b :p _:h )>> }", true},
		{"_:a :p <<( _:a :p :o )>> .", "_:a :p <<( _:b :p :o )>> .", false},
		{"_:a :p _:b .", "_:a :p _:a .", false},
		{"_:a :p _:b . _:b :p _:a .", "_:a :p _:a . _:b :p _:b .", false},
		{":s :p _:o .", ":s :p :o .", false},
		{":s :p 1 .", ":s :p 01 .", false},
		{":s :p :o .", ":g { :s :p :o }", false},
		{":s :p :o .", ":s :p :o, :x .", false},
	} {
		a, b := parse(c.a), parse(c.b)
		if a.Isomorphic(b) != c.same || b.Isomorphic(a) != c.same {
			t.Errorf("%s and %s: want isomorphic = %t", c.a, c.b, c.same)
		}
	}
	if two := parse(":s :p :o, :x ."); (Dataset{two[0], two[0]}).Isomorphic(two) {
		t.Error("a repeated quad stands in for a missing one")
	}
}
