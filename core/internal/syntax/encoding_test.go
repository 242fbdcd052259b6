package syntax_test

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/syntax"
)

func inUTF16(text string, bigEndian bool) string {
	var order binary.AppendByteOrder = binary.LittleEndian
	if bigEndian {
		order = binary.BigEndian
	}
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

func declaring(encoding, text string) string {
	return `<?xml version="1.0" encoding='` + encoding + `'?>` + describing("<e:p>"+text+"</e:p>")
}

func TestUnicodeEncodings(t *testing.T) {
	text := strings.Repeat("aé€😀", 20_000) // long enough to be cut in the middle of a character
	statement := `<e:s> <e:p> "` + text + `"`
	for _, document := range []string{statement + " .", declaring("UTF-16", text)} {
		marked := "\ufeff" + document
		for _, encoded := range []string{
			document, marked, inUTF16(marked, false), inUTF16(marked, true), inUTF16(document, false), inUTF16(document, true),
		} {
			assertReads(t, encoded, syntax.Options{}, statement)
		}
	}
}

func TestDeclaredEncodings(t *testing.T) {
	for document, text := range map[string]string{
		declaring("ISO-8859-1", "Gen\xe8ve \xff"):       "Genève ÿ",
		declaring("Windows-1252", "\x80 \x93a\x94\x9f"): "€ “a”Ÿ",
		declaring("US-ASCII", "Gen&#232;ve"):            "Genève",
		"\ufeff" + declaring("ISO-8859-1", "Genève"):    "Genève",
	} {
		assertReads(t, document, syntax.Options{}, `<e:s> <e:p> "`+text+`"`)
	}
}

func TestUnreadableEncodings(t *testing.T) {
	start := inUTF16("\ufeff# ", false)
	for document, message := range map[string]string{
		declaring("Shift_JIS", ""):      `found the encoding "Shift_JIS"`,
		"\xff\xfe\x00\x00#\x00\x00\x00": `found the encoding "UTF-32"`,
		start + "\x00\xd8a\x00":         "unpaired surrogate 0xD800",
		start + "\x00\xd8":              "unpaired surrogate 0xD800",
		start + "a":                     "half a character",
	} {
		assertFault(t, readError(document, syntax.Options{}), fault.Syntax, message)
	}
}
