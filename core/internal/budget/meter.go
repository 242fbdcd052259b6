// Package budget counts work, so that it can be limited, watched and cancelled without a clock.
package budget

import "w3id.org/situ/core/internal/fault"

// slice is the number of steps between two pauses: a few milliseconds of work.
const slice = 1 << 14

// Limits bound one piece of work.
type Limits struct{ Steps, Facts int64 }

// Progress says how far the work has come.
type Progress struct {
	Steps          int64
	Facts, Pending int
}

// Meter counts the steps of one piece of work. Once it has an error it keeps it, and the work must stop.
type Meter struct {
	// Gauge, if set, tells how many facts are stored and how many of them are still to be looked at.
	Gauge func() (facts, pending int)

	limits    Limits
	pause     func(Progress) error
	steps     int64
	nextPause int64
	err       error
}

// NewMeter returns a meter that calls pause between slices of work. An error from pause stops the work.
func NewMeter(limits Limits, pause func(Progress) error) *Meter {
	return &Meter{limits: limits, pause: pause, nextPause: min(slice, limits.Steps)}
}

// Step counts one step and reports whether the work may go on.
func (m *Meter) Step() bool {
	m.steps++
	return m.steps <= m.nextPause || m.check()
}

// Steps counts n steps and reports whether the work may go on.
func (m *Meter) Steps(n int) bool {
	m.steps += int64(n)
	return m.steps <= m.nextPause || m.check()
}

// Spent returns the number of steps so far.
func (m *Meter) Spent() int64 { return m.steps }

// Allows reports whether n facts, or things of like size, may be held. If not, it stops the work.
func (m *Meter) Allows(n int64, what string) bool {
	return n <= m.limits.Facts || m.overflow(what)
}

func (m *Meter) overflow(what string) bool {
	return m.Stop(fault.OverLimit("the number of "+what, "facts", m.limits.Facts))
}

// Stop ends the work with an error, unless it has ended already. It returns false.
func (m *Meter) Stop(err error) bool {
	if m.err == nil {
		m.err, m.nextPause = err, -1
	}
	return false
}

// Err returns the reason why the work stopped, if it did.
func (m *Meter) Err() error { return m.err }

func (m *Meter) check() bool {
	if m.err != nil {
		return false
	}
	if m.steps > m.limits.Steps {
		return m.Stop(fault.OverLimit("the number of steps", "steps", m.limits.Steps))
	}
	m.nextPause = min(m.steps+slice, m.limits.Steps)
	progress := Progress{Steps: m.steps}
	if m.Gauge != nil {
		progress.Facts, progress.Pending = m.Gauge()
	}
	if err := m.pause(progress); err != nil {
		return m.Stop(err)
	}
	return true
}
