package answer

import (
	"cmp"
	"slices"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/world"
)

// LineExport writes facts as lines. A time goes in the columns where it can, and any other context is a graph.
type LineExport struct {
	Lines
	Write func(graph rdf.Key, line Line) error

	minted map[world.ID]rdf.Key
}

// Asserted writes each assertion. A graph that is no more than a time gives way to columns.
func (e *LineExport) Asserted() error {
	var inGraphs []*store.Quad
	for q := range AllAssertions(e.Quads) {
		if q.Graph == term.None && nary.DescribesTime(e.Terms, q.Triple) {
			continue
		}
		lines := e.timedLines(q)
		if lines == nil {
			inGraphs = append(inGraphs, q)
		}
		for _, line := range lines {
			if err := e.Write(nil, line); err != nil {
				return err
			}
		}
	}
	slices.SortStableFunc(inGraphs, func(a, b *store.Quad) int { return cmp.Compare(e.outer(a), e.outer(b)) })
	for _, q := range inGraphs {
		if err := e.Write(e.Terms.Key(e.outer(q)), e.Of(Fact{Triple: q.Triple, Graph: q.Graph})); err != nil {
			return err
		}
	}
	return nil
}

func (e *LineExport) outer(q *store.Quad) term.ID {
	if stated, isTimed := e.Validities[q.Graph]; isTimed {
		return stated.Graph
	}
	return q.Graph
}

// timedLines returns those of an assertion that needs no graph, and otherwise nil.
func (e *LineExport) timedLines(q *store.Quad) (lines []Line) {
	if e.outer(q) == term.None {
		return []Line{e.Of(Fact{Triple: q.Triple, Graph: q.Graph})}
	}
	if e.outer(q) != q.Graph {
		return nil
	}
	for _, context := range e.Contexts.OfGraph(q.Graph) {
		c, line := e.Facts.Worlds.At(context), e.Of(Fact{Triple: q.Triple, Context: context})
		hasMore := len(e.Facts.Worlds.Coordinates(c.Values))+len(e.Contexts.Additional(q.Graph)) > 0 || e.Contexts.IsUncertain(q.Graph)
		if hasMore || c.Time != timeline.Always && line.Bounds == nil {
			return nil
		}
		lines = append(lines, line)
	}
	return lines
}

// Inferred writes the inferences, and describes the graphs that it mints for them.
func (e *LineExport) Inferred(options InferredOptions) error {
	e.minted = map[world.ID]rdf.Key{}
	var descriptions []rdf.Quad
	for fact := range e.AllInferences(options.All) {
		if nary.IsTimedGraph(e.Terms.Key(fact.S)) {
			continue
		}
		line, rest := e.Of(fact), *e.Facts.Worlds.At(fact.Context)
		if line.Bounds != nil {
			rest.Time = timeline.Always
		}
		context := e.Facts.Worlds.Intern(rest)
		if context != world.Everywhere && e.minted[context] == nil {
			var description []rdf.Quad
			e.minted[context], description = e.Mint(context)
			descriptions = append(descriptions, description...)
		}
		if err := e.Write(e.minted[context], line); err != nil {
			return err
		}
	}
	for i := 0; options.Alone && len(descriptions) > 0 && i < len(e.Contexts.Dimensions); i++ {
		descriptions = append(descriptions, describe.Declare(e.Terms.Key(e.Contexts.Dimensions[i])))
	}
	for _, q := range descriptions {
		if err := e.Describe(&q); err != nil {
			return err
		}
	}
	return e.Meter.Err()
}

// Describe writes a statement about a context.
func (e *LineExport) Describe(q *rdf.Quad) error {
	return e.Write(nil, Line{Predicate: q.Predicate, Parts: [3][]rdf.Key{{q.Subject}, {q.Object}}})
}

// InRDF returns a line as triples. Only one of three columns, or an axiom about Cartesian types, needs no pattern.
func (l Line) InRDF() [][3]rdf.Key {
	columns := slices.Concat([]rdf.Key{l.Predicate}, l.Parts[nary.Domain], l.Parts[nary.Range], l.Parts[nary.Extra])
	if l.isTriple {
		columns = []rdf.Key{l.Predicate, rdf.NewProduct(l.Parts[nary.Domain]...), rdf.NewProduct(l.Parts[nary.Range]...)}
	}
	isTimeless := !slices.ContainsFunc(l.Bounds, func(bound rdf.Key) bool { return string(bound.Value()) != timeline.OpenSide })
	if len(columns) == 3 && isTimeless && columns[1].Kind() != rdf.Literal {
		return [][3]rdf.Key{{columns[1], columns[0], columns[2]}}
	}
	return nary.Pattern(columns, l.Bounds)
}
