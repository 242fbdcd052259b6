package protocol

import (
	"bytes"
	"io"
	"strings"

	"w3id.org/situ/core"
)

// update reads the input as what to add, or to delete, or as both, one after the other.
func (s *Server) update(c *call, r *request) ([]byte, error) {
	update := core.Update{Input: r.input()}
	for name := range strings.SplitSeq(r.text("parts"), ",") {
		switch name {
		case "delete":
			update.Delete = &part{input: c}
		case "add":
			update.Add = &part{input: c}
		default:
			r.fail(badRequest("the parts of an update are delete and add"))
		}
	}
	if err := r.finish(); err != nil {
		return nil, err
	}
	changes, err := s.reasoner.Update(c.ctx, update)
	return encodeChanges(changes), err
}

// part is the input up to its next end.
type part struct {
	input io.Reader
	err   error
}

func (p *part) Read(buffer []byte) (n int, err error) {
	if p.err == nil {
		n, p.err = p.input.Read(buffer)
	}
	return n, p.err
}

func (s *Server) deleteGraph(c *call, r *request) ([]byte, error) {
	name := r.term("graph", s.reasoner)
	if err := r.finish(); err != nil {
		return nil, err
	}
	changes, err := s.reasoner.DeleteGraph(c.ctx, name)
	return encodeChanges(changes), err
}

// encodeChanges gives them as the result and not as output, so that nothing can fail once the update has been made.
func encodeChanges(changes core.Changes) []byte {
	var encoded bytes.Buffer
	for i, claims := range [...][]core.Claim{changes.Appeared, changes.Went} {
		encoded.WriteString([...]string{`{"appeared":[`, `],"went":[`}[i])
		batches := newBatchWriter(&separated{to: &encoded}, inFull)
		for _, claim := range claims {
			_ = batches.add(core.Fact{Triple: claim.Triple, Context: claim.Context, Inferred: true}) // a buffer takes all
		}
		_ = batches.flush()
	}
	return append(encoded.Bytes(), "]}"...)
}

// separated puts commas between the pieces that are written.
type separated struct {
	to    *bytes.Buffer
	comma string
}

func (s *separated) Write(piece []byte) (int, error) {
	s.to.WriteString(s.comma)
	s.comma = ","
	return s.to.Write(piece)
}
