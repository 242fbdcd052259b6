package describe

import (
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

type description struct {
	contexts    []world.ID
	additional  []world.Coordinate
	uncertain   bool // its dates have two readings
	undescribed bool // its own source, for want of any coordinate
}

// descriptions are those of all names. Every statement of a named graph asks for one, so they are not in a map.
type descriptions struct {
	numbers []uint32 // by name
	all     flat.Paged[description]
	sole    []world.ID // by name, the context of one that has just one; this table is small enough to stay in a cache
}

var none description

// of returns the description of a name, which must not be changed.
func (d *descriptions) of(name term.ID) *description {
	if n := name.Number(); int(n) < len(d.numbers) && d.numbers[n] != 0 {
		return d.all.At(d.numbers[n])
	}
	return &none
}

func (d *descriptions) contexts(name term.ID) []world.ID {
	if n := int(name.Number()); n < len(d.sole) && d.sole[n] != world.Everywhere {
		return d.sole[n : n+1 : n+1]
	}
	return d.of(name).contexts
}

func (d *descriptions) set(name term.ID, described description) {
	d.sole = flat.Extend(d.sole, int(name.Number())+1)
	if d.sole[name.Number()] = world.Everywhere; len(described.contexts) == 1 {
		d.sole[name.Number()] = described.contexts[0]
	}
	d.numbers = flat.Extend(d.numbers, int(name.Number())+1)
	d.numbers[name.Number()] = d.all.Append(described)
}
