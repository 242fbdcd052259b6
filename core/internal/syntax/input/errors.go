package input

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/fault"
)

// Place is a position in a document. Both numbers start at 1, and the column counts characters.
type Place struct{ Line, Column int }

// After returns the place that is reached by reading text from p.
func (p Place) After(text []byte) Place {
	for i, c := range text {
		switch {
		case c == '\n' && i > 0 && text[i-1] == '\r':
		case c == '\n' || c == '\r':
			p = Place{p.Line + 1, 1}
		case utf8.RuneStart(c):
			p.Column++
		}
	}
	return p
}

// unplaced is a fault in the bytes of a document. Only a reader knows which line and column they make.
type unplaced struct{ cause *fault.Error }

func (u unplaced) Error() string { return u.cause.Error() }

// sourceError hides an error of the caller's reader, so that one that wraps io.EOF cannot pass for the end.
type sourceError struct{ cause error }

func (s sourceError) Error() string { return s.cause.Error() }

func unreadable(format string, args ...any) error {
	return unplaced{fault.New(fault.Syntax, format, args...)}
}

// Locate gives a place to an error of [Document.Fill], unless it is the caller's own.
func (d *Document) Locate(err error, at Place) error {
	if own, ok := errors.AsType[unplaced](err); ok {
		return d.Fail(own.cause, at, "")
	}
	if theirs, ok := errors.AsType[sourceError](err); ok {
		return theirs.cause
	}
	return err
}

// Fail fills in where err arose and the text that caused it.
func (d *Document) Fail(err *fault.Error, at Place, text string) error {
	err.File, err.Line, err.Column, err.Text = d.Name, at.Line, at.Column, Clip(text)
	return err
}

// CanSkip reports whether reading may go on after an error.
func (d *Document) CanSkip(err error) bool {
	failure, ours := errors.AsType[*fault.Error](err)
	return d.Lenient && ours && failure.Code == fault.Syntax
}

// Skip turns an error that [Document.CanSkip] allows into a warning that something is left out.
func (d *Document) Skip(err error, whatIs string) {
	failure, _ := errors.AsType[*fault.Error](err)
	d.Warn("skipped", failure.Line, failure.Message+"; "+whatIs+" skipped")
}

// TermTooLong returns the fault of passing the limit on terms.
func (l Limits) TermTooLong() *fault.Error {
	return fault.OverLimit("the size of a term", "termBytes", l.TermBytes)
}

// TooDeep returns the fault of passing the limit on nesting.
func (l Limits) TooDeep() *fault.Error {
	return fault.OverLimit("the depth of nesting", "nesting", l.Nesting)
}

// ExpandsTooFar returns the fault of an input that passes its limit once its abbreviations are spelled out.
func (l Limits) ExpandsTooFar() *fault.Error {
	return fault.OverLimit("the size of the expanded input", "inputBytes", l.InputBytes)
}

// Overdrawn reports whether a reader that holds so many bytes at once has been led to by abbreviations alone:
// they are more than the whole input may have, and more than the terms of any one statement.
func (l Limits) Overdrawn(held int) bool {
	const termsOfStatement = 16
	return int64(held) > l.InputBytes && int64(held)/termsOfStatement > l.TermBytes
}

// NoBase returns the fault of a relative IRI that cannot be resolved.
func NoBase(ref string) *fault.Error {
	return fault.New(fault.Syntax,
		"expected an absolute IRI, found the relative IRI <%s> and no base; set the option baseIRI, or declare a base in the document",
		Clip(ref))
}

// Quote returns text as a message shows it: short, and with invisible characters spelled out.
func Quote(text string) string {
	text = Clip(text)
	if strings.Contains(text, `"`) && strconv.CanBackquote(text) {
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}

// Clip shortens text to what fits in a message.
func Clip(text string) string {
	const longest = 80
	characters := 0
	for i, r := range text {
		if characters == longest || i > 0 && (r == '\n' || r == '\r') {
			return text[:i] + "…"
		}
		characters++
	}
	return text
}
