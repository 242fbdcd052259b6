package oracle

import (
	"maps"
	"slices"
	"strings"

	"w3id.org/situ/core"
)

// witness starts the term that stands, under RDFS, for some value of a datatype.
const witness = `"some"^^`

// logic is a naive reasoner on plain triples, whose literals have been put [byValue].
type logic struct {
	profile  core.Profile
	rules    []rule
	literals map[term]literal
	// fired collects the rules that have concluded something new, or false.
	fired set[string]
}

func isWitness(t term) bool { return strings.HasPrefix(t.String(), witness) }

// value is [byValue], except that without rules no two spellings are the same.
func (l *logic) value(t term) term {
	if l.profile == core.NoRules {
		return t
	}
	return byValue(t)
}

// closure is what follows from some statements.
type closure struct {
	graph
	violated set[string] // the rules that conclude false
}

// newLogic returns the rules of a profile, with what the datatype rules say about the literals of these statements.
func newLogic(profile core.Profile, statements []quad, fired set[string]) *logic {
	l := &logic{profile: profile, literals: map[term]literal{}, fired: fired}
	spellings := map[term]term{}
	for _, q := range statements {
		if !q.o.isLiteral() {
			continue
		}
		read := readLiteral(q.o)
		if other, seen := spellings[read.value]; seen && other != q.o {
			fired.add("dt-eq")
		}
		l.literals[read.value], spellings[read.value] = read, q.o
	}
	switch profile {
	case core.OWLRL:
		l.rules = append(slices.Clip(owlRules), declareDatatypes("dt-type1"), l.typeLiterals("dt-type2"), l.tellLiteralsApart())
	case core.RDFS:
		// No datatype is empty.
		for _, datatype := range datatypes {
			value := spelled(witness + datatype.String())
			l.literals[value] = literal{value: value, types: setOf(datatype, spelled("rdfs:Literal"))}
		}
		l.rules = append(slices.Clip(rdfsRules), declareDatatypes("rdfs1"), l.typeLiterals("rdfD1"))
	}
	return l
}

func declareDatatypes(name string) rule {
	r := rule{name: name}
	for _, datatype := range datatypes {
		r.conclusions = append(r.conclusions, triple{datatype, rdfType, spelled("rdfs:Datatype")})
	}
	return r
}

func (l *logic) typeLiterals(name string) rule {
	r := rule{name: name}
	for value, read := range l.literals {
		for datatype := range read.types {
			r.conclusions = append(r.conclusions, triple{value, rdfType, datatype})
		}
	}
	return r
}

func (l *logic) tellLiteralsApart() rule {
	// There are different literals even when none is loaded, so eq-ref always meets owl:differentFrom.
	r := rule{name: "dt-diff", conclusions: []triple{{differentFrom, sameAs, differentFrom}}}
	for a := range l.literals {
		for b := range l.literals {
			if l.differ(a, b) {
				r.conclusions = append(r.conclusions, triple{a, differentFrom, b})
			}
		}
	}
	return r
}

func (l *logic) differ(a, b term) bool {
	return a != b && l.literals[a].known() && l.literals[b].known()
}

// usualPatterns is about how many patterns the facts of a closure match. Making room at once saves much time.
const usualPatterns = 1500

// close applies every rule to every fact, over and over, until nothing is new.
func (l *logic) close(statements []triple) (*closure, error) {
	c := &closure{make(graph, usualPatterns), set[string]{}}
	for news := statements; ; {
		for _, t := range news {
			if l.admits(c, t) {
				c.add(t)
			}
		}
		var err error
		if news, err = l.applyRules(c); err != nil {
			return nil, err
		}
		if len(news) == 0 {
			break
		}
	}
	if l.profile != core.NoRules {
		l.checkDatatypes(c)
	}
	if l.profile == core.RDFS && slices.ContainsFunc(c.graph[triple{p: rdfType}], c.isInDisjointDatatype) {
		c.violated.add("disjoint-datatypes")
	}
	maps.Copy(l.fired, c.violated)
	return c, l.checkScope(c)
}

// applyRules is one round: it returns what follows in one step and is new.
func (l *logic) applyRules(c *closure) ([]triple, error) {
	news, solutions := set[triple]{}, 0
	room := make(solution, 0, 4*longestList)
	for _, r := range l.rules {
		tooMany := c.some(r.premises, room, func(s solution) bool {
			if len(r.premises) > 0 && len(r.conclusions) == 0 {
				c.violated.add(r.name)
			}
			for _, conclusion := range r.conclusions {
				if t := conclusion.mapped(s.value); !c.has(t) && l.admits(c, t) {
					news.add(t)
					l.fired.add(r.name)
				}
			}
			solutions++
			return solutions > mostSolutions
		})
		if tooMany || len(c.all())+len(news) > largestClosure {
			return nil, errOutOfScope
		}
	}
	return slices.Collect(maps.Keys(news)), nil
}

// admits refuses an equality of two literals, so that one is never put for the other. If their values are known
// to differ, the attempt is a conflict.
func (l *logic) admits(c *closure, t triple) bool {
	if l.profile != core.OWLRL || t.p != sameAs || t.s == t.o || !t.s.isLiteral() || !t.o.isLiteral() {
		return true
	}
	if l.differ(t.s, t.o) {
		c.violated.add("dt-diff")
	}
	return false
}

// checkDatatypes is dt-not-type. Under RDFS, it also makes any use of an ill-typed literal a conflict.
func (l *logic) checkDatatypes(c *closure) {
	for value, read := range l.literals {
		if l.profile == core.RDFS && read.illTyped && c.has(triple{none, none, value}) {
			c.violated.add("ill-typed")
		}
		for _, class := range c.objects(value, rdfType) {
			if (read.known() || read.illTyped) && slices.Contains(datatypes, class) && !read.types[class] {
				c.violated.add("dt-not-type")
			}
		}
	}
}

// isInDisjointDatatype reports whether the subject of a typing is also in a datatype that shares no value with it.
// It is exact for [someDatatypes], the only ones that the generator gives members.
func (c *closure) isInDisjointDatatype(typing triple) bool {
	family, isDatatype := families[typing.o]
	return isDatatype && slices.ContainsFunc(c.objects(typing.s, rdfType), func(other term) bool {
		return slices.Contains(datatypes, other) && !family[other]
	})
}

// families holds, for some datatypes, all those that overlap them.
var families = map[term]set[term]{
	spelled("xsd:decimal"): numberTypes,
	spelled("xsd:integer"): numberTypes,
	spelled("xsd:byte"):    numberTypes,
	spelled("xsd:string"):  readString("a").types,
}

var numberTypes = func() set[term] {
	types := readNumber("1").types
	maps.Copy(types, readNumber("-1").types)
	return types
}()
