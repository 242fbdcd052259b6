package xsd

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
)

// readXML reads well-balanced XML content. The order of attributes, the kind of quotation marks, the choice of
// escapes and the short form of empty elements make no difference to its value.
func readXML(text string) (value, Status) {
	var fragment xmlFragment
	decoder := xml.NewDecoder(strings.NewReader(text))
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && len(fragment.open) == 0 {
			return primitive(fragment.canonical.String(), XMLLiteral), Valid
		}
		if err != nil || !fragment.add(token) {
			return value{}, IllTyped
		}
	}
}

type xmlFragment struct {
	canonical strings.Builder
	open      []xml.Name
}

// add writes a token in canonical form, and reports whether it may stand where it does.
func (f *xmlFragment) add(token xml.Token) bool {
	switch token := token.(type) {
	case xml.StartElement:
		return f.start(token)
	case xml.EndElement:
		return f.end(token)
	case xml.CharData:
		f.canonical.WriteString(escapeXML(string(token)))
		return true
	case xml.Comment:
		f.canonical.WriteString("<!--" + string(token) + "-->")
		return true
	case xml.ProcInst:
		f.canonical.WriteString("<?" + token.Target + " " + string(token.Inst) + "?>")
		return !strings.EqualFold(token.Target, "xml")
	default:
		return false
	}
}

func (f *xmlFragment) start(element xml.StartElement) bool {
	f.open = append(f.open, element.Name)
	slices.SortFunc(element.Attr, func(a, b xml.Attr) int {
		return cmp.Or(cmp.Compare(a.Name.Space, b.Name.Space), cmp.Compare(a.Name.Local, b.Name.Local))
	})
	f.canonical.WriteString("<" + qualifiedName(element.Name))
	for i, attribute := range element.Attr {
		if i > 0 && attribute.Name == element.Attr[i-1].Name {
			return false
		}
		f.canonical.WriteString(" " + qualifiedName(attribute.Name) + `="` + escapeXML(attribute.Value) + `"`)
	}
	f.canonical.WriteString(">")
	return true
}

func (f *xmlFragment) end(element xml.EndElement) bool {
	innermost := len(f.open) - 1
	if innermost < 0 || f.open[innermost] != element.Name {
		return false
	}
	f.open = f.open[:innermost]
	f.canonical.WriteString("</" + qualifiedName(element.Name) + ">")
	return true
}

func qualifiedName(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}

var escapeXML = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\r", "&#xD;").Replace
