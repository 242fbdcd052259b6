package timeline_test

import (
	"strings"
	"testing"

	"w3id.org/situ/core/internal/timeline"
)

func TestRespell(t *testing.T) {
	for want, spellings := range map[string][]string{
		"1666-09-21": {
			"21.09.1666", "21. 9. 1666", "21/9/1666", "09-21-1666", "1666/09/21", "1666-9-21", "16660921", "21. September 1666",
			"Sep 21st, 1666", "21-Sep-1666", "Tuesday, the 21st of September 1666", "1666-09-21 00:00:00", "21\u00a0septembre 1666",
		},
		"1666-09-21T14:30:00":   {"1666-09-21 14:30", "21.09.1666 14:30:00"},
		"1666-04-03":            {"03.04.1666", "3 April 1666"},
		"1666-03":               {"3/1666", "März 1666", "1666/03"},
		"-0043":                 {"44 BC", "44 B.C.", "44 v. Chr.", "−0043"},
		"-0043-03-15":           {"15 March 44 BCE"},
		"0014":                  {"AD 14", "14 CE", "14"},
		"1685~":                 {"c. 1685", "circa 1685"},
		"168X":                  {"1680s", "168x"},
		"1880/1891":             {"1880–1891", "1880-1891", "1880 to 1891", "1880/1891"},
		"1681/":                 {"1681/"},
		"/1700":                 {"/1700"},
		"-0099/-0043":           {"100–44 BC"},
		"-0009/-0004":           {"10-5 BC", "10 - 5 BC"},
		"-0029~/-0019":          {"c. 30–20 BC"},
		"0009/0023":             {"9-23 AD", "9–23 AD"},
		"0001/0100":             {"1-100", "1 - 100"},
		"0014/0037-03-16":       {"AD 14 – 16 March 37 AD"},
		"1666-09-21/1667-01-13": {"21.09.1666 - 13.01.1667"},
	} {
		for _, text := range spellings {
			if got, err := timeline.Respell(text, ""); got != want || err != nil {
				t.Errorf("%q: got %q, %v, want %q", text, got, err, want)
			}
		}
	}
}

func TestRespellGuessesNothing(t *testing.T) {
	for _, text := range []string{
		"", "na 1575", "before 1600", "1585/86", "1685-13", "03/04/1666", "3/4/66", "21.09.66", "21/09", "3/4", "21.09", "Sep-66", "1700s", "0 BC",
		"45000", "1666.5", "jui 1666", "May June 1666", "31.02.1666", "1666-09-21 2:30 PM",
		"21–23 September 1666", "3 - 5 May 1666", "11/21 September 1666", "21-23.09.1666", "3–4/1666", "1.-3.1666", "1666/-03", "c. 21 to 23 September 1666",
	} {
		if got, err := timeline.Respell(text, ""); err == nil {
			t.Errorf("%q is read as %q", text, got)
		}
	}
}

func TestRespellTakesOneCirca(t *testing.T) {
	if got, err := timeline.Respell(strings.Repeat("c.", 500_000)+"1666", ""); err == nil {
		t.Errorf("got %q", got)
	}
}
