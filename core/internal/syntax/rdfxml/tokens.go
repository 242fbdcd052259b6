package rdfxml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/syntax/input"
)

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

// name is the name of an element or an attribute. XML literals need the prefix, which xml.Decoder.Token drops.
type name struct{ prefix, local, namespace string }

func (n name) String() string {
	if n.prefix == "" {
		return n.local
	}
	return n.prefix + ":" + n.local
}

type attribute struct {
	name
	value string
}

// element is a start tag.
type element struct {
	name
	attributes []attribute // without the declarations of namespaces
	declares   []binding
	at         input.Place
	outer      int // the height of the namespace bindings outside it
}

// endTag is the token that closes the innermost element, or the document.
type endTag struct{}

type binding struct{ prefix, namespace string }

// bindings map prefixes to namespaces, and can go back to an earlier height.
type bindings struct {
	current  map[string]string
	replaced []binding
}

func newBindings() bindings { return bindings{current: map[string]string{"xml": xmlNamespace}} }

func (b *bindings) height() int { return len(b.replaced) }

func (b *bindings) bind(prefix, namespace string) {
	b.replaced = append(b.replaced, binding{prefix, b.current[prefix]})
	b.current[prefix] = namespace
}

func (b *bindings) unwind(height int) {
	for _, old := range slices.Backward(b.replaced[height:]) {
		if old.namespace == "" {
			delete(b.current, old.prefix)
		} else {
			b.current[old.prefix] = old.namespace
		}
	}
	b.replaced = b.replaced[:height]
}

// tokens reads well-formed XML with namespaces.
type tokens struct {
	doc        *input.Document
	source     *source
	decoder    *xml.Decoder
	namespaces bindings
	open       []*element
	started    bool        // whether an element or a DOCTYPE has been seen
	at         input.Place // of the last token
	sorted     []attribute
}

func newTokens(doc *input.Document) *tokens {
	t := &tokens{doc: doc, source: newSource(doc), namespaces: newBindings()}
	t.decoder = xml.NewDecoder(t.source)
	// The document is UTF-8 by now, whatever it declares.
	t.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return t
}

// next returns an *element, an endTag, xml.CharData, an xml.Comment or an xml.ProcInst.
func (t *tokens) next() (xml.Token, error) {
	t.at = t.source.at
	token, err := t.decoder.RawToken()
	if t.source.err != nil {
		return nil, t.source.err
	}
	if err != nil {
		return t.stop(err)
	}
	t.source.endToken()
	if _, isText := token.(xml.CharData); !isText {
		t.at = t.source.markupAt
	}
	switch token := token.(type) {
	case xml.StartElement:
		return t.start(token)
	case xml.EndElement:
		return endTag{}, t.end(name{prefix: token.Name.Space, local: token.Name.Local})
	case xml.Directive:
		if err := t.declare(string(token)); err != nil {
			return nil, err
		}
		return t.next()
	default:
		return token, nil
	}
}

// stop turns an error of the decoder into the end of the document or a syntax error.
func (t *tokens) stop(err error) (xml.Token, error) {
	if errors.Is(err, io.EOF) {
		t.at = t.source.at
		if len(t.open) > 0 {
			return nil, t.doc.Fail(mismatch(t.wantedEnd(), "the end of the input"), t.at, "")
		}
		return endTag{}, nil
	}
	reason, text := strings.TrimPrefix(err.Error(), "xml: "), t.source.tokenText()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		reason = syntax.Msg
	}
	return nil, t.doc.Fail(mismatch("well-formed XML", input.Quote(text)+": "+reason), t.source.lastPlace(), text)
}

func (t *tokens) wantedEnd() string {
	if len(t.open) == 0 {
		return "the end of the input"
	}
	return "</" + t.open[len(t.open)-1].String() + ">"
}

// failAt places err at a start tag.
func (t *tokens) failAt(e *element, err *fault.Error) error {
	return t.doc.Fail(err, e.at, "<"+e.String()+">")
}

func (t *tokens) start(tag xml.StartElement) (*element, error) {
	e := &element{name: name{prefix: tag.Name.Space, local: tag.Name.Local}, at: t.at, outer: t.namespaces.height()}
	if t.open, t.started = append(t.open, e), true; int64(len(t.open)) > t.doc.Limits.Nesting {
		return nil, t.failAt(e, t.doc.Limits.TooDeep())
	}
	for _, a := range tag.Attr {
		switch {
		case a.Name.Space == "xmlns":
			e.declares = append(e.declares, binding{a.Name.Local, a.Value})
		case a.Name == xml.Name{Local: "xmlns"}:
			e.declares = append(e.declares, binding{"", a.Value})
		default:
			e.attributes = append(e.attributes, attribute{name{prefix: a.Name.Space, local: a.Name.Local}, a.Value})
		}
	}
	for _, b := range e.declares {
		t.namespaces.bind(b.prefix, b.namespace)
	}
	if err := t.resolveNames(e); err != nil {
		return nil, t.failAt(e, err)
	}
	return e, nil
}

func (t *tokens) resolveNames(e *element) *fault.Error {
	if err := t.resolve(&e.name); err != nil {
		return err
	}
	for i := range e.attributes {
		if a := &e.attributes[i]; a.prefix != "" { // the default namespace is for elements only
			if err := t.resolve(&a.name); err != nil {
				return err
			}
		}
	}
	t.sorted = append(t.sorted[:0], e.attributes...)
	slices.SortFunc(t.sorted, compareAttributes)
	for i := 1; i < len(t.sorted); i++ {
		if compareAttributes(t.sorted[i-1], t.sorted[i]) == 0 {
			return mismatch("each attribute once", "a second "+t.sorted[i].String())
		}
	}
	return nil
}

func (t *tokens) resolve(n *name) *fault.Error {
	if n.namespace = t.namespaces.current[n.prefix]; n.namespace == "" && n.prefix != "" {
		return mismatch("a prefix declared with xmlns", "the unknown prefix "+input.Quote(n.prefix+":"))
	}
	return nil
}

func compareAttributes(a, b attribute) int {
	return cmp.Or(strings.Compare(a.namespace, b.namespace), strings.Compare(a.local, b.local))
}

func (t *tokens) end(n name) error {
	last := len(t.open) - 1
	if last < 0 || t.open[last].prefix != n.prefix || t.open[last].local != n.local {
		found := "</" + n.String() + ">"
		return t.doc.Fail(mismatch(t.wantedEnd(), found), t.at, found)
	}
	t.namespaces.unwind(t.open[last].outer)
	t.open = t.open[:last]
	return nil
}

// declare takes in the document type declaration.
func (t *tokens) declare(text string) error {
	d, err := readDoctype(text)
	if err == nil && t.started {
		err = mismatch("at most one DOCTYPE, before the root element", "a later one")
	}
	if err != nil {
		return t.doc.Fail(err, t.at, "<!"+text)
	}
	t.source.entities, t.started = d.entities, true
	if d.external {
		t.doc.Warn("external-dtd", t.at.Line, "the external DTD is not fetched, so its declarations have no effect")
	}
	if d.defaultAttributes {
		t.doc.Warn("default-attributes", t.at.Line, "the default values that the DTD gives to attributes are not applied")
	}
	return nil
}
