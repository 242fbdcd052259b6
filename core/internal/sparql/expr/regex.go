package expr

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/lexical"
)

// cachedRegexps bounds the cache, as the patterns may come from the data.
const cachedRegexps = 256

// Compiling cannot be paused, and spells out each wide class.
const mostClasses, stepsOfClass = 1000, 200

// classes spells in Go's syntax the escapes whose meaning in XPath is not limited to ASCII.
var classes = map[byte]string{
	'd': `\p{Nd}`,
	'D': `\P{Nd}`,
	'w': `\p{L}\p{M}\p{N}\p{S}`,
	'W': `\p{P}\p{Z}\p{C}`,
	'i': `\p{L}_:`,
	'c': `\p{L}\p{M}\p{Nd}._:\x{B7}\-`,
}

func matches(c *call) rdf.Key {
	if s, pattern := c.regexp(c.args[2:]); pattern != nil {
		return Boolean(pattern.occursIn(s.text))
	}
	return nil
}

func replace(c *call) rdf.Key {
	s, pattern := c.regexp(c.args[3:])
	if pattern == nil || !isSimple(c.args[2]) || pattern.MatchString("") {
		return nil
	}
	template, ok := strings.ReplaceAll(string(c.args[2].Value()), "$", "$$"), true
	if len(c.args) < 4 || !strings.Contains(string(c.args[3].Value()), "q") {
		template, ok = translateReplacement(string(c.args[2].Value()), pattern.NumSubexp())
	}
	if !ok {
		return nil
	}
	var result []byte
	done := 0
	for match := range pattern.all(s.text) {
		if !c.fits(len(result) + len(template) + strings.Count(template, "${")*(match[1]-match[0])) {
			return nil
		}
		result, done = pattern.ExpandString(append(result, s.text[done:match[0]]...), template, s.text, match), match[1]
	}
	return s.with(string(result) + s.text[done:])
}

// regexp returns the first argument and the second compiled, or nil.
func (c *call) regexp(flags []rdf.Key) (tagText, *searcher) {
	s, ok := stringOf(c.args[0])
	if !ok || !isSimple(c.args[1]) || len(flags) > 0 && !isSimple(flags[0]) {
		return s, nil
	}
	source := [2]string{string(c.args[1].Value())}
	if len(flags) > 0 {
		source[1] = string(flags[0].Value())
	}
	if c.regexps == nil || len(c.regexps) == cachedRegexps {
		c.regexps = map[[2]string]*searcher{}
	}
	if c.regexps[source] == nil {
		if !c.Meter.Steps(weight(source[0]) + stepsOfClass*min(wideClasses(source[0]), mostClasses)) {
			return s, nil
		}
		compiled, err := compileRegexp(source[0], source[1])
		if err != nil {
			// As an error of the expression, it would empty the answer without a word.
			c.Meter.Stop(c.at.Errorf(fault.Unsupported, "cannot use the regular expression %s: %v", input.Quote(source[0]), err))
			return s, nil
		}
		c.regexps[source] = &searcher{Regexp: compiled, weight: weight(source[0])}
	}
	c.regexps[source].meter = c.Meter
	return s, c.regexps[source]
}

// weight is about the size of a pattern's program. Go lets counted repeats multiply that by at most 1,000.
func weight(pattern string) int {
	const most = 1000
	factor, count := 1, -1
	for _, b := range []byte(pattern) {
		switch {
		case b == '{' || b == ',' && count >= 0:
			factor, count = min(most, factor*max(count, 1)), 0
		case count >= 0 && lexical.IsDigit(b):
			count = min(most, 10*count+int(b-'0'))
		default:
			factor, count = min(most, factor*max(count, 1)), -1
		}
	}
	return factor * len(pattern)
}

// wideClasses counts the Unicode classes of a pattern, and the ranges that may end beyond ASCII.
func wideClasses(pattern string) (n int) {
	for i := 1; i < len(pattern); i++ {
		before, b := pattern[i-1], pattern[i]
		if before == '\\' && (classes[b] != "" || b == 'p' || b == 'P') || before == '-' && (b == '\\' || b >= utf8.RuneSelf) {
			n++
		}
	}
	return n
}

func compileRegexp(pattern, flags string) (*regexp.Regexp, error) {
	if strings.Trim(flags, "smixq") != "" {
		return nil, errors.New("the flags are s, m, i, x and q")
	}
	var translated strings.Builder
	for _, flag := range "smi" {
		if strings.ContainsRune(flags, flag) {
			translated.WriteString("(?" + string(flag) + ")")
		}
	}
	if strings.Contains(flags, "q") {
		return regexp.Compile(translated.String() + regexp.QuoteMeta(pattern))
	}
	if wideClasses(pattern) > mostClasses {
		return nil, fmt.Errorf("it has more than %d classes of Unicode characters", mostClasses)
	}
	for i, inClass := 0, false; i < len(pattern); i++ {
		switch b := pattern[i]; {
		case b == '\\' && i+1 < len(pattern):
			i++
			translated.WriteString(translateEscape(pattern[i], inClass))
		case inClass && strings.HasPrefix(pattern[i:], "-["):
			return nil, errors.New("subtracting one class from another is not supported")
		case !inClass && strings.Contains(flags, "x") && strings.IndexByte(" \t\r\n", b) >= 0:
		case !inClass && b == '.' && !strings.Contains(flags, "s"):
			translated.WriteString(`[^\n\r]`)
		default:
			inClass = b == '[' || inClass && b != ']'
			translated.WriteByte(b)
		}
	}
	return regexp.Compile(translated.String())
}

func translateEscape(letter byte, inClass bool) string {
	switch class := classes[letter]; {
	case class == "":
		return string([]byte{'\\', letter})
	case inClass:
		return class
	default:
		return "[" + class + "]"
	}
}

// translateReplacement turns XPath's $1 into Go's ${1}, which a letter may follow.
func translateReplacement(replacement string, groups int) (template string, ok bool) {
	var out []byte
	for i := 0; i < len(replacement); i++ {
		b := replacement[i]
		if b != '\\' && b != '$' {
			out = append(out, b)
			continue
		}
		switch i++; {
		case i == len(replacement):
			return "", false
		case b == '\\' && replacement[i] == '\\':
			out = append(out, '\\')
		case b == '\\' && replacement[i] == '$':
			out = append(out, "$$"...)
		case b == '$' && lexical.IsDigit(replacement[i]):
			group := int(replacement[i] - '0')
			for ; i+1 < len(replacement) && lexical.IsDigit(replacement[i+1]); i++ {
				longer := 10*group + int(replacement[i+1]-'0')
				if longer > max(groups, 9) {
					break
				}
				group = longer
			}
			out = fmt.Appendf(out, "${%d}", group)
		default:
			return "", false
		}
	}
	return string(out), true
}
