package tests

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"w3id.org/situ/tests/internal/host"
)

var (
	expectationLine = regexp.MustCompile(`(?m)^#([+-]) (.*?) \|(.*)$`)
	optionLine      = regexp.MustCompile(`(?m)^# (args|check-args): (.*)$`)
	datePart        = regexp.MustCompile(`^-\d+|\d+`)
)

var namespaces = map[string]string{
	"":     "http://example.org/",
	"rdf":  "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
	"rdfs": "http://www.w3.org/2000/01/rdf-schema#",
	"owl":  "http://www.w3.org/2002/07/owl#",
	"situ": "https://w3id.org/situ#",
}

// TestCases runs every file of the folder cases. A case is TriG whose comments say what must (#+) and what must not
// (#-) hold in one world:
//
//	#+ :Robert a :Professor | time=1904 source=:atlas :place=:Geneva
//	#- conflict | time=1880
//
// The time is the first second of that date, or if left out, before every date. Any other dimension that is left
// out is unspecified. "# args: --merge-sources" and "# check-args: --unique-names" set those options.
func TestCases(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join("cases", "*.trig"))
	check(t, err)
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".trig"), func(t *testing.T) { runCase(t, path) })
	}
}

func runCase(t *testing.T, path string) {
	text, err := os.ReadFile(path)
	check(t, err)
	openOptions, conflictOptions := optionsOf(t, string(text))
	reasoner := openWith(t, openOptions, path)

	const conflict = "conflict"
	holds := map[string][]host.Context{}
	wider := map[string][]string{}
	for _, fact := range factsOf(t, reasoner, nil) {
		claim := strings.Join(fact.Triple[:], " ")
		holds[claim] = append(holds[claim], fact.Context)
		if fact.Triple[1] == expand("situ:within") {
			wider[fact.Triple[0]] = append(wider[fact.Triple[0]], fact.Triple[2])
		}
	}
	var conflicts []struct{ Context host.Context }
	check(t, reasoner.Call(t.Context(), host.Request{Operation: "conflicts", Fields: conflictOptions}, &conflicts))
	for _, found := range conflicts {
		holds[conflict] = append(holds[conflict], found.Context)
	}

	expectations := expectationLine.FindAllStringSubmatch(string(text), -1)
	if len(expectations) == 0 {
		t.Error("the case expects nothing")
	}
	for _, expectation := range expectations {
		line, wanted, claim, where := expectation[0], expectation[1] == "+", expectation[2], expectation[3]
		if claim != conflict {
			names := strings.Fields(claim)
			claim = expand(names[0]) + " " + expand(names[1]) + " " + expand(names[2])
		}
		if slices.ContainsFunc(holds[claim], parseWorld(where, wider).isIn) != wanted {
			t.Errorf("not as expected: %s\nit holds in %v", line, holds[claim])
		}
	}
}

func optionsOf(t *testing.T, text string) (open, conflicts host.Fields) {
	open, conflicts = host.Fields{}, host.Fields{}
	for _, line := range optionLine.FindAllStringSubmatch(text, -1) {
		for flag := range strings.FieldsSeq(line[2]) {
			switch flag {
			case "--merge-sources":
				open["mergeSources"] = "true"
			case "--unique-names":
				conflicts["uniqueNames"] = "true"
			default:
				t.Fatalf("unknown option %s", flag)
			}
		}
	}
	return open, conflicts
}

func expand(name string) string {
	if name == "a" {
		name = "rdf:type"
	}
	prefix, local, _ := strings.Cut(name, ":")
	namespace, known := namespaces[prefix]
	if !known {
		panic("unknown prefix in " + name)
	}
	return "<" + namespace + local + ">"
}

type world struct {
	second int64
	// values holds, for each specified dimension, its value and all that this is within.
	values map[string][]string
}

func parseWorld(text string, wider map[string][]string) world {
	w := world{second: math.MinInt64, values: map[string][]string{}}
	for pair := range strings.FieldsSeq(text) {
		dimension, value, _ := strings.Cut(pair, "=")
		switch dimension {
		case "time":
			w.second, _ = secondsOf(value)
		case "source":
			w.values[dimension] = withWider(expand(value), wider)
		default:
			w.values[strings.Trim(expand(dimension), "<>")] = withWider(expand(value), wider)
		}
	}
	return w
}

func withWider(value string, wider map[string][]string) []string {
	found := []string{value}
	for i := 0; i < len(found); i++ {
		for _, next := range wider[found[i]] {
			if !slices.Contains(found, next) {
				found = append(found, next)
			}
		}
	}
	return found
}

func (w world) isIn(context host.Context) bool {
	for key, value := range context {
		var inside bool
		switch key {
		case "start":
			first, _ := secondsOf(value)
			inside = w.second >= first
		case "end":
			_, next := secondsOf(value)
			inside = w.second < next
		default:
			inside = slices.Contains(w.values[key], value)
		}
		if !inside {
			return false
		}
	}
	return true
}

// secondsOf returns the first second of a date, and the first one after it.
func secondsOf(date string) (first, next int64) {
	parts := [6]int{0, 1, 1}
	given := datePart.FindAllString(date, len(parts))
	for i, digits := range given {
		parts[i], _ = strconv.Atoi(digits)
	}
	unix := func() int64 {
		return time.Date(parts[0], time.Month(parts[1]), parts[2], parts[3], parts[4], parts[5], 0, time.UTC).Unix()
	}
	first = unix()
	parts[len(given)-1]++
	return first, unix()
}
