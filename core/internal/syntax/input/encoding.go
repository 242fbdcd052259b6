package input

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const utf8Mark = "\xEF\xBB\xBF"

// decode returns the text of raw in UTF-8. A byte order mark overrules an XML declaration, as XML has it.
func decode(raw *bufio.Reader) *bufio.Reader {
	head := string(peek(raw))
	skip := func(mark string) bool {
		if !strings.HasPrefix(head, mark) {
			return false
		}
		_, err := raw.Discard(len(mark))
		return err == nil
	}
	switch {
	case skip(utf8Mark):
		return raw
	case skip("\xFF\xFE\x00\x00"), skip("\x00\x00\xFE\xFF"):
		return refuse("UTF-32")
	case skip("\xFF\xFE"), hasZeroPadding(head, 1):
		return transcode(utf16Reader{raw, binary.LittleEndian}.next)
	case skip("\xFE\xFF"), hasZeroPadding(head, 0):
		return transcode(utf16Reader{raw, binary.BigEndian}.next)
	}
	switch name := declaredEncoding(head); strings.ToLower(name) {
	// A declaration that could be read bytewise is not in UTF-16, whatever it says: the text was converted since.
	case "", "utf-8", "utf8", "us-ascii", "ascii", "utf-16", "utf-16le", "utf-16be":
		return raw
	case "iso-8859-1", "iso8859-1", "iso_8859-1", "latin1", "latin-1", "windows-1252", "cp1252":
		return transcode(windows1252Reader{raw}.next)
	default:
		return refuse(name)
	}
}

// hasZeroPadding reports whether head starts with two ASCII characters in UTF-16, whose high byte is at offset high.
func hasZeroPadding(head string, high int) bool {
	low := 1 - high
	return len(head) >= 4 && head[high] == 0 && head[high+2] == 0 && head[low] != 0 && head[low+2] != 0
}

// declaredEncoding returns the encoding that an XML declaration at the start of head names.
func declaredEncoding(head string) string {
	declaration, _, _ := strings.Cut(head, ">")
	words := strings.FieldsFunc(declaration, func(r rune) bool { return strings.ContainsRune(" \t\r\n=\"'", r) })
	for i := 1; i+1 < len(words) && words[0] == "<?xml"; i++ {
		if words[i] == "encoding" {
			return words[i+1]
		}
	}
	return ""
}

func refuse(encoding string) *bufio.Reader {
	return transcode(func() (rune, error) {
		return 0, unreadable("expected UTF-8, UTF-16, ISO-8859-1 or windows-1252, found the encoding %s; convert the input to UTF-8", Quote(encoding))
	})
}

func transcode(next func() (rune, error)) *bufio.Reader {
	return bufio.NewReaderSize(&transcoder{next: next}, headSize)
}

// transcoder spells characters in UTF-8, and repeats its first error.
type transcoder struct {
	next    func() (rune, error)
	spelled bytes.Buffer
	err     error
}

func (t *transcoder) Read(p []byte) (int, error) {
	for t.err == nil && t.spelled.Len() < len(p) {
		var r rune
		if r, t.err = t.next(); t.err == nil {
			t.spelled.WriteRune(r)
		}
	}
	if t.spelled.Len() == 0 {
		return 0, t.err
	}
	return t.spelled.Read(p)
}

type utf16Reader struct {
	raw   *bufio.Reader
	order binary.ByteOrder
}

func (u utf16Reader) next() (rune, error) {
	first, err := u.unit()
	if err != nil || !utf16.IsSurrogate(first) {
		return first, err
	}
	second, err := u.unit()
	if err != nil && !errors.Is(err, io.EOF) {
		return 0, err
	}
	if r := utf16.DecodeRune(first, second); r != utf8.RuneError {
		return r, nil
	}
	return 0, unreadable("expected UTF-16, found the unpaired surrogate 0x%04X", first)
}

func (u utf16Reader) unit() (rune, error) {
	pair, err := u.raw.Peek(2)
	if len(pair) == 1 && errors.Is(err, io.EOF) {
		return 0, unreadable("expected UTF-16, found half a character at the end of the input")
	}
	if err != nil {
		return 0, err
	}
	unit := rune(u.order.Uint16(pair))
	_, err = u.raw.Discard(len(pair))
	return unit, err
}

// windows1252Reader also reads ISO-8859-1, as browsers do: the two differ only where that has controls,
// which text so labelled never means.
type windows1252Reader struct{ raw *bufio.Reader }

var windows1252From0x80 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

func (w windows1252Reader) next() (rune, error) {
	c, err := w.raw.ReadByte()
	if i := int(c) - 0x80; 0 <= i && i < len(windows1252From0x80) {
		return windows1252From0x80[i], err
	}
	return rune(c), err
}
