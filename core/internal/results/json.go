package results

import (
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
)

type jsonFormat struct{}

func (jsonFormat) head(dst []byte, variables []string) []byte {
	dst = append(dst, `{"head":{"vars":[`...)
	for i, name := range variables {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = appendString(dst, name)
	}
	return append(dst, `]},"results":{"bindings":[`...)
}

func (jsonFormat) row(dst []byte, variables []string, values []rdf.Key, first bool) ([]byte, error) {
	if !first {
		dst = append(dst, ',')
	}
	return appendMembers(append(dst, '\n'), variables, values), nil
}

func (jsonFormat) tail() string { return "\n]}}\n" }

func (jsonFormat) boolean(value string) string { return `{"head":{},"boolean":` + value + "}\n" }

func appendMembers(dst []byte, names []string, values []rdf.Key) []byte {
	dst = append(dst, '{')
	for i, value := range values {
		if value != nil {
			dst = appendObject(appendKey(dst, names[i]), value)
		}
	}
	return append(dst, '}')
}

func appendObject(dst []byte, value rdf.Key) []byte {
	dst = appendString(append(dst, `{"type":`...), kindNames[value.Kind()])
	if dst = appendKey(dst, "value"); value.Kind() == rdf.Triple {
		parts := partsOf(value)
		return append(appendMembers(dst, positions[:], parts[:]), '}')
	}
	if dst = appendString(dst, string(value.Value())); value.Kind() == rdf.Literal {
		tag, direction, datatype := annotation(value)
		for _, member := range [...][2]string{{"xml:lang", tag}, {"its:dir", direction}, {"datatype", datatype}} {
			if member[1] != "" {
				dst = appendString(appendKey(dst, member[0]), member[1])
			}
		}
	}
	return append(dst, '}')
}

func appendKey(dst []byte, name string) []byte {
	if dst[len(dst)-1] != '{' {
		dst = append(dst, ',')
	}
	return append(appendString(dst, name), ':')
}

// appendString relies on a string of canonical N-Triples being one of JSON too.
func appendString(dst []byte, text string) []byte {
	return syntax.AppendTerm(dst, rdf.Key(`"`+text+`"`))
}
