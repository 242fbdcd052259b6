// Package fault defines the one error type that every layer reports.
package fault

import (
	"fmt"
	"strconv"
)

// Code names a kind of error. Codes are stable across releases.
type Code string

// The kinds of error.
const (
	Syntax      Code = "syntax"       // the input is not in the format it was read as
	Limit       Code = "limit"        // a configured limit was passed
	Option      Code = "option"       // an argument is unknown, malformed or unfit for the data
	Context     Code = "context"      // the description of a context is unreadable or contradicts itself
	Unsupported Code = "unsupported"  // a query or rule is well formed, but asks for something that is refused
	NotAsserted Code = "not-asserted" // what was to be deleted holds, but is not asserted in that graph
	Signature   Code = "signature"    // a tuple, an axiom or a pattern does not fit the signature of its relation
)

// Error is a fault in what the caller gave, with its place where it has one.
type Error struct {
	Code    Code
	Message string
	File    string // name of the input, if it has one
	Line    int    // from 1; 0 when unknown
	Column  int    // in characters, from 1; 0 when unknown
	Text    string // the offending text
	Limit   string // the limit that was passed, such as "facts"
}

// New returns an error that has no place in an input.
func New(code Code, format string, args ...any) *Error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

// OverLimit reports that what needs more than the named limit allows.
func OverLimit(what, limit string, allowed int64) *Error {
	err := New(Limit, "%s passes the limit of %d; raise the option limits.%s to allow more", what, allowed, limit)
	err.Limit = limit
	return err
}

// Error returns "file:line:column: message", without the parts that are unknown.
func (e *Error) Error() string {
	place := e.File
	for _, n := range []int{e.Line, e.Column} {
		if n == 0 {
			break
		}
		if place != "" {
			place += ":"
		}
		place += strconv.Itoa(n)
	}
	if place == "" {
		return e.Message
	}
	return place + ": " + e.Message
}

// Warning is something in the data that does not stop the work, but may not do what its author meant.
type Warning struct {
	Code    string // stable, such as "outside-profile"
	Message string
	File    string // name of the input, if known
	Line    int    // from 1; 0 when unknown
}
