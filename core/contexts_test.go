package core_test

import (
	"fmt"
	"testing"

	"w3id.org/situ/core"
)

const place = `:place rdfs:subPropertyOf owlc:validityContextExtent . `

func TestContextsOfAName(t *testing.T) {
	for description, want := range map[string][]string{
		``:                       {"source=:g"},
		`:g situ:start 1804 .`:   {"1804/.."},
		`:g situ:end "1804-05".`: {"../1804-05"},
		`:g situ:start "1804", "1804-01-01"^^xsd:date .`:                                    {"1804/.."},
		`:g situ:during "1804", "1806"; situ:source :a, :b .`:                               {"1804 source=:a", "1804 source=:b", "1806 source=:a", "1806 source=:b"},
		`:g situ:during "1804" . :x situ:source :g .`:                                       {"1804 source=:g"},
		`:g situ:source :a . :x situ:source :g .`:                                           {"source=:a"},
		`:g owl:sameAs :h . :h situ:during "1804" .`:                                        {"1804"},
		place + `:g :place "1804"^^xsd:gYear .`:                                             {"1804"},
		place + `:g :place 2 .`:                                                             {`:place="2"^^xsd:integer`},
		place + `:city rdfs:subPropertyOf :place . :g :city :Bern .`:                        {":place=:Bern"},
		place + `:x :place :Bern . :Bern situ:within :g .`:                                  {":place=:g"},
		place + `:x :place :Bern . :Bern a :K . :g a :K . :K { :a :p :b }`:                  {":place=:g"},
		place + `:x :place :Bern . :Bern a :K . :h a :K . :g situ:within :h . :K {:a :p 1}`: {":place=:g"},
		`:g situ:start 1804 . :year owl:sameAs 1804 .`:                                      {"1804/.."},
		`:g owl:sameAs :h .`:                                                                {"source=:g", "source=:h"},
		`:g situ:within :a . :a situ:within :g .`:                                           {"source=:a"},
	} {
		for _, profile := range []core.Profile{core.OWLRL, core.NoRules} {
			t.Run(fmt.Sprint(profile, description), func(t *testing.T) {
				r := open(t, core.Options{Profile: profile}, description, `:g { :a :p :b }`)
				contexts, err := r.Contexts(t.Context())
				r.must(err)
				var got []string
				for _, c := range contexts {
					if c.Name == ex("g") {
						got = append(got, showContext(c.Context))
					}
				}
				expectRows(t, got, want...)
			})
		}
	}
}

func TestAdditionalDimensions(t *testing.T) {
	r := open(t, core.Options{MergeSources: true},
		`:scribe rdfs:subPropertyOf owlc:additionalContextExtent . :g :scribe :Odo ; situ:source :atlas . :g { :a :p :b }`)
	contexts, err := r.Contexts(t.Context())
	r.must(err)
	const want = "[{<http://example.org/g> everywhere map[http://example.org/scribe:[<http://example.org/Odo>] " +
		"https://w3id.org/situ#source:[<http://example.org/atlas>]]}]"
	if got := fmt.Sprint(contexts); got != want {
		t.Errorf("got %s", got)
	}
}

func TestBadDescriptions(t *testing.T) {
	for description, mentions := range map[string][]string{
		`:g situ:start 1804, 1805 .`:                                      {"test.trig:4", "two different starts", "1804", "1805"},
		`:g situ:end "1804", "1804-05" .`:                                 {"two different ends"},
		`:g situ:start 1805 ; situ:end 1804 .`:                            {"starts in 1805, after it ends in 1804"},
		`:g situ:during "1805/1804" .`:                                    {"1805/1804"},
		`:g situ:during "na 1575" .`:                                      {"unreadable date", "na 1575"},
		place + `:g :place "1810/1800" .`:                                 {"1810/1800"},
		`:g situ:start :spring .`:                                         {"must be a literal"},
		`:g owlc:validityContextExtent :Bern .`:                           {":Bern in no dimension"},
		place + `:g :place "1804-13"^^xsd:gYearMonth .`:                   {"unreadable date"},
		place + `:x :place :g . :y situ:source :g .`:                      {":place and situ:source"},
		place + `:x :place :a ; situ:source :b . :g situ:within :a, :b .`: {"situ:within links it", ":place and situ:source"},
	} {
		t.Run(description, func(t *testing.T) {
			_, err := reasoning(t, description, `:g { :a :p :b }`).Reason(t.Context())
			expectError(t, err, core.CodeContext, append(mentions, "the context :g")...)
		})
	}
}

func TestOperatorWhoseTargetIsDerived(t *testing.T) {
	r := reasoning(t, `
		:once rdfs:subPropertyOf owlc:inSomeContextOf .
		[ owlc:onClass :King ; :once :Age ] rdfs:subClassOf :FormerKing .
		:Age owl:sameAs :Era . :fifth a :Era ; situ:during "0401/0500" .
		:fifth { :Arthur a :King }`)
	expectRows(t, r.facts(core.Filter{Object: ex("FormerKing"), Subject: ex("Arthur")}), "+:Arthur rdf:type :FormerKing | everywhere")
}
