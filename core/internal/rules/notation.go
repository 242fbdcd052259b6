package rules

import (
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/term"
)

// The variables of the tables, named as in the specification.
const (
	c = eval.Variable + iota
	c1
	c2
	c3
	dt
	e
	e1
	e2
	i
	i1
	i2
	k
	l
	lt
	lt1
	lt2
	m
	n
	o
	o2
	p
	p1
	p2
	p3
	s
	s2
	u
	v
	x
	x1
	x2
	y
	y1
	y2
	z
	fresh // rules made from lists number their other variables from here
)

type (
	rule  = eval.Rule
	atoms = []eval.Atom
	tests = []eval.Test
)

// T is the ternary predicate of the specification.
var T = eval.T

func distinct(a, b term.ID) tests { return tests{eval.Distinct(a, b)} }

// Names of the rules that others refer to.
const (
	eqRef  = "eq-ref"
	eqRepS = "eq-rep-s"
	eqRepO = "eq-rep-o"
	dtDiff = "dt-diff"
	scmSco = "scm-sco"
	rdfs11 = "rdfs11"
)

// with returns some atoms followed by more.
func with(first atoms, more ...eval.Atom) atoms { return slices.Concat(first, more) }
