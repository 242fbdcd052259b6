package protocol

import (
	"strconv"

	"w3id.org/situ/core"
)

var null = []byte("null")

// perform runs an operation to its end and returns its result as JSON.
func (s *Server) perform(c *call, r *request) ([]byte, error) {
	if r.err != nil {
		return nil, r.err
	}
	if r.operation != "open" && s.reasoner == nil {
		return nil, badRequest("open must be the first call")
	}
	switch r.operation {
	case "open":
		return null, s.open(r)
	case "load":
		return s.load(c, r)
	case "reason":
		return s.reason(c, r)
	case "facts":
		return null, s.facts(c, r)
	case "tuples":
		return null, s.tuples(c, r)
	case "hasTuples":
		return s.hasTuples(c, r)
	case "signatures":
		return s.signatures(c, r)
	case "hierarchy":
		return s.hierarchy(c, r)
	case "match":
		return null, s.match(c, r)
	case "prefixes":
		return encodePrefixes(s.reasoner.Prefixes()), r.finish()
	case "operators":
		return encodeOperators(core.Operators()), r.finish()
	case "limit":
		return null, s.limit(r)
	case "query":
		return s.query(c, r)
	case "addRules":
		return null, s.addRules(r)
	case "clearRules":
		return null, s.clearRules(r)
	case "explain":
		return s.explain(c, r)
	case "update":
		return s.update(c, r)
	case "deleteGraph":
		return s.deleteGraph(c, r)
	case "entails":
		return s.entails(c, r)
	case "conflicts":
		return s.conflicts(c, r)
	case "contexts":
		return s.contexts(c, r)
	case "export":
		return s.export(c, r)
	case "preservation":
		return s.preservation(c, r)
	case "compareEncodings":
		return s.compareEncodings(c, r)
	default:
		return nil, badRequest("there is no operation " + strconv.Quote(r.operation))
	}
}

func (s *Server) open(r *request) error {
	options := core.Options{
		Profile:      core.Profile(r.text("profile")),
		MergeSources: r.flag("mergeSources"),
		Dates:        core.Dates(r.text("dates")),
		ExclusiveEnd: r.flag("exclusiveEnd"),
		Limits:       r.limits(),
		OnProgress:   s.reportProgress,
	}
	s.memory.limit = r.number("memoryBytes")
	err := r.finish()
	if err == nil {
		s.reasoner, err = core.New(options)
	}
	return err
}

// limit sets the limits anew. That of memory is then an allowance beyond what is in use.
func (s *Server) limit(r *request) error {
	limits, allowance := r.limits(), r.number("memoryBytes")
	if err := r.finish(); err != nil {
		return err
	}
	if s.memory.limit, s.memory.rest = 0, 0; allowance > 0 {
		s.memory.limit = measure().heap + allowance
	}
	return s.reasoner.SetLimits(limits)
}

func (s *Server) load(c *call, r *request) ([]byte, error) {
	var warnings []core.Warning
	options := core.LoadOptions{
		Input:               r.input(""),
		Global:              r.flag("global"),
		Lenient:             r.flag("lenient"),
		Deprecated:          r.flag("deprecated"),
		ReferencesAsSources: r.flag("referencesAsSources"),
		Encoding:            core.Encoding(r.text("encoding")),
		OnWarning:           func(warning core.Warning) { warnings = append(warnings, warning) },
	}
	if at := r.coordinates(s.reasoner); at.Time != "" || !at.Source.IsZero() || len(at.Dimensions) > 0 {
		options.Context = &at
	}
	if err := r.finish(); err != nil {
		return nil, err
	}
	err := s.reasoner.Load(c.ctx, c, options)
	return encodeWarnings(warnings), err
}

func (s *Server) reason(c *call, r *request) ([]byte, error) {
	if err := r.finish(); err != nil {
		return nil, err
	}
	summary, err := s.reasoner.Reason(c.ctx)
	return encodeSummary(summary), err
}

func (s *Server) facts(c *call, r *request) error {
	filter := core.Filter{
		Subject:    r.term("subject", s.reasoner),
		Predicate:  r.term("predicate", s.reasoner),
		Object:     r.term("object", s.reasoner),
		At:         r.coordinates(s.reasoner),
		Throughout: r.flag("throughout"),
		All:        r.flag("all"),
	}
	batches := newBatchWriter(c, r.spelling(s.reasoner))
	if err := r.finish(); err != nil {
		return err
	}
	return writeAll(batches, s.reasoner.Facts(c.ctx, filter), func(fact core.Fact) core.Fact { return fact })
}

func (s *Server) match(c *call, r *request) error {
	pattern := core.Pattern{
		Subject:      r.term("subject", s.reasoner),
		Predicate:    r.term("predicate", s.reasoner),
		Object:       r.term("object", s.reasoner),
		Graph:        r.term("graph", s.reasoner),
		DefaultGraph: r.flag("defaultGraph"),
	}
	if err := r.finish(); err != nil {
		return err
	}
	return writeAll(newBatchWriter(c, inFull), s.reasoner.Match(c.ctx, pattern), func(quad core.Quad) core.Fact {
		return core.Fact{Triple: quad.Triple, Graph: quad.Graph}
	})
}

func (s *Server) entails(c *call, r *request) ([]byte, error) {
	options := core.EntailsOptions{Input: r.input(""), At: r.coordinates(s.reasoner), Throughout: r.flag("throughout")}
	if err := r.finish(); err != nil {
		return nil, err
	}
	holds, err := s.reasoner.Entails(c.ctx, c, options)
	return strconv.AppendBool(nil, holds), err
}

func (s *Server) conflicts(c *call, r *request) ([]byte, error) {
	options := core.ConflictOptions{UniqueNames: r.flag("uniqueNames")}
	spell := r.spelling(s.reasoner)
	if err := r.finish(); err != nil {
		return nil, err
	}
	conflicts, err := s.reasoner.Conflicts(c.ctx, options)
	return encodeConflicts(conflicts, spell), err
}

func (s *Server) contexts(c *call, r *request) ([]byte, error) {
	if err := r.finish(); err != nil {
		return nil, err
	}
	contexts, err := s.reasoner.Contexts(c.ctx)
	return encodeContexts(contexts), err
}

func (s *Server) export(c *call, r *request) ([]byte, error) {
	var warnings []core.Warning
	options := core.ExportOptions{
		Format:       core.Format(r.text("format")),
		Order:        core.Order(r.text("order")),
		Spelling:     core.Spelling(r.text("spelling")),
		Only:         core.Selection(r.text("only")),
		All:          r.flag("all"),
		ReuseGraphs:  r.flag("reuseGraphs"),
		Encoding:     core.Encoding(r.text("encoding")),
		WithInferred: r.flag("inferred"),
		NoOntology:   r.flag("noOntology"),
		Modules:      names[core.Module](r, "modules"),
		Axioms:       names[core.AxiomKind](r, "axioms"),
		OnWarning:    func(warning core.Warning) { warnings = append(warnings, warning) },
	}
	if err := r.finish(); err != nil {
		return nil, err
	}
	err := s.reasoner.Export(c.ctx, c, options)
	return encodeWarnings(warnings), err
}

func (s *Server) preservation(c *call, r *request) ([]byte, error) {
	if err := r.finish(); err != nil {
		return nil, err
	}
	cells, err := s.reasoner.Preservation(c.ctx)
	return encodePreservation(cells), err
}

func (s *Server) compareEncodings(c *call, r *request) ([]byte, error) {
	encodings := names[core.Encoding](r, "encodings")
	spell := r.spelling(s.reasoner)
	if err := r.finish(); err != nil {
		return nil, err
	}
	comparisons, err := s.reasoner.CompareEncodings(c.ctx, encodings...)
	return encodeComparisons(comparisons, spell), err
}
