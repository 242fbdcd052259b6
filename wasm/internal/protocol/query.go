package protocol

import (
	"strings"

	"w3id.org/situ/core"
)

func (s *Server) query(c *call, r *request) ([]byte, error) {
	text := r.text("text")
	options := core.QueryOptions{
		Name:      r.text("name"),
		BaseIRI:   r.text("baseIRI"),
		At:        r.coordinates(s.reasoner),
		Plain:     r.flag("plain"),
		All:       r.flag("all"),
		From:      iris(r.text("from")),
		FromNamed: iris(r.text("fromNamed")),
	}
	export := core.AnswerOptions{Format: core.Format(r.text("format")), Exact: r.flag("exact")}
	give, spell := r.text("give"), r.spelling(s.reasoner)
	if err := r.finish(); err != nil {
		return nil, err
	}
	answer, err := s.reasoner.Query(c.ctx, text, options)
	if err != nil {
		return nil, err
	}
	defer answer.Close()
	var holds bool
	switch {
	case give == "form":
	case give == "document":
		err = answer.Export(c, export)
	case answer.Form == core.Ask:
		holds, err = answer.Boolean()
	case answer.Form == core.Select:
		err = writeSolutions(newBatchWriter(c, spell), answer)
	default:
		err = writeAll(newBatchWriter(c, spell), answer.Claims(), func(claim core.Claim) core.Fact {
			return core.Fact{Triple: claim.Triple, Context: claim.Context, Inferred: true}
		})
	}
	var w jsonWriter
	w.object(func() {
		w.key("form").string(string(answer.Form))
		writeArray(w.key("variables"), answer.Variables, w.string)
		w.key("holds").boolean(holds)
		writeArray(w.key("warnings"), answer.Warnings, w.warning)
	})
	return w.text, err
}

// iris reads a list of IRIs with spaces between them.
func iris(list string) (terms []core.Term) {
	for iri := range strings.FieldsSeq(list) {
		terms = append(terms, core.IRI(iri))
	}
	return terms
}

func writeSolutions(batches *batchWriter, answer *core.Answer) error {
	batches.variables = append([]string{}, answer.Variables...)
	for row, err := range answer.Solutions() {
		if err != nil {
			return err
		}
		if err := batches.addSolution(row); err != nil {
			return err
		}
	}
	return batches.flush()
}

func (s *Server) addRules(r *request) error {
	text, options := r.text("text"), core.RuleOptions{Name: r.text("name"), BaseIRI: r.text("baseIRI")}
	if err := r.finish(); err != nil {
		return err
	}
	return s.reasoner.AddRules(text, options)
}

func (s *Server) clearRules(r *request) error {
	err := r.finish()
	if err == nil {
		s.reasoner.ClearRules()
	}
	return err
}
