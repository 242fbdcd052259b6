package oracle

// graph is a set of triples, listed under every pattern that they match. In a pattern, none matches any term.
type graph map[triple][]triple

func (g graph) all() []triple { return g[triple{}] }

func (g graph) has(t triple) bool { return len(g[t]) > 0 }

func (g graph) add(t triple) {
	if g.has(t) {
		return
	}
	for _, s := range [...]term{t.s, none} {
		for _, p := range [...]term{t.p, none} {
			for _, o := range [...]term{t.o, none} {
				g[triple{s, p, o}] = append(g[triple{s, p, o}], t)
			}
		}
	}
}

func (g graph) objects(s, p term) []term {
	var found []term
	for _, t := range g[triple{s, p, none}] {
		found = append(found, t.o)
	}
	return found
}

func (g graph) subjects(p, o term) []term {
	var found []term
	for _, t := range g[triple{none, p, o}] {
		found = append(found, t.s)
	}
	return found
}

// solution binds variables to terms.
type solution []struct{ variable, value term }

// value returns a constant as it is, and for a variable what it is bound to, or none.
func (s solution) value(t term) term {
	if !t.isVariable() {
		return t
	}
	for _, binding := range s {
		if binding.variable == t {
			return binding.value
		}
	}
	return none
}

// with extends the solution so that it turns the pattern into the fact, if it can.
func (s solution) with(pattern, fact triple) (solution, bool) {
	for i, t := range pattern.terms() {
		switch value := fact.terms()[i]; s.value(t) {
		case none:
			s = append(s, solution{{t, value}}...)
		case value:
		default:
			return nil, false
		}
	}
	return s, true
}

// some reports whether the graph holds all the patterns under an extension of s that is accepted.
// The solution is only valid during the call.
func (g graph) some(patterns []triple, s solution, accept func(solution) bool) bool {
	if len(patterns) == 0 {
		return accept(s)
	}
	for _, fact := range g[patterns[0].mapped(s.value)] {
		if extended, fits := s.with(patterns[0], fact); fits && g.some(patterns[1:], extended, accept) {
			return true
		}
	}
	return false
}

func (g graph) satisfies(patterns []triple, s solution) bool {
	return g.some(patterns, s, func(solution) bool { return true })
}
