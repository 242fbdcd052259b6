// Package input turns a caller's bytes into what every reader starts from: valid UTF-8 of a bounded size.
package input

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
)

// headSize is how much of a document is looked at to tell its encoding and its format.
const headSize = 4096

// Limits bound what reading may cost.
type Limits struct {
	InputBytes, TermBytes, Nesting int64
}

// Settings are what a reader is told about a document.
type Settings struct {
	Name      string
	BaseIRI   string // absolute or empty
	Limits    Limits
	Prefixes  map[string]string
	OnPrefix  func(name, iri string)
	OnWarning func(fault.Warning)
	Lenient   bool
	FactsOnly bool
	OnSkip    func(subject []byte)
	Rename    func(blank rdf.Key) rdf.Key
}

// Document is one input on its way to a reader.
type Document struct {
	Settings
	head    string
	raw     *meter
	text    *bufio.Reader
	partial []byte // the start of a character that did not fit in the last Fill
	// undecided says that nothing has named the encoding, and that all text so far was ASCII.
	undecided bool
}

// Open starts to read r. Any error of r comes from [Document.Fill], once the text before it is delivered.
func Open(r io.Reader, s Settings) *Document {
	raw := &meter{source: r, limit: s.Limits.InputBytes}
	encoded := bufio.NewReaderSize(raw, headSize)
	unmarked := !bytes.HasPrefix(peek(encoded), []byte(utf8Mark))
	text := decode(encoded)
	head := string(peek(text))
	// A guess is made only if it can be told.
	undecided := s.OnWarning != nil && text == encoded && unmarked && declaredEncoding(head) == "" && !strings.Contains(head, "\x00")
	return &Document{Settings: s, head: head, raw: raw, text: text, undecided: undecided}
}

// peek returns the first bytes of r. It can drop an error, because the readers below r repeat theirs.
func peek(r *bufio.Reader) []byte {
	head, _ := r.Peek(headSize)
	return head
}

// Head returns the first few thousand bytes of the text, which are not yet known to be valid.
func (d *Document) Head() string { return d.head }

// Fill reads as many whole characters as fit in p, which must have room for one. Errors other than io.EOF
// belong after the last byte delivered, and go through [Document.Locate].
func (d *Document) Fill(p []byte) (n int, err error) {
	n, d.partial = copy(p, d.partial), d.partial[:0]
	for n < len(p) && err == nil {
		var read int
		read, err = d.text.Read(p[n:])
		n += read
	}
	if !errors.Is(err, io.EOF) {
		whole := wholeCharacters(p[:n])
		d.partial, n = append(d.partial, p[whole:n]...), whole
	}
	if isASCII(p[:n]) {
		return n, err
	}
	if !utf8.Valid(p[:n]) {
		valid := validPrefix(p[:n])
		if isCutOff := !utf8.FullRune(p[valid:n]); d.undecided && isASCII(p[:valid]) && !isCutOff && isMostlyInvalid(p[valid:n]) {
			return d.fillAsWindows1252(p, p[:n])
		}
		return valid, unreadable("expected UTF-8, found the byte 0x%02X; convert the input to UTF-8, or say which encoding it is in", p[valid])
	}
	d.undecided = false
	return n, err
}

// fillAsWindows1252 reads on in the code page in which Western spreadsheets save, from some bytes that were read already.
func (d *Document) fillAsWindows1252(p, read []byte) (int, error) {
	rest := io.MultiReader(bytes.NewReader(slices.Concat(read, d.partial)), d.text)
	d.text, d.partial, d.undecided = transcode(windows1252Reader{bufio.NewReader(rest)}.next), nil, false
	d.Warn("encoding", 0, "the input is not UTF-8, so it is read as Windows-1252; if its letters come out wrong, save it as UTF-8")
	return d.Fill(p)
}

// isMostlyInvalid tells another encoding from UTF-8 with a stray byte.
func isMostlyInvalid(p []byte) bool {
	balance := 0
	for len(p) > 0 {
		r, size := utf8.DecodeRune(p)
		if size > 1 {
			balance--
		} else if r == utf8.RuneError {
			balance++
		}
		p = p[size:]
	}
	return balance > 0
}

func isASCII(p []byte) bool {
	for order := binary.LittleEndian; len(p) >= 32; p = p[32:] {
		if (order.Uint64(p)|order.Uint64(p[8:])|order.Uint64(p[16:])|order.Uint64(p[24:]))&0x8080808080808080 != 0 {
			return false
		}
	}
	return !slices.ContainsFunc(p, func(c byte) bool { return c >= utf8.RuneSelf })
}

// wholeCharacters returns the length of p without a character that is cut off at its end.
func wholeCharacters(p []byte) int {
	for i := len(p) - 1; i >= 0 && i > len(p)-utf8.UTFMax; i-- {
		if utf8.RuneStart(p[i]) && !utf8.FullRune(p[i:]) {
			return i
		}
	}
	return len(p)
}

func validPrefix(p []byte) int {
	for n := 0; ; {
		r, size := utf8.DecodeRune(p[n:])
		if r == utf8.RuneError && size <= 1 {
			return n
		}
		n += size
	}
}

// Expand counts n bytes that the input stands for but does not spell out, and reports whether they fit its limit.
func (d *Document) Expand(n int64) bool {
	if n > d.raw.limit-d.raw.count {
		return false
	}
	d.raw.count += n
	return true
}

// Declare tells the caller of a prefix.
func (d *Document) Declare(name, iri string) {
	if d.OnPrefix != nil {
		d.OnPrefix(name, iri)
	}
}

// Warn tells the caller of something that may not do what its author meant.
func (d *Document) Warn(code string, line int, message string) {
	if d.OnWarning != nil {
		d.OnWarning(fault.Warning{Code: code, Message: message, File: d.Name, Line: line})
	}
}

// meter counts the bytes of the source, and repeats its first error.
type meter struct {
	source       io.Reader
	count, limit int64
	emptyReads   int
	err          error
}

func (m *meter) Read(p []byte) (n int, err error) {
	const patience = 100 // as in package bufio
	if m.err != nil {
		return 0, m.err
	}
	if n, err = m.source.Read(p); err != nil && err != io.EOF {
		err = sourceError{err}
	}
	m.err = err
	if room := m.limit - m.count; int64(n) > room {
		n, m.err = int(max(room, 0)), unplaced{fault.OverLimit("the size of the input", "inputBytes", m.limit)}
	}
	m.count += int64(n)
	if n > 0 {
		m.emptyReads = 0
	} else if m.emptyReads++; m.emptyReads > patience && m.err == nil {
		m.err = io.ErrNoProgress
	}
	return n, m.err
}
