package oracle

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"testing"

	"w3id.org/situ/core"
)

const defaultScenarios = 1500

var (
	first     = flag.Uint64("first", 1, "the number of the first scenario")
	scenarios = flag.Uint64("scenarios", defaultScenarios, "how many scenarios to run")
	sampling  = flag.Uint64("sampling", 4, "check proofs and updates, which are slow, in one of so many scenarios")
	reports   = flag.Int("reports", 3, "stop after this many scenarios have failed")
)

// scenario is a dataset, with the options to reason under and the questions to ask.
type scenario struct {
	number     uint64
	options    core.Options
	statements []quad
	filters    []filter
	goals      []goal
}

// failure is a property that a scenario lacks.
type failure struct {
	check string
	err   error
}

// outcome sums up some scenarios.
type outcome struct {
	sync.Mutex
	next, run, skipped uint64
	failed             int
	fired              set[string]
}

func TestEveryWorldAgreesWithTheNaiveReasoner(t *testing.T) {
	// The naive reasoner makes much garbage and keeps little.
	defer debug.SetGCPercent(debug.SetGCPercent(800))
	total := outcome{next: *first, fired: set[string]{}}
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for number, more := total.take(); more; number, more = total.take() {
				runScenario(t, number, &total)
			}
		})
	}
	workers.Wait()
	t.Logf("%d scenarios, of which %d were out of scope", total.run, total.skipped)
	if total.run < defaultScenarios {
		return
	}
	if total.skipped > total.run/25 {
		t.Errorf("too many scenarios were skipped")
	}
	for _, name := range everyRule() {
		if !total.fired[name] {
			t.Errorf("no scenario made the rule %s fire", name)
		}
	}
}

func (o *outcome) take() (number uint64, more bool) {
	o.Lock()
	defer o.Unlock()
	o.next++
	return o.next - 1, o.next <= *first+*scenarios && o.failed < *reports
}

func runScenario(t *testing.T, number uint64, total *outcome) {
	g := &generator{Rand: rand.New(rand.NewPCG(number, 0))}
	s := &scenario{number: number, options: g.options()}
	s.statements = g.dataset(s.options.Profile)
	fired := set[string]{}
	m, err := newModel(s.statements, s.options, fired)
	if err == nil {
		s.filters, s.goals = g.probe(m)
	}
	found := s.judge(t.Context(), m, err)
	if found != nil {
		found = s.shrink(t.Context(), found)
		t.Errorf("scenario %d fails on %s, under %s with mergeSources %t:\n%s%v",
			number, found.check, s.options.Profile, s.options.MergeSources, lines(s.statements), found.err)
	}

	total.Lock()
	defer total.Unlock()
	total.run++
	switch {
	case found != nil:
		total.failed++
	case errors.Is(err, errOutOfScope):
		total.skipped++
	default:
		maps.Copy(total.fired, fired)
	}
}

// judge returns the first check that the scenario fails, given its model or the reason why it has none.
func (s *scenario) judge(ctx context.Context, m *model, modelErr error) (found *failure) {
	if errors.Is(modelErr, errOutOfScope) {
		return nil
	}
	defer func() {
		if cause := recover(); cause != nil {
			found = &failure{"a panic", fmt.Errorf("%v\n%s", cause, debug.Stack())}
		}
	}()
	reasoner, err := newSubject(ctx, s.options)
	if err != nil {
		return &failure{"options", err}
	}
	t := &trial{scenario: s, model: m, subject: reasoner}
	if modelErr != nil {
		if err := t.checkRefusal(modelErr); err != nil {
			return &failure{"descriptions", err}
		}
		return nil
	}
	for _, check := range checks {
		if err := check.run(t); err != nil && !errors.Is(err, errOutOfScope) {
			return &failure{check.name, err}
		}
	}
	return nil
}

// shrink removes statements, in ever shorter runs, as long as the same check fails.
func (s *scenario) shrink(ctx context.Context, found *failure) *failure {
	for _, length := range []int{8, 4, 2, 1, 1} {
		for i := len(s.statements) - length; i >= 0; i -= length {
			smaller := *s
			smaller.statements = slices.Concat(s.statements[:i], s.statements[i+length:])
			m, err := newModel(smaller.statements, s.options, set[string]{})
			if again := smaller.judge(ctx, m, err); again != nil && again.check == found.check {
				*s, found = smaller, again
			}
		}
	}
	return found
}

// everyRule names the rules of OWL 2 RL and RDFS, and the context operators.
func everyRule() []string {
	names := slices.Concat(rulesOfOWL(), ruleNames(rdfsRules), []string{"rdfs1", "rdfD1"})
	for _, operator := range []string{"cxt-some", "cxt-all", "cxt-this-in", "cxt-this-out"} {
		names = append(names, operator+" on a class", operator+" on a property")
	}
	return names
}

func rulesOfOWL() []string {
	return append(ruleNames(owlRules), "dt-type1", "dt-type2", "dt-eq", "dt-diff", "dt-not-type")
}

func TestTheNaiveReasonerHasAllRulesOfOWL(t *testing.T) {
	if got := len(rulesOfOWL()); got != 78 {
		t.Errorf("it has %d rules; want 78", got)
	}
}
