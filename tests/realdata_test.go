package tests

import (
	"bytes"
	"fmt"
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

	for number := 1; number <= 14; number++ {
		query, err := os.ReadFile(filepath.Join(folder, "queries", fmt.Sprintf("q%d.rq", number)))
		check(t, err)
		answers, err := os.ReadFile(filepath.Join(folder, "answers", fmt.Sprintf("answers_query%d.csv", number)))
		check(t, err)
		var table bytes.Buffer
		check(t, reasoner.Call(t.Context(), host.Request{
			Operation: "query",
			Fields:    host.Fields{"text": string(query), "give": "document", "format": "csv"},
			OnOutput:  func(piece []byte) error { _, err := table.Write(piece); return err },
		}, nil))
		if got, want := rowsOf(table.String()), rowsOf(string(answers)); !slices.Equal(got, want) {
			t.Errorf("query %d has %d solutions, which are not the published %d", number, len(got), len(want))
		}
	}
}

// rowsOf returns the lines of a table after its first, sorted.
func rowsOf(table string) []string {
	lines := strings.FieldsFunc(table, func(r rune) bool { return r == '\r' || r == '\n' })
	return slices.Sorted(slices.Values(lines[1:]))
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
