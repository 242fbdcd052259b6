package tests

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/tests/internal/host"
	"w3id.org/situ/tests/internal/suite"
)

func TestLUBMGivesThePublishedAnswers(t *testing.T) {
	folder := suite.Shared(t, "data/lubm")
	departments, err := filepath.Glob(filepath.Join(folder, "data", "*.rdf"))
	check(t, err)
	reasoner := openWith(t, nil, append(departments, filepath.Join(folder, "univ-bench.ttl"))...)

	for _, query := range []struct {
		class, answers string
		count          int
	}{
		{"Student", "answers_query6.csv", 7790},
		{"UndergraduateStudent", "answers_query14.csv", 5916},
	} {
		text, err := os.ReadFile(filepath.Join(folder, "answers", query.answers))
		check(t, err)
		published := strings.Fields(string(text))[1:]
		slices.Sort(published)

		members := membersOf(t, reasoner, "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#"+query.class)
		if len(members) != query.count || !slices.Equal(members, published) {
			t.Errorf("%s has %d members, which are not the published %d", query.class, len(members), query.count)
		}
	}
}

func membersOf(t *testing.T, reasoner *host.Reasoner, class string) []string {
	var members []string
	for _, fact := range factsOf(t, reasoner, host.Fields{"predicate": expand("a"), "object": "<" + class + ">"}) {
		members = append(members, strings.Trim(fact.Triple[0], "<>"))
	}
	slices.Sort(members)
	return slices.Compact(members)
}

func TestRealOntologiesClose(t *testing.T) {
	const prefixes = `
		@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
		@prefix brick: <https://brickschema.org/schema/1.1/Brick#> .
		@prefix soda: <https://brickschema.org/schema/1.1/building_example#> .
		@prefix ecrm: <http://erlangen-crm.org/current/> .
		@prefix bench: <http://benchmark/OWL2Bench#> .
	`
	for _, ontology := range []struct {
		name             string
		files            []string
		follows, doesNot string
	}{
		{
			name:  "Brick with Soda Hall",
			files: []string{"brick/Brick.n3", "brick/soda_hall.n3"},
			follows: `soda:vav_R317 a brick:Equipment .
				soda:temp_sensor_hvac_zone_R498 a brick:Point ; brick:isPointOf soda:vav_R498 .`,
			doesNot: `soda:vav_R317 a brick:Sensor .`,
		},
		{
			name:    "Erlangen CRM",
			files:   []string{"erlangen-crm/ecrm_current.owl"},
			follows: `ecrm:E21_Person rdfs:subClassOf ecrm:E1_CRM_Entity .`,
			doesNot: `ecrm:E21_Person rdfs:subClassOf ecrm:E53_Place .`,
		},
		{
			name:    "OWL2Bench",
			files:   []string{"owl2bench/UNIV-BENCH-OWL2RL.owl"},
			follows: `bench:FullProfessor rdfs:subClassOf bench:Person .`,
			doesNot: `bench:Person rdfs:subClassOf bench:FullProfessor .`,
		},
	} {
		t.Run(ontology.name, func(t *testing.T) {
			var paths []string
			for _, file := range ontology.files {
				paths = append(paths, suite.Shared(t, "data/"+file))
			}
			reasoner := openWith(t, nil, paths...)
			for goal, want := range map[string]bool{ontology.follows: true, ontology.doesNot: false} {
				var got bool
				check(t, reasoner.Call(t.Context(), host.Request{Operation: "entails", Input: strings.NewReader(prefixes + goal)}, &got))
				if got != want {
					t.Errorf("entails is %t for %s", got, goal)
				}
			}
		})
	}
}
