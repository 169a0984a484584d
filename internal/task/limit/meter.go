package limit

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"time"
)

// A Phase names a kind of work for progress reports and errors.
type Phase struct {
	Name   string // completes "while ..."
	Unit   string // what Count counts
	Advice string // what to try if this phase reaches a limit
}

// A Progress shows what a computation is doing. It is safe for concurrent use.
type Progress struct {
	phase atomic.Pointer[Phase]
	count atomic.Int64
}

// Now returns the latest phase, and how many of its units are done.
func (p *Progress) Now() (Phase, int64) {
	if phase := p.phase.Load(); phase != nil {
		return *phase, p.count.Load()
	}
	return Phase{}, 0
}

// Settings are the resources that a computation may use, and where it reports.
type Settings struct {
	// Memory gives the bytes that the process may hold, or is nil for no limit. It is
	// first called once there is real work, as finding the machine's takes a while.
	Memory   func() uint64
	Threads  int       // goroutines that may work at once; 0 for one a core
	Progress *Progress // or nil
	Log      *Log      // or nil
}

// A Meter counts the steps of one goroutine and stops it at a limit. Steps depend on
// the input alone, so whatever is decided by counting them is decided alike in every run.
type Meter struct {
	ctx      context.Context
	settings *Settings
	phase    *Phase
	done     int // of its units
	account  *account
	threads  *Threads

	unpolled int64
	polled   int64
	polls    int
	clocked  time.Time // up to when the log has this goroutine's time
}

const (
	stepsPerPoll    = 1 << 14
	pollsPerReading = 32 // reading the size of the heap costs more than a poll
)

// New returns a meter that stops when ctx ends or the settings are exceeded.
func New(ctx context.Context, settings Settings) *Meter {
	if settings.Threads <= 0 {
		settings.Threads = runtime.GOMAXPROCS(0)
	}
	if settings.Progress == nil {
		settings.Progress = new(Progress)
	}
	return &Meter{
		ctx: ctx, settings: &settings, phase: &Phase{},
		account: &account{log: settings.Log}, threads: NewThreads(settings.Threads),
	}
}

// None returns a meter with no limit on time or memory.
func None() *Meter { return New(context.Background(), Settings{}) }

// Enter starts a phase.
func (m *Meter) Enter(phase *Phase) {
	m.phase = phase
	m.Count(0)
}

// Count reports how many of the phase's units are done.
func (m *Meter) Count(done int) {
	m.done = done
	if m.isLead() {
		m.settings.Progress.phase.Store(m.phase)
		m.settings.Progress.count.Store(int64(done))
	}
}

func (m *Meter) isLead() bool {
	for a := m.account; a != nil; a = a.outer {
		if a.pacer != nil && !a.pacer.IsLead() {
			return false
		}
	}
	return true
}

// Spend records steps of work, and unwinds if a limit is reached.
func (m *Meter) Spend(steps int) {
	m.unpolled += int64(steps)
	if m.unpolled >= stepsPerPoll {
		m.Poll()
	}
}

// Spent returns the steps so far, with those of the parts that have been joined.
func (m *Meter) Spent() int64 { return m.polled + m.unpolled }

// Poll looks at the limits now, as Spend does from time to time.
func (m *Meter) Poll() {
	steps := m.unpolled
	m.unpolled = 0
	m.polled += steps
	m.charge(steps)
	if m.phase != m.settings.Progress.phase.Load() { // a part of the work has ended, or the lead has changed
		m.Count(m.done)
	}
	if m.HasEnded() {
		m.Stop(Ended(m.ctx))
	}
	m.polls += int(steps / stepsPerPoll)
	if m.polls >= pollsPerReading {
		m.polls = 0
		if runtime.GOARCH == "wasm" {
			runtime.Gosched() // nothing is preempted there, so no timer would ever fire
		}
		m.checkMemory(0)
	}
}

// HasEnded reports whether the context has, which stops all work.
func (m *Meter) HasEnded() bool { return m.ctx.Err() != nil }

// Ended returns the error for a context that has ended.
func Ended(ctx context.Context) *Error {
	var cause *Error
	switch {
	case errors.As(context.Cause(ctx), &cause):
		return &Error{Reason: cause.Reason, Cause: ctx.Err()}
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return &Error{Reason: "the time limit was reached", Cause: ctx.Err()}
	}
	return &Error{Reason: "interrupted", Cause: ctx.Err()}
}
