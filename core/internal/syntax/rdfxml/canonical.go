package rdfxml

import (
	"encoding/xml"
	"slices"
	"strings"
)

var (
	textEscaper      = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;")
	attributeEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;")
)

// canonicalizer spells XML in Exclusive XML Canonicalization with comments, the form of an rdf:XMLLiteral.
type canonicalizer struct {
	*tokens
	out      strings.Builder
	declared bindings // the namespaces that the output has declared so far
}

// canonicalContent reads the rest of e and returns it in canonical form.
func (t *tokens) canonicalContent(e *element) (string, error) {
	c := &canonicalizer{tokens: t, declared: newBindings()}
	err := c.content(e)
	return c.out.String(), err
}

func (c *canonicalizer) put(texts ...string) {
	for _, text := range texts {
		c.out.WriteString(text)
	}
}

func (c *canonicalizer) content(parent *element) error {
	for int64(c.out.Len()) <= c.doc.Limits.TermBytes {
		token, err := c.next()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case endTag:
			return nil
		case xml.CharData:
			c.put(textEscaper.Replace(string(token)))
		case xml.Comment:
			c.put("<!--", string(token), "-->")
		case xml.ProcInst:
			c.put("<?", token.Target)
			if len(token.Inst) > 0 {
				c.put(" ", string(token.Inst))
			}
			c.put("?>")
		case *element:
			if err := c.element(token); err != nil {
				return err
			}
		}
	}
	return c.failAt(parent, c.doc.Limits.TermTooLong())
}

func (c *canonicalizer) element(e *element) error {
	defer c.declared.unwind(c.declared.height())
	c.put("<", e.String())
	for _, b := range c.undeclared(e) {
		if c.put(" xmlns"); b.prefix != "" {
			c.put(":", b.prefix)
		}
		c.put(`="`, attributeEscaper.Replace(b.namespace), `"`)
	}
	slices.SortFunc(e.attributes, compareAttributes)
	for _, a := range e.attributes {
		c.put(" ", a.String(), `="`, attributeEscaper.Replace(a.value), `"`)
	}
	c.put(">")
	err := c.content(e)
	c.put("</", e.String(), ">")
	return err
}

// undeclared binds and returns, in order of prefix, the namespaces that e uses and the output still lacks.
func (c *canonicalizer) undeclared(e *element) (missing []binding) {
	use := func(n name) {
		if c.declared.current[n.prefix] != n.namespace {
			c.declared.bind(n.prefix, n.namespace)
			missing = append(missing, binding{n.prefix, n.namespace})
		}
	}
	use(e.name)
	for _, a := range e.attributes {
		if a.prefix != "" {
			use(a.name)
		}
	}
	slices.SortFunc(missing, func(a, b binding) int { return strings.Compare(a.prefix, b.prefix) })
	return missing
}
