package oracle

import "slices"

var (
	inSomeContextOf = spelled("owlc:inSomeContextOf")
	inAllContextOf  = spelled("owlc:inAllContextOf")
	inThisContext   = spelled("owlc:inThisContext")
)

// operand is the class or the property that an operator speaks of, or the restriction that it defines.
type operand struct {
	name    term
	isClass bool
}

// pattern matches the facts that say what is in the operand.
func (o operand) pattern() triple { return o.holding(triple{}) }

// holding returns the fact that puts in this operand what another fact puts in its own.
func (o operand) holding(other triple) triple {
	if o.isClass {
		return triple{other.s, rdfType, o.name}
	}
	return triple{other.s, o.name, other.o}
}

// operation is an operator as it stands in one world.
type operation struct {
	*model
	here                 *world
	restriction, subject operand
	concluded            bool
}

// applyOperators gives the worlds what the context operators conclude, and reports whether any of it is new.
func (m *model) applyOperators() (concluded bool) {
	for _, w := range m.worlds {
		for _, on := range terms("owlc:onClass owlc:onProperty owl:onProperty") {
			isClass := on == spelled("owlc:onClass")
			for _, t := range w.graph[triple{none, on, none}] {
				op := operation{model: m, here: w, restriction: operand{t.s, isClass}, subject: operand{t.o, isClass}}
				op.apply()
				concluded = concluded || op.concluded
			}
		}
	}
	return concluded
}

func (op *operation) apply() {
	for _, class := range op.here.objects(op.restriction.name, inSomeContextOf) {
		for _, there := range op.lookInto(op.subjects(rdfType, class)...) {
			op.carry("cxt-some", there, op.subject, op.here, op.restriction)
		}
	}
	for _, class := range op.here.objects(op.restriction.name, inAllContextOf) {
		for _, there := range op.lookInto(op.subjects(rdfType, class)...) {
			op.carry("cxt-all", op.here, op.restriction, there, op.subject)
		}
	}
	for _, name := range op.here.objects(op.restriction.name, inThisContext) {
		worlds := op.lookInto(name)
		for _, there := range worlds {
			op.carry("cxt-this-out", op.here, op.restriction, there, op.subject)
		}
		for _, t := range worlds[0].graph[op.subject.pattern()] {
			if !slices.ContainsFunc(worlds, func(there *world) bool { return !there.has(t) }) {
				op.conclude("cxt-this-in", op.here, op.restriction, t)
			}
		}
	}
}

// lookInto returns the worlds that lie in a context of one of the names, and differ from the current world only
// in the dimensions that this context restricts.
func (op *operation) lookInto(names ...term) []*world {
	var found []*world
	for _, name := range names {
		for _, k := range op.contexts[name] {
			for _, there := range op.worlds {
				if keepsTheRest(k, op.here, there) && op.contains(k, there) {
					found = append(found, there)
				}
			}
		}
	}
	return found
}

func keepsTheRest(k region, here, there *world) bool {
	for i, value := range k.values {
		if value == none && here.values[i] != there.values[i] {
			return false
		}
	}
	return k.span != always || here.span == there.span
}

func (op *operation) carry(rule string, from *world, premise operand, to *world, conclusion operand) {
	for _, t := range from.graph[premise.pattern()] {
		op.conclude(rule, to, conclusion, t)
	}
}

func (op *operation) conclude(rule string, w *world, conclusion operand, premise triple) {
	t := conclusion.holding(premise)
	if w.has(t) || w.given[t] {
		return
	}
	w.given.add(t)
	op.concluded = true
	if conclusion.isClass {
		op.logic.fired.add(rule + " on a class")
	} else {
		op.logic.fired.add(rule + " on a property")
	}
}
