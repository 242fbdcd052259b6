package rdfxml

import (
	"hash/maphash"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/lexical"
)

// checked returns a key made for t, if the limits allow it.
func (p *parser) checked(t *tag, key rdf.Key) (rdf.Key, error) {
	limits := p.doc.Limits
	if int64(len(key)) > limits.TermBytes {
		return nil, p.failAt(t.element, limits.TermTooLong())
	}
	if p.held += len(key); limits.Overdrawn(p.held) {
		return nil, p.failAt(t.element, limits.ExpandsTooFar())
	}
	return key, nil
}

// iri returns the IRI that a reference stands for within t.
func (p *parser) iri(t *tag, reference string) (rdf.Key, error) {
	key := rdf.NewIRI(reference)
	// RDF/XML of 2004 allowed spaces and the like, and published data has them.
	if _, found := iri.Forbidden(key.Value()); found {
		escaped := iri.Escape(strings.Trim(reference, whiteSpace))
		p.warn("escaped-iri", t, input.Quote(reference)+" holds a character that no IRI may hold, and is read as "+input.Quote(escaped))
		key = rdf.NewIRI(escaped)
	}
	if ref := key.Value(); !iri.IsAbsolute(ref) {
		if t.base.IsZero() {
			return nil, p.doc.Fail(input.NoBase(reference), t.at, reference)
		}
		key = append(t.base.Resolve(rdf.Key("<"), ref), '>')
	}
	return p.checked(t, key)
}

// nameIRI returns the IRI that the name of t, or of one of its attributes, stands for.
func (p *parser) nameIRI(t *tag, n name) (rdf.Key, error) {
	if n.namespace == "" {
		return nil, p.failAt(t.element, mismatch("an element in a namespace", "<"+n.String()+">, which is in none"))
	}
	return p.iri(t, n.namespace+n.local)
}

// invent returns a blank node that no document can spell.
func (p *parser) invent() rdf.Key {
	p.invented++
	return strconv.AppendInt(rdf.Key("_:#"), p.invented, 10)
}

// labelled returns the blank node of an rdf:nodeID.
func (p *parser) labelled(t *tag, label string) (rdf.Key, error) {
	if !strings.HasSuffix(label, ".") {
		return p.checked(t, rdf.Key("_:"+label))
	}
	// No other syntax could write a label that ends in a dot.
	if p.relabelled[label] == nil {
		p.relabelled[label] = p.invent()
	}
	return p.relabelled[label], nil
}

// literal returns text in the language and direction of t.
func (p *parser) literal(t *tag, text string) (rdf.Key, error) {
	if t.language == "" {
		return p.checked(t, rdf.Key(`"`+text+`"`))
	}
	if !lexical.IsLanguage([]byte(t.language)) {
		err := mismatch("a language tag such as en or de-CH in xml:lang", input.Quote(t.language))
		return nil, p.doc.Fail(err, t.at, t.language)
	}
	tag := strings.ToLower(t.language)
	switch {
	case t.direction == "":
	case !t.versioned:
		p.warn("needs-version", t, `its:dir is ignored unless the document has rdf:version="1.2"`)
	case t.direction == "ltr" || t.direction == "rtl":
		tag += "--" + t.direction
	default:
		return nil, p.doc.Fail(mismatch("ltr or rtl in its:dir", input.Quote(t.direction)), t.at, t.direction)
	}
	return p.checked(t, rdf.Key(`"`+text+`"@`+tag))
}

// typedLiteral returns text with the datatype that a reference stands for.
func (p *parser) typedLiteral(t *tag, text, reference string) (rdf.Key, error) {
	datatype, err := p.iri(t, reference)
	if err != nil {
		return nil, err
	}
	key := rdf.NewLiteral(text, string(datatype.Value()))
	if lexical.NeedsLanguage(key.Suffix()) {
		return nil, p.doc.Fail(mismatch("xml:lang", "the datatype "+string(datatype)+" in its place"), t.at, reference)
	}
	return p.checked(t, key)
}

// fingerprints is a set of keys that costs the same for each, however long it is.
// With 128 bits, two keys are not taken for one.
type fingerprints struct {
	seeds [2]maphash.Seed
	seen  map[[2]uint64]struct{}
}

// add reports whether key is new.
func (f *fingerprints) add(key rdf.Key) bool {
	if f.seen == nil {
		f.seeds, f.seen = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}, make(map[[2]uint64]struct{})
	}
	before := len(f.seen)
	f.seen[[2]uint64{maphash.Bytes(f.seeds[0], key), maphash.Bytes(f.seeds[1], key)}] = struct{}{}
	return len(f.seen) > before
}
