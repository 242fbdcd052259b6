package store

import (
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// classFilter is a Bloom filter of one word for each subject, over its classes. Rules mostly ask in vain whether a
// thing is of a class, and a search of the large hash table waits for memory. A nil filter stays so and excludes
// nothing, which suits a table of few rows among many terms.
type classFilter []uint32

func classBit(hash uint32) uint32 { return 1 << (hash % 32) }

func (c *classFilter) add(t term.Triple, hash uint32) {
	if t.P == vocab.Type && *c != nil {
		*c = flat.Extend(*c, int(t.S.Number())+1)
		(*c)[t.S.Number()] |= classBit(hash)
	}
}

// excludes reports whether a triple was certainly never added.
func (c *classFilter) excludes(t term.Triple, hash uint32) bool {
	return t.P == vocab.Type && *c != nil && (int(t.S.Number()) >= len(*c) || (*c)[t.S.Number()]&classBit(hash) == 0)
}
