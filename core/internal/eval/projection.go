package eval

import (
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// projection is all there is to most instances: a subclass, a domain or an inverse turns one row into one
// other, in the row's own context. That needs no registers and no plan.
type projection struct {
	head   term.Triple // with fromSubject and fromObject for the terms of the row; zero when there is no projection
	origin store.Origin
}

const (
	fromSubject = Variable + iota
	fromObject
)

// projection returns that of the instance in the registers, if it has one.
func (s *stage) projection(instance *store.Row) projection {
	p := s.program
	if s != p.body || len(s.atoms) != 1 || len(p.head) != 1 || len(s.tests) > 0 || p.rule.Move != nil || p.rule.Compute != nil || p.rule.Own != nil || instance.Context != world.Everywhere {
		return projection{}
	}
	match := &s.plan(0)[0]
	if match.checks || match.direct || match.timeless || match.bind[1] != 0 {
		return projection{}
	}
	p.registers[match.bind[0]], p.registers[match.bind[2]] = fromSubject, fromObject
	p.registers[0] = term.None
	if head := p.head[0].fill(p.registers); head.P < Variable && head.P != vocab.SameAs {
		return projection{head, p.origin}
	}
	return projection{}
}

func (p *projection) project(row *store.Row) term.Triple {
	return term.Triple{S: pick(p.head.S, row), P: p.head.P, O: pick(p.head.O, row)}
}

func pick(id term.ID, row *store.Row) term.ID {
	switch id {
	case fromSubject:
		return row.S
	case fromObject:
		return row.O
	default:
		return id
	}
}
