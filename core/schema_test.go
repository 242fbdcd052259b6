package core_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

func (s subject) localNames(terms ...core.Term) string {
	names := make([]string, len(terms))
	for i, t := range terms {
		names[i] = t.Value()[strings.LastIndexAny(t.Value(), "/#")+1:]
	}
	return strings.Join(names, " ")
}

// outline has a line for each node but the three that are always there.
func (s subject) outline(nodes []core.HierarchyNode) (lines []string) {
	for _, node := range nodes {
		if strings.Contains(node.Term.Value(), "example.org") || len(node.Parents) > 0 && s.localNames(node.Parents...) == "AnyType" {
			names := strings.ReplaceAll(s.localNames(append([]core.Term{node.Term}, node.Equivalents...)...), " ", "=")
			lines = append(lines, names+" < "+s.localNames(node.Parents...))
		}
	}
	return lines
}

func TestHierarchy(t *testing.T) {
	for _, test := range []struct{ name, document, at, want string }{
		{"only direct parents", `:A rdfs:subClassOf :B, :C, :D . :B rdfs:subClassOf :C .`, "", "A < B D, B < C, C < Thing, D < Thing"},
		{"a cycle", `:A rdfs:subClassOf :B . :B rdfs:subClassOf :A, :C . :D rdfs:subClassOf :A .`, "", "A=B < C, B=A < C, C < Thing, D < A B"},
		{"the same class", `:A owl:sameAs :B . :x a :A .`, "", "A=B < Thing, B=A < Thing"},
		{"through an anonymous class", `:A owl:equivalentClass [ owl:intersectionOf (:B [ owl:onProperty :p ; owl:hasValue :x ]) ] .`, "", "A < B, B < Thing, p < ObjectProperty"},
		{"above owl:Thing", `owl:Thing rdfs:subClassOf :A . :B a owl:Class .`, "", "A=Thing < ThingPlus, B < A Thing"},
		{"datatypes in use", `:x :p 1, "a"^^:code .`, "", "code < AnyType, integer < AnyType, p < DatatypeProperty"},
		{"properties", `:p rdfs:subPropertyOf :q, :r . :q rdfs:subPropertyOf :r . :r a owl:ObjectProperty .`, "", "p < q, q < r, r < ObjectProperty"},
		{"at a time", `:g situ:during "1900" . :h situ:during "2010" . :g { :A rdfs:subClassOf :B } :h { :A rdfs:subClassOf :C }`, "2010", "A < C, C < Thing"},
	} {
		for _, profile := range []core.Profile{core.OWLRL, core.RDFS} {
			if profile == core.RDFS && strings.Contains(test.document, "owl:") {
				continue
			}
			s := open(t, core.Options{Profile: profile}, test.document)
			hierarchy, err := s.Hierarchy(t.Context(), core.HierarchyOptions{At: core.Coordinates{Time: test.at}})
			s.must(err)
			if got := strings.Join(s.outline(slices.Concat(hierarchy.Classes, hierarchy.Properties)), ", "); got != test.want {
				t.Errorf("%s, in %s: got %s, want %s", test.name, profile, got, test.want)
			}
		}
	}
}

func TestSignaturesOfBinaryProperties(t *testing.T) {
	const document = `:Man rdfs:subClassOf :Person . :knows rdfs:domain :Person ; rdfs:range :Person .
		:fatherOf rdfs:subPropertyOf :knows ; rdfs:domain :Man ; a owl:InverseFunctionalProperty .
		:hasFather owl:inverseOf :fatherOf . :name a owl:DatatypeProperty . :x :age 3 ; :note "a", :y ; rdfs:label "x" .`
	want := []string{
		"age datatype Thing AnyType []", "fatherOf object Man Person [inverse-functional]", "hasFather object Person Man []",
		"knows object Person Person []", "name datatype Thing AnyType []", "note mixed Thing Thing []",
	}
	for _, profile := range []core.Profile{core.OWLRL, core.RDFS, core.NoRules} {
		s := open(t, core.Options{Profile: profile}, document)
		signatures, err := s.Signatures(t.Context())
		s.must(err)
		var got []string
		for _, of := range signatures {
			got = append(got, fmt.Sprintf("%s %s %s %v", s.localNames(of.Property), of.Kind, s.localNames(slices.Concat(of.Domain, of.Range, of.Extra)...), of.Characteristics))
		}
		if !slices.Equal(got, want) {
			t.Errorf("in %s: got %q, want %q", profile, got, want)
		}
	}
}

func TestHierarchyCountsItsSteps(t *testing.T) {
	s := reasoning(t, `:A rdfs:subClassOf :B .`)
	s.summary()
	s.must(s.SetLimits(core.Limits{Steps: 10}))
	_, err := s.Hierarchy(t.Context(), core.HierarchyOptions{})
	if fault, ok := errors.AsType[*core.Error](err); !ok || fault.Limit != "steps" {
		t.Errorf("got %v, want the limit of steps", err)
	}
}
