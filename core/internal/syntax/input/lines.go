package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
)

// Peek returns the whole lines among the first bytes of the text, for a format that the Head cannot tell.
func (d *Document) Peek(size int) string {
	d.text = bufio.NewReaderSize(d.text, size)
	head, _ := d.text.Peek(size)
	if len(head) == size {
		head = head[:bytes.LastIndexAny(head, "\r\n")+1]
	}
	return string(head)
}

// Lines calls each with every line and its number, whichever way lines end.
func (d *Document) Lines(each func(number int, text string) error) error {
	const chunk, termsOfLine = 64 << 10, 16
	var pending []byte
	for number, afterReturn := 1, false; ; {
		searched := len(pending)
		pending = slices.Grow(pending, chunk)
		n, failure := d.Fill(pending[searched : searched+chunk])
		rest := pending[:searched+n]
		for end := bytes.IndexAny(rest[searched:], "\r\n"); end >= 0; end = bytes.IndexAny(rest, "\r\n") {
			if end += searched; end > 0 || rest[0] == '\r' || !afterReturn {
				if err := each(number, string(rest[:end])); err != nil {
					return err
				}
				number++
			}
			rest, searched, afterReturn = rest[end+1:], 0, rest[end] == '\r'
		}
		switch pending = append(pending[:0], rest...); {
		case errors.Is(failure, io.EOF):
			return each(number, string(pending))
		case failure != nil:
			return d.Locate(failure, Place{number, 1}.After(pending))
		case int64(len(pending))/termsOfLine > d.Limits.TermBytes:
			return d.Fail(d.Limits.TermTooLong(), Place{number, 1}, "")
		}
	}
}
