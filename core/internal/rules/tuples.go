package rules

import (
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	. "w3id.org/situ/core/internal/vocab" //nolint:revive,staticcheck // so that a rule reads like its row
	"w3id.org/situ/core/internal/world"
)

// A tuple is one term, and the row that it holds is a note, so no rule for triples sees it. Further notes give its
// parts to join on. A tuple is stored under each of the names of its arguments.

// Tuples is what the rules for tuples need of their closure.
type Tuples struct {
	Signatures nary.Signatures
	Show       func(term.ID) string
}

type tupleRules struct {
	Tuples
	engine *eval.Engine
}

// AddTuples activates the rules of Figure 1 in the paper on Cartesian types that have a tuple for a premise.
func (set *Set) AddTuples(profile Profile, tuples Tuples) {
	r := tupleRules{tuples, set.engine}
	set.AddOwn([]rule{r.naming(Relation)})
	set.activate(r.ofRDFS()...)
	if profile.HasEquality() {
		set.activate(r.ofOWL()...)
		set.awaitEquality(r.naming(Mentions), r.replacement())
	}
}

// awaitEquality activates some rules once two terms are the same anywhere.
func (set *Set) awaitEquality(rules ...rule) {
	found := false
	set.activate(rule{Body: atoms{T(x, SameAs, y).Stored()}, Where: distinct(x, y), Act: func(eval.Match) { found = true }, Undo: func(eval.Match) {}})
	set.passes = append(set.passes, func() {
		if len(rules) > 0 && (found || set.engine.Facts.Equal.Any()) {
			set.AddOwn(rules)
			rules = nil
		}
	})
}

func holds(tuple term.ID) atoms { return atoms{T(tuple, Tuple, Tuple)} }

func of(tuple, relation term.ID) eval.Atom { return T(tuple, Relation, relation) }

func (r tupleRules) ofRDFS() []rule {
	return []rule{
		r.typing("rdfs2", T(p, Domain, c).Unless("scm-dom1", "scm-dom2"), nary.Domain),
		r.typing("rdfs3", T(p, Range, c).Unless("scm-rng1", "scm-rng2"), nary.Range),
		r.rearranging("rdfs7x", T(p1, SubPropertyOf, p2), p1, p2, false),
	}
}

func (r tupleRules) ofOWL() []rule {
	return []rule{
		r.unpacking(FunctionalProperty), r.unpacking(InverseFunctionalProperty), r.unpacking(TransitiveProperty),
		r.equating("rdfp1", FunctionalProperty, DomainPart, nary.Range),
		r.equating("rdfp2", InverseFunctionalProperty, RangePart, nary.Domain),
		r.rearranging("rdfp3", T(p, Type, SymmetricProperty), p, p, true),
		r.transitivity(),
		r.rearranging("rdfp8ax", T(p1, InverseOf, p2), p1, p2, true),
		r.rearranging("rdfp8bx", T(p1, InverseOf, p2), p2, p1, true),
	}
}

// split returns the predicate of a tuple, and its arguments by their parts.
func (r tupleRules) split(tuple term.ID) (term.ID, [3][]term.ID) {
	columns := r.engine.Facts.Terms.Columns(tuple)
	return columns[0], nary.Split(r.Signatures.Shape(columns[0], len(columns)-1), columns[1:])
}

// part returns one term for some arguments.
func (r tupleRules) part(arguments []term.ID) term.ID {
	return r.engine.Facts.Terms.InternTuple(slices.Concat([]term.ID{Tuple}, arguments))
}

// naming notes the relation of each tuple, or with Mentions each of its columns.
func (r tupleRules) naming(note term.ID) rule {
	return rule{
		Body: holds(u), Head: atoms{T(u, note, m)},
		Compute: func(match eval.Match, conclude func(world.ID)) {
			columns := r.engine.Facts.Terms.Columns(match.Value(u))
			if note == Relation {
				columns = columns[:1]
			}
			for _, column := range columns {
				match.Set(m, column)
				conclude(match.Context)
			}
		},
	}
}

// unpacking notes the parts of the tuples that a rule for some characteristic has to join.
func (r tupleRules) unpacking(characteristic term.ID) rule {
	return rule{
		Schema: atoms{T(p, Type, characteristic)},
		Body:   atoms{of(u, p)},
		Head:   atoms{T(u, DomainPart, x), T(u, RangePart, y), T(u, ExtraPart, e)},
		Compute: func(match eval.Match, conclude func(world.ID)) {
			_, parts := r.split(match.Value(u))
			for part, variable := range [...]term.ID{x, y, e} {
				match.Set(variable, r.part(parts[part]))
			}
			conclude(match.Context)
		},
	}
}

// typing is rdfs2 or rdfs3.
func (r tupleRules) typing(name string, axiom eval.Atom, part nary.Part) rule {
	terms := r.engine.Facts.Terms
	return rule{
		Name: name, Schema: atoms{axiom}, Body: atoms{of(u, p)}, Head: atoms{T(x, Type, k)},
		Compute: func(match eval.Match, conclude func(world.ID)) {
			_, parts := r.split(match.Value(u))
			classes := terms.Key(match.Value(c)).Components()
			for i := 0; i < len(classes) && len(classes) == len(parts[part]); i++ {
				// A date that is coarser than its type has passed the signature, and is no conflict.
				if !nary.IsDateOf(terms.Key(parts[part][i]), classes[i]) {
					match.Set(x, parts[part][i])
					match.Set(k, terms.Intern(classes[i]))
					conclude(match.Context)
				}
			}
		},
	}
}

// rearranging gives a tuple to another relation or to its own, perhaps with its domain and range exchanged.
func (r tupleRules) rearranging(name string, axiom eval.Atom, from, to term.ID, exchange bool) rule {
	return rule{
		Name: name, Schema: atoms{axiom}, Body: atoms{of(u, from)}, Head: holds(v),
		Compute: func(match eval.Match, conclude func(world.ID)) {
			_, parts := r.split(match.Value(u))
			if exchange {
				parts[nary.Domain], parts[nary.Range] = parts[nary.Range], parts[nary.Domain]
			}
			r.concludeTuple(match, conclude, match.Value(to), parts)
		},
		Unpacked: [][]term.ID{{to}},
		Unpack: func(match eval.Match, _ int) bool {
			relation, _ := r.split(match.Value(v))
			match.Set(to, r.engine.Facts.Equal.Find(relation))
			return true
		},
	}
}

// concludeTuple stops the work if a derived axiom gives a relation a tuple that its signature does not allow.
func (r tupleRules) concludeTuple(match eval.Match, conclude func(world.ID), relation term.ID, parts [3][]term.ID) {
	terms := r.engine.Facts.Terms
	shape := nary.Shape{len(parts[nary.Domain]), len(parts[nary.Range]), len(parts[nary.Extra])}
	if s := r.Signatures.Of(relation); s != nil && s.Stored() != shape {
		r.engine.Meter.Stop(fault.New(fault.Signature, "it follows that %s has a tuple with %d, %d and %d arguments in its domain, range and extras; its signature is %s",
			r.Show(relation), shape[nary.Domain], shape[nary.Range], shape[nary.Extra], s.Spell(func(key rdf.Key) string { return r.Show(terms.Intern(key)) })))
	}
	if terms.Kind(relation) == rdf.IRI && !IsBuiltIn(relation) {
		match.Set(v, terms.InternTuple(slices.Concat([]term.ID{relation}, parts[nary.Domain], parts[nary.Range], parts[nary.Extra])))
		conclude(match.Context)
	}
}

// sameExtras says that the tuples u and z are of the relation p, and have equal extras.
func sameExtras() atoms { return atoms{of(u, p), of(z, p), T(u, ExtraPart, e), T(z, ExtraPart, e)} }

// equating is rdfp1, or its mirror image.
func (r tupleRules) equating(name string, characteristic, shared term.ID, equated nary.Part) rule {
	return rule{
		Name:   name,
		Schema: atoms{T(p, Type, characteristic)},
		Body:   slices.Concat(atoms{T(u, shared, x), T(z, shared, x)}, sameExtras()),
		Where:  distinct(u, z),
		Head:   atoms{T(y1, SameAs, y2)},
		Compute: func(match eval.Match, conclude func(world.ID)) {
			_, first := r.split(match.Value(u))
			_, second := r.split(match.Value(z))
			terms := r.engine.Facts.Terms
			for i := 0; i < len(first[equated]) && len(first[equated]) == len(second[equated]); i++ {
				if a, b := first[equated][i], second[equated][i]; terms.Value(a) != terms.Value(b) {
					match.Set(y1, a)
					match.Set(y2, b)
					conclude(match.Context)
				}
			}
		},
	}
}

// transitivity is rdfp4.
func (r tupleRules) transitivity() rule {
	return rule{
		Name:   "rdfp4",
		Schema: atoms{T(p, Type, TransitiveProperty)},
		Body:   slices.Concat(atoms{T(u, DomainPart, x), T(u, RangePart, y), T(z, DomainPart, y), T(z, RangePart, k)}, sameExtras()),
		Head:   holds(v),
		Compute: func(match eval.Match, conclude func(world.ID)) {
			_, first := r.split(match.Value(u))
			_, second := r.split(match.Value(z))
			first[nary.Range] = second[nary.Range]
			r.concludeTuple(match, conclude, match.Value(p), first)
		},
		Unpacked: [][]term.ID{{x, k}},
		Unpack: func(match eval.Match, _ int) bool {
			_, parts := r.split(match.Value(v))
			match.Set(x, r.part(parts[nary.Domain]))
			match.Set(k, r.part(parts[nary.Range]))
			return true
		},
	}
}

// replacement is eq-rep-s, eq-rep-p and eq-rep-o for tuples.
func (r tupleRules) replacement() rule {
	facts := r.engine.Facts
	return rule{
		Name: "eq-rep", Body: atoms{T(x, SameAs, y).Stored(), T(u, Mentions, x)}, Head: holds(v),
		Compute: func(match eval.Match, conclude func(world.ID)) {
			old, names := match.Value(x), []term.ID{match.Value(y)}
			if !match.Exact {
				names = slices.Collect(facts.Equal.Class(names[0]))
			}
			columns := facts.Terms.Columns(match.Value(u))
			for i, column := range columns {
				if facts.Terms.Value(column) != facts.Terms.Value(old) && (match.Exact || facts.Equal.Find(column) != facts.Equal.Find(old)) {
					continue
				}
				for _, name := range names {
					if columns[i] = name; r.engine.Meter.Steps(len(columns)) && facts.Terms.Kind(columns[0]) == rdf.IRI {
						match.Set(v, facts.Terms.InternTuple(columns))
						conclude(match.Context)
					}
				}
				columns[i] = column
			}
		},
	}
}
