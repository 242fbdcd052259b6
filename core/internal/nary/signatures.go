package nary

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// Signatures are those of all relations, by their predicates. They are read from the assertions, of whatever graph.
type Signatures map[term.ID]*Signature

// Of returns the signature that a relation's tuples must fit, or nil.
func (all Signatures) Of(predicate term.ID) *Signature {
	if s := all[predicate]; s != nil && !s.Borrowed {
		return s
	}
	return nil
}

// Shape returns that of a stored tuple with so many arguments. Without a signature, all after the second are extras.
func (all Signatures) Shape(predicate term.ID, arguments int) Shape {
	for _, s := range all[predicate].choices() {
		if s.Stored().Len() == arguments {
			return s.Stored()
		}
	}
	return Shape{1, 1, arguments - 2}
}

// OfLine returns the signature by which a line of so many arguments is read, or nil.
func (all Signatures) OfLine(predicate term.ID, arguments int) *Signature {
	for _, s := range all[predicate].choices() {
		if !s.Borrowed || s.Len() == arguments {
			return s
		}
	}
	return nil
}

// StandsAt reports whether a line of so many arguments, with or without a valid time, may have a predicate after some of them.
func (all Signatures) StandsAt(predicate term.ID, domain, arguments int) bool {
	return slices.ContainsFunc(all[predicate].choices(), func(s *Signature) bool {
		bounds := arguments - s.Stored().Len()
		return s.Shape[Domain] == domain && (bounds == 0 || bounds == 2)
	})
}

// Misfit is a statement that does not fit, with the number under which it was given.
type Misfit struct {
	Number  uint32
	Message string
}

func (m *Misfit) Error() string { return m.Message }

// The predicates that give the types and the arity of each part.
var (
	typePredicates  = []term.ID{vocab.Domain, vocab.Range, vocab.Extra}
	arityPredicates = []term.ID{vocab.DomainArity, vocab.RangeArity, vocab.ExtraArity}
	partNames       = []string{"domain", "range", "extra part"}
)

// Declares reports whether a statement gives a relation a signature, or mentions a Cartesian type.
func Declares(terms *term.Dictionary, t term.Triple) bool {
	switch t.P {
	case vocab.Extra, vocab.DomainArity, vocab.RangeArity, vocab.ExtraArity:
		return true
	case vocab.Domain, vocab.Range, vocab.SubClassOf, vocab.EquivalentClass, vocab.Type:
		return terms.Key(t.S).IsProduct() || terms.Key(t.O).IsProduct() || t.O == vocab.ThingPlus
	default:
		return false
	}
}

// Refines reports whether a statement may change the signatures, if there are any.
func Refines(t term.Triple) bool {
	switch t.P {
	case vocab.Domain, vocab.Range, vocab.SubPropertyOf, vocab.EquivalentProperty, vocab.InverseOf:
		return true
	default:
		return t.P == vocab.Type && (t.O == vocab.SymmetricProperty || t.O == vocab.TransitiveProperty || t.O == vocab.RDFSDatatype)
	}
}

// signatureReader holds the statements that bear on signatures.
type signatureReader struct {
	terms     *term.Dictionary
	meter     *budget.Meter
	show      func(rdf.Key) string
	about     map[term.ID][]numbered
	links     []numbered // between properties
	all       Signatures
	datatypes map[string]bool
}

type numbered struct {
	term.Triple
	number uint32
}

// ReadSignatures returns the signatures that some statements give. The error is a [*Misfit], or the meter's.
func ReadSignatures(terms *term.Dictionary, quads iter.Seq2[uint32, *store.Quad], meter *budget.Meter, show func(rdf.Key) string) (Signatures, error) {
	if show == nil {
		show = func(key rdf.Key) string { return string(key) }
	}
	r := signatureReader{terms: terms, meter: meter, show: show, about: map[term.ID][]numbered{}, all: Signatures{}, datatypes: map[string]bool{}}
	var declared []term.ID
	for n, q := range quads {
		if !meter.Step() {
			return nil, meter.Err()
		}
		s := numbered{q.Triple, n}
		switch q.P {
		case vocab.SubPropertyOf, vocab.EquivalentProperty, vocab.InverseOf:
			r.links = append(r.links, s)
		case vocab.SubClassOf, vocab.EquivalentClass, vocab.Type:
			if err := r.checkClasses(s); err != nil {
				return nil, err
			}
		case vocab.Domain, vocab.Range, vocab.Extra, vocab.DomainArity, vocab.RangeArity, vocab.ExtraArity:
			if r.about[q.S] = append(r.about[q.S], s); Declares(terms, q.Triple) && q.O != vocab.ThingPlus {
				declared = append(declared, q.S)
			}
		}
	}
	for _, predicate := range declared {
		if err := r.declare(predicate); err != nil {
			return nil, err
		}
	}
	if err := r.lend(); err != nil {
		return nil, err
	}
	return r.all, r.checkCharacteristics()
}

func misfit(s numbered, format string, args ...any) error {
	return &Misfit{s.number, fmt.Sprintf(format, args...)}
}

// isTop reports whether a type is above those of every length.
func isTop(id term.ID) bool { return id == vocab.ThingPlus || id == vocab.Resource }

func (r *signatureReader) name(id term.ID) string { return r.show(r.terms.Key(id)) }

func (r *signatureReader) checkClasses(s numbered) error {
	subject, object := r.terms.Key(s.S), r.terms.Key(s.O)
	switch {
	case s.P == vocab.Type && (s.O == vocab.SymmetricProperty || s.O == vocab.TransitiveProperty):
		r.about[s.S] = append(r.about[s.S], s)
	case s.P == vocab.Type && s.O == vocab.RDFSDatatype, s.P != vocab.Type && !subject.IsProduct() && IsDatatype(object):
		r.datatypes[string(subject.Value())] = true
	case !subject.IsProduct() && !object.IsProduct():
	case max(len(subject.Components()), len(object.Components())) > vocab.Columns:
		return misfit(s, "a Cartesian type has at most %d components", vocab.Columns)
	case s.P == vocab.Type && object.IsProduct():
		return misfit(s, "an individual has only single types, so %s cannot be of the type %s", r.show(subject), r.show(object))
	case s.P == vocab.Type && s.O == vocab.Class:
		return misfit(s, "%s is not below owl:Thing, so it is no owl:Class; declare it as a nary:CartesianType", r.show(subject))
	case s.P != vocab.Type && len(subject.Components()) != len(object.Components()) && (!isTop(s.O) && s.S != vocab.Nothing || s.P != vocab.SubClassOf):
		return misfit(s, "types of different length are incompatible: %s and %s", r.show(subject), r.show(object))
	}
	return nil
}

func (r *signatureReader) declare(predicate term.ID) error {
	if r.all[predicate] != nil {
		return nil
	}
	shape, stated := Binary, [parts]bool{}
	var types [parts][][]rdf.Key
	for _, s := range r.about[predicate] {
		var length int
		part := slices.Index(typePredicates, s.P)
		switch {
		case s.P == vocab.Type || isTop(s.O):
			continue
		case part >= 0:
			components := r.terms.Key(s.O).Components()
			length, types[part] = len(components), append(types[part], components)
		default:
			part = slices.Index(arityPredicates, s.P)
			var err error
			if length, err = strconv.Atoi(string(r.terms.Key(s.O).Value())); err != nil || length < Binary[part] {
				return misfit(s, "the arity of the %s of %s must be an integer from %d, and is %s", partNames[part], r.name(predicate), Binary[part], r.name(s.O))
			}
		}
		if stated[part] && shape[part] != length {
			return misfit(s, "the %s of %s is stated with %d arguments and with %d", partNames[part], r.name(predicate), shape[part], length)
		}
		if shape[part], stated[part] = length, true; length >= vocab.Columns || shape.Len() >= vocab.Columns-2 {
			return misfit(s, "a relation has at most %d arguments", vocab.Columns-3)
		}
	}
	if vocab.IsBuiltIn(predicate) {
		return misfit(r.about[predicate][0], "the signature of the built-in property %s cannot be changed", r.name(predicate))
	}
	signature := &Signature{Shape: shape, Types: make([][]rdf.Key, shape.Len()), statesExtras: stated[Extra], datatypes: r.datatypes}
	for part, places := range Split(shape, signature.Types) {
		for _, components := range types[part] {
			for i, component := range components {
				places[i] = append(places[i], component)
			}
		}
	}
	signature.ValidTime = isValidTime(Split(shape, signature.Types)[Extra])
	r.all[predicate] = signature
	return nil
}

// lend passes signatures along the links between properties. Below a property, or beside it, all must have its shape.
// A property above may gather relations of several shapes, so it only borrows.
func (r *signatureReader) lend() error {
	if len(r.all) == 0 {
		return nil
	}
	if err := r.shareExtras(); err != nil {
		return err
	}
	return r.spread(r.all, r.lendAlong)
}

// shareExtras gives a signature that says nothing of extras those of a related one, however many links away.
func (r *signatureReader) shareExtras() error {
	lenders := maps.Clone(r.all)
	maps.DeleteFunc(lenders, func(_ term.ID, s *Signature) bool { return !s.statesExtras })
	err := r.spread(lenders, func(link numbered) error {
		switch lower, upper := lenders[link.S], lenders[link.O]; {
		case vocab.IsBuiltIn(link.S) || vocab.IsBuiltIn(link.O):
		case lower == nil && upper != nil:
			lenders[link.S] = upper
		case upper == nil && lower != nil && (link.P != vocab.SubPropertyOf || r.all[link.O] != nil):
			lenders[link.O] = lower
		}
		return nil
	})
	for predicate, from := range lenders {
		if s := r.all[predicate]; s != nil && !s.statesExtras {
			s.Types = slices.Concat(s.Types, Split(from.Shape, from.Types)[Extra])
			s.Shape[Extra], s.ValidTime, s.statesExtras = from.Shape[Extra], from.ValidTime, true
		}
	}
	return err
}

func (r *signatureReader) lendAlong(link numbered) error {
	lower, upper := r.all[link.S], r.all[link.O]
	if link.P == vocab.InverseOf {
		lower, upper = lower.inverse(), upper.inverse()
	}
	if r.all.Of(link.S) != nil && r.all.Of(link.O) != nil && upper.Stored() != r.all[link.S].Stored() {
		return misfit(link, "%s and %s cannot be related, as their signatures differ: %s, and %s",
			r.name(link.S), r.name(link.O), r.all[link.S].Spell(r.show), r.all[link.O].Spell(r.show))
	}
	// What a property gathers says nothing of the others below it.
	if link.P != vocab.SubPropertyOf || r.all.Of(link.O) != nil {
		r.offer(link.S, upper, false)
	}
	r.offer(link.O, lower, link.P == vocab.SubPropertyOf)
	return nil
}

// spread visits each link, and again those of a property whose signature a visit has replaced.
func (r *signatureReader) spread(among Signatures, visit func(link numbered) error) error {
	touching := map[term.ID][]numbered{}
	for _, link := range r.links {
		touching[link.S] = append(touching[link.S], link)
		touching[link.O] = append(touching[link.O], link)
	}
	for queue := slices.Clone(r.links); len(queue) > 0 && r.meter.Step(); queue = queue[1:] {
		link := queue[0]
		before := [...]*Signature{among[link.S], among[link.O]}
		if err := visit(link); err != nil {
			return err
		}
		for i, end := range [...]term.ID{link.S, link.O} {
			if among[end] != before[i] {
				queue = append(queue, touching[end]...)
			}
		}
	}
	return r.meter.Err()
}

func (r *signatureReader) offer(predicate term.ID, s *Signature, upward bool) {
	if s == nil || vocab.IsBuiltIn(predicate) {
		return
	}
	switch own := r.all[predicate]; {
	case own != nil && !own.Borrowed:
	case !s.Borrowed && !upward:
		r.all[predicate] = new(*s)
	default:
		choices := slices.Concat(own.choices(), s.choices())
		r.meter.Steps(len(choices))
		if gathered := borrow(choices); len(gathered.lent) > len(own.choices()) {
			r.all[predicate] = gathered
		}
	}
}

// borrow returns a signature that gathers some others, in whichever order they come.
func borrow(lent []*Signature) *Signature {
	slices.SortStableFunc(lent, compareShapes)
	lent = slices.CompactFunc(lent, func(a, b *Signature) bool { return compareShapes(a, b) == 0 })
	for i, s := range lent {
		if !s.Borrowed {
			lent[i] = new(*s)
			lent[i].Borrowed = true
		}
	}
	gathered := *lent[0]
	gathered.lent = lent
	return &gathered
}

func (s *Signature) inverse() *Signature {
	if s == nil {
		return nil
	}
	if s.lent != nil {
		inverses := make([]*Signature, len(s.lent))
		for i, lent := range s.lent {
			inverses[i] = lent.inverse()
		}
		return borrow(inverses)
	}
	inverse, types := *s, Split(s.Shape, s.Types)
	inverse.Shape, inverse.Types = Shape{s.Shape[Range], s.Shape[Domain], s.Shape[Extra]}, slices.Concat(types[Range], types[Domain], types[Extra])
	return &inverse
}

func (r *signatureReader) checkCharacteristics() error {
	var first *numbered
	for predicate, s := range r.all {
		for _, stated := range r.about[predicate] {
			if stated.P == vocab.Type && s.lopsided() != nil && (first == nil || stated.number < first.number) {
				first = &stated
			}
		}
	}
	if first == nil {
		return nil
	}
	return misfit(*first, "%s cannot be an %s, as its domain and range differ in length; its signature is %s",
		r.name(first.S), r.name(first.O), r.all[first.S].lopsided().Spell(r.show))
}

// lopsided returns a signature of the relation whose domain and range differ in length, or nil.
func (s *Signature) lopsided() *Signature {
	for _, choice := range s.choices() {
		if choice.Shape[Domain] != choice.Shape[Range] {
			return choice
		}
	}
	return nil
}
