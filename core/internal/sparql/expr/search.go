package expr

import (
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/fault"
)

// searcher runs a regular expression on a meter. A search in a string cannot be paused, so any that may be long takes
// the slower way through a reader that counts.
type searcher struct {
	*regexp.Regexp
	meter  *budget.Meter
	weight int
	onward *regexp.Regexp // the same after one character, which tells ^ where it is
}

// unpaused is the most bytes, times the weight of the pattern, that are searched at one go.
const unpaused = 1 << 20

func (s *searcher) occursIn(text string) bool {
	if work := (len(text) + 1) * s.weight; work <= unpaused {
		return s.meter.Steps(work/bytesInStep) && s.MatchString(text)
	}
	return s.MatchReader(s.reader(text))
}

// all yields the indexes of each match and its groups. The search for every one of them may read to the end of the text.
func (s *searcher) all(text string) iter.Seq[[]int] {
	if len(text) < unpaused/(len(text)+1)/(s.weight+1) {
		s.meter.Steps(2 * (len(text) + 1) * s.weight / bytesInStep)
		return slices.Values(s.FindAllStringSubmatchIndex(text, -1))
	}
	return func(yield func([]int) bool) {
		for from, end := 0, -1; from <= len(text) && s.meter.Step(); {
			match := s.find(text, from)
			if match == nil || match[1] > end && !yield(match) {
				return
			}
			if from, end = match[1], match[1]; match[0] == end {
				_, size := utf8.DecodeRuneInString(text[from:])
				from += max(size, 1)
			}
		}
	}
}

func (s *searcher) find(text string, from int) []int {
	if from == 0 {
		return s.FindReaderSubmatchIndex(s.reader(text))
	}
	if s.onward == nil {
		var err error
		if s.onward, err = regexp.Compile(`(?s:.)(` + s.String() + `)`); err != nil {
			s.meter.Stop(fault.New(fault.Unsupported, "cannot use the regular expression on a long text: %v", err))
			return nil
		}
	}
	_, size := utf8.DecodeLastRuneInString(text[:from])
	match := s.onward.FindReaderSubmatchIndex(s.reader(text[from-size:]))
	for i := range match {
		if match[i] >= 0 {
			match[i] += from - size
		}
	}
	return match[min(2, len(match)):]
}

func (s *searcher) reader(text string) io.RuneReader {
	return &meteredText{searcher: s, text: strings.NewReader(text)}
}

// readInStep is to a search through a reader what bytesInStep is to one in a string.
const readInStep = 8

// meteredText ends early when the meter stops.
type meteredText struct {
	*searcher
	text *strings.Reader
	owed int
}

func (t *meteredText) ReadRune() (r rune, size int, err error) {
	t.owed += t.weight
	if !t.meter.Steps(t.owed / readInStep) {
		return 0, 0, io.EOF
	}
	t.owed %= readInStep
	return t.text.ReadRune()
}
