package rules

import (
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

func allRules() []rule {
	rules := slices.Concat(
		equalityRules(), propertyRules(), classRules(), classAxiomRules(), schemaRules(), listRules(), rdfsRules(),
		[]rule{reflexivity(), classTransitivity(scmSco), differentValues(), notType()},
	)
	for _, build := range madeFromLists {
		rules = append(rules, build(vocab.Thing, []term.ID{vocab.Label, vocab.Comment}))
	}
	return rules
}

func TestEachRuleOfTheSpecificationIsStated(t *testing.T) {
	const tables = `eq-ref eq-sym eq-trans eq-rep-s eq-rep-p eq-rep-o eq-diff1 eq-diff2 eq-diff3
		prp-dom prp-rng prp-fp prp-ifp prp-irp prp-symp prp-asyp prp-trp prp-spo1 prp-spo2 prp-eqp1 prp-eqp2 prp-pdw prp-adp
		prp-inv1 prp-inv2 prp-key prp-npa1 prp-npa2
		cls-nothing2 cls-int1 cls-int2 cls-uni cls-com cls-svf1 cls-svf2 cls-avf cls-hv1 cls-hv2 cls-maxc1 cls-maxc2
		cls-maxqc1 cls-maxqc2 cls-maxqc3 cls-maxqc4 cls-oo
		cax-sco cax-eqc1 cax-eqc2 cax-dw cax-adc dt-diff dt-not-type
		scm-cls scm-sco scm-eqc1 scm-eqc2 scm-op scm-dp scm-spo scm-eqp1 scm-eqp2 scm-dom1 scm-dom2 scm-rng1 scm-rng2
		scm-hv scm-svf1 scm-svf2 scm-avf1 scm-avf2 scm-int scm-uni`
	// The other six of the 78 have no premises: prp-ap, cls-thing, cls-nothing1, dt-type1, dt-type2 and dt-eq.
	rules := allRules()
	for _, name := range strings.Fields(tables) {
		if !slices.ContainsFunc(rules, func(r rule) bool { return r.Name == name }) {
			t.Errorf("%s is missing", name)
		}
	}
}

func TestPremisesBindEachVariable(t *testing.T) {
	for _, r := range allRules() {
		var bound, used []term.ID
		for _, a := range slices.Concat(r.Schema, r.Body) {
			bound = append(bound, a.S, a.P, a.O)
		}
		for _, a := range r.Head {
			used = append(used, a.S, a.P, a.O)
		}
		for _, test := range r.Where {
			used = append(used, test.A, test.B)
		}
		if slices.ContainsFunc(used, func(id term.ID) bool { return id >= eval.Variable && !slices.Contains(bound, id) }) {
			t.Errorf("%s %v uses a variable that no premise binds", r.Name, r.Body)
		}
	}
}
