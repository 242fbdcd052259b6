package results

import (
	"bytes"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
)

type xmlFormat struct{}

const xmlStart = `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<sparql xmlns="http://www.w3.org/2005/sparql-results#">` + "\n"

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\r", "&#13;")

func (xmlFormat) head(dst []byte, variables []string) []byte {
	dst = append(dst, xmlStart+"<head>"...)
	for _, name := range variables {
		dst = append(dst, `<variable name="`+name+`"/>`...)
	}
	return append(dst, "</head>\n<results>\n"...)
}

func (xmlFormat) row(dst []byte, variables []string, values []rdf.Key, _ bool) ([]byte, error) {
	dst = append(dst, "<result>"...)
	for i, value := range values {
		if value == nil {
			continue
		}
		if !fitsXML(value) {
			return dst, fault.New(fault.Option, "a value of ?%s holds a character that XML cannot; use another format", variables[i])
		}
		dst = append(appendElement(append(dst, `<binding name="`+variables[i]+`">`...), value), "</binding>"...)
	}
	return append(dst, "</result>\n"...), nil
}

func fitsXML(value rdf.Key) bool {
	if value.Kind() != rdf.Triple {
		return !bytes.ContainsFunc(value, isBarredFromXML)
	}
	subject, predicate, object := value.Parts()
	return fitsXML(subject) && fitsXML(predicate) && fitsXML(object)
}

func isBarredFromXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}

func (xmlFormat) tail() string { return "</results>\n</sparql>\n" }

func (xmlFormat) boolean(value string) string {
	return xmlStart + "<head/>\n<boolean>" + value + "</boolean>\n</sparql>\n"
}

func appendElement(dst []byte, value rdf.Key) []byte {
	name := kindNames[value.Kind()]
	dst = append(dst, "<"+name...)
	if value.Kind() == rdf.Literal {
		tag, direction, datatype := annotation(value)
		const its = `xmlns:its="http://www.w3.org/2005/11/its" its:dir`
		for _, attribute := range [...][2]string{{"xml:lang", tag}, {its, direction}, {"datatype", datatype}} {
			if attribute[1] != "" {
				dst = append(dst, " "+attribute[0]+`="`+xmlEscaper.Replace(attribute[1])+`"`...)
			}
		}
	}
	if dst = append(dst, ">"+xmlEscaper.Replace(string(value.Value()))...); value.Kind() == rdf.Triple {
		for i, part := range partsOf(value) {
			dst = append(appendElement(append(dst, "<"+positions[i]+">"...), part), "</"+positions[i]+">"...)
		}
	}
	return append(dst, "</"+name+">"...)
}
