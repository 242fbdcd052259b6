package protocol

import (
	"context"
	"io"
	"iter"

	"w3id.org/situ/core"
)

// CallID names a call that has been started and has not ended.
type CallID uint32

// Server holds one reasoner and the calls in progress on it. The zero value is ready for the open operation.
type Server struct {
	reasoner *core.Reasoner
	calls    map[CallID]*call
	lastID   CallID
	running  *call
	memory   memoryGuard
}

// Start prepares a call. It does no work until it is resumed.
func (s *Server) Start(encoded []byte) CallID {
	c := new(call)
	c.ctx, c.cancel = context.WithCancel(context.Background())
	c.next, c.stop = iter.Pull(func(yield func(Event) bool) {
		c.yield = yield
		result, err := s.perform(c, decodeRequest(encoded))
		if err != nil {
			_ = c.suspend(failure(err))
			return
		}
		_ = c.suspend(Event{Done, result})
	})
	if s.calls == nil {
		s.calls = map[CallID]*call{}
	}
	s.lastID++
	s.calls[s.lastID] = c
	return s.lastID
}

// Resume runs a call up to its next event. After an [Input] event, inputBytes says how much of the buffer was filled.
func (s *Server) Resume(id CallID, inputBytes int) Event {
	c, ok := s.calls[id]
	if !ok {
		return failure(badRequest("there is no such call"))
	}
	s.running, c.inputBytes = c, inputBytes
	event, _ := c.next()
	if event.Kind == Done || event.Kind == Failed {
		s.Cancel(id)
	} else if err := s.memory.afterSlice(); err != nil {
		s.Cancel(id)
		return failure(err)
	}
	return event
}

// Cancel ends a call and frees what it holds. A call that has already ended is left alone.
func (s *Server) Cancel(id CallID) {
	c, ok := s.calls[id]
	if !ok {
		return
	}
	s.running = c
	c.cancel()
	c.stop()
	s.running = nil
	delete(s.calls, id)
}

// reportProgress ignores a cancellation, because the reasoner looks at its context right afterwards.
func (s *Server) reportProgress(progress core.Progress) {
	_ = s.running.suspend(Event{Progress, encodeProgress(progress)})
}

// call is a coroutine. To the reasoner it is the reader of the input and the writer of the output.
type call struct {
	ctx        context.Context
	cancel     context.CancelFunc
	next       func() (Event, bool)
	stop       func()
	yield      func(Event) bool
	inputBytes int
}

// suspend hands an event to the host and returns when the host resumes the call, or with an error when it cancels.
func (c *call) suspend(event Event) error {
	if c.ctx.Err() == nil {
		c.yield(event)
	}
	return c.ctx.Err()
}

// Read lets the host write straight into the parser's buffer.
func (c *call) Read(buffer []byte) (int, error) {
	if len(buffer) == 0 {
		return 0, nil
	}
	if err := c.suspend(Event{Input, buffer}); err != nil {
		return 0, err
	}
	switch {
	case c.inputBytes == 0:
		return 0, io.EOF
	case c.inputBytes < 0 || c.inputBytes > len(buffer):
		return 0, badRequest("the input does not fit the buffer")
	default:
		return c.inputBytes, nil
	}
}

// Write lets the host read straight from the writer's buffer.
func (c *call) Write(data []byte) (int, error) {
	if err := c.suspend(Event{Output, data}); err != nil {
		return 0, err
	}
	return len(data), nil
}
