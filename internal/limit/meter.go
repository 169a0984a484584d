package limit

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/metrics"
	"sync/atomic"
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

// Settings are the resources that a computation may use.
type Settings struct {
	// Memory gives the bytes that the process may hold, or is nil for no limit. It is
	// first called once there is real work, as finding the machine's takes a while.
	Memory   func() uint64
	Threads  int       // goroutines that may work at once; 0 for one a core
	Progress *Progress // where to report, or nil
}

// A Meter counts the steps of one goroutine and stops it at a limit. Steps depend on
// the input alone, so whatever is decided by counting them is decided alike in every run.
type Meter struct {
	ctx      context.Context
	settings Settings
	phase    *Phase
	unpolled int64
	polled   int64
	polls    int
	pacer    Pacer         // or nil
	yields   bool          // it leaves a quarter of the memory to its rivals
	spare    chan struct{} // holds a token for each further thread at work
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
	return &Meter{ctx: ctx, settings: settings, phase: &Phase{}, spare: make(chan struct{}, settings.Threads-1)}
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
	m.settings.Progress.phase.Store(m.phase)
	m.settings.Progress.count.Store(int64(done))
}

// Spend records steps of work, and unwinds to Run if a limit is reached.
func (m *Meter) Spend(steps int) {
	m.unpolled += int64(steps)
	if m.unpolled >= stepsPerPoll {
		m.Poll()
	}
}

// Spent returns the steps so far.
func (m *Meter) Spent() int64 { return m.polled + m.unpolled }

// Poll looks at the limits now, as Spend does from time to time.
func (m *Meter) Poll() {
	steps := m.unpolled
	m.unpolled, m.polled = 0, m.polled+steps
	if m.pacer != nil {
		proceed, alone := m.pacer.Advance(steps)
		if !proceed {
			m.Stop(&Error{Reason: "another method answered"})
		}
		m.yields = m.yields && !alone
	}
	if m.ctx.Err() != nil {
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

// Reserve unwinds to Run if that many more bytes would exceed the memory limit.
// Call it before one allocation that may be large, which polling would notice too late.
func (m *Meter) Reserve(bytes uint64) {
	if bytes >= 4<<20 {
		m.checkMemory(bytes)
	}
}

func (m *Meter) checkMemory(bytes uint64) {
	if m.settings.Memory == nil {
		return
	}
	bound := m.settings.Memory()
	if m.yields {
		bound -= bound / 4
	}
	if Heap()+bytes <= bound {
		return
	}
	runtime.GC()
	if Heap()+bytes > bound-bound/8 {
		m.Stop(OutOfMemory(m.settings.Memory()))
	}
}

// Heap returns the bytes that objects and stacks occupy, garbage included.
func Heap() uint64 {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/stacks:bytes"},
	}
	metrics.Read(samples)
	return samples[0].Value.Uint64() + samples[1].Value.Uint64()
}

// OutOfMemory returns the error for a memory limit of that many bytes.
func OutOfMemory(bound uint64) *Error {
	return &Error{Reason: fmt.Sprintf("the memory limit of %d MiB was reached", bound>>20)}
}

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

// In returns e with the phase's name and advice, where it has none of its own.
func (e *Error) In(phase Phase) *Error {
	z := *e
	if z.Phase == "" {
		z.Phase = phase.Name
	}
	if z.Advice == "" {
		z.Advice = phase.Advice
	}
	return &z
}

// stop is the panic that carries a limit to Run.
type stop struct{ err *Error }

// Stop unwinds to Run, which returns err.
func (m *Meter) Stop(err *Error) { panic(stop{err.In(*m.phase)}) }

// Run calls work, and returns the limit that stopped it, if one did.
func (m *Meter) Run(work func()) (err *Error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			err = r.err
		default:
			panic(r)
		}
	}()
	if m.ctx.Err() != nil {
		return Ended(m.ctx).In(*m.phase)
	}
	work()
	return nil
}

// Do is Run for work that has a result and errors of its own.
func Do[T any](m *Meter, work func() (T, error)) (result T, err error) {
	if reached := m.Run(func() { result, err = work() }); reached != nil {
		return result, reached
	}
	return result, err
}
