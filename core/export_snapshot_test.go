package core_test

import (
	"strings"
	"testing"

	"w3id.org/situ/core"
)

// meddler does something else with the reasoner once an export has begun.
type meddler struct {
	strings.Builder
	meddle func()
}

func (m *meddler) Write(piece []byte) (int, error) {
	if m.Len() == 0 {
		m.meddle()
	}
	return m.Builder.Write(piece)
}

func TestAnExportIgnoresWhatALaterLoadSkips(t *testing.T) {
	for _, options := range []core.ExportOptions{{Only: core.Asserted}, {Encoding: core.Reification}} {
		s := reasoning(t, ":g situ:end 1700 . :g {"+repeat(6000, ":a%d :p :b%d .")+"}")
		want := s.export(options)
		out := meddler{meddle: func() { s.must(s.load(":g situ:start 16oo .", core.LoadOptions{Lenient: true})) }}
		if s.must(s.Export(t.Context(), &out, options)); out.String() != want {
			t.Errorf("%+v: the export has changed", options)
		}
	}
}
