package limit

import (
	"sync/atomic"
	"time"
)

// An account is a part of the work that has a budget, a share or a name. Accounts nest, and a step counts towards
// every one around it. So no budget is escaped, and no task outruns its share, whatever it calls.
type account struct {
	pacer Pacer // or nil
	log   *Log  // or nil
	outer *account
}

// A Pacer hears of the steps of an account, and may hold its work back or end it.
type Pacer interface {
	// Advance records steps, and may block. It reports whether the work is to go on.
	Advance(steps int64) bool
	// Memory returns how much of a limit on the heap may be in use while the work goes on.
	Memory(limit uint64) uint64
	// IsLead reports whether the work comes first among its rivals, so that its phase is the one to show.
	IsLead() bool
}

// closed is the panic that ends the work of an account.
type closed struct{ *account }

// charge reports steps to all the accounts of m, and unwinds to the outermost that they end.
func (m *Meter) charge(steps int64) {
	m.record(steps)
	var ended *account
	for a := m.account; a != nil; a = a.outer {
		if a.pacer != nil && !a.pacer.Advance(steps) {
			ended = a
		}
	}
	m.restartClock()
	if ended != nil {
		panic(closed{ended})
	}
}

// Fork returns a meter with the same limits and accounts, for a part of the work. [Meter.Join] must follow.
func (m *Meter) Fork() *Meter {
	return &Meter{ctx: m.ctx, settings: m.settings, phase: m.phase, done: m.done, account: m.account, threads: m.threads}
}

// Join takes over the steps of a fork that has ended.
func (m *Meter) Join(fork *Meter) {
	m.polled += fork.polled
	m.unpolled += fork.unpolled
	m.restartClock()
	for a := fork.account; a != m.account; a = a.outer { // the others hear of them at the next poll
		a.log.add(fork.unpolled, 0)
	}
}

// Open returns a fork with an account of its own. A name gives that an entry in the log, and the pacer may be nil.
func (m *Meter) Open(name string, pacer Pacer, threads *Threads) *Meter {
	fork := m.Fork()
	fork.account = &account{pacer: pacer, outer: m.account}
	if name != "" {
		fork.account.log = m.Log().open(name)
	}
	fork.threads = threads
	return fork
}

// Work does the work of a fork, and reports false if the pacer that it was opened with has ended that.
func (m *Meter) Work(work func(*Meter)) (isDone bool) {
	defer func() {
		m.record(0)
		if r := recover(); r != nil && r != (closed{m.account}) {
			panic(r)
		}
	}()
	m.restartClock()
	work(m)
	return true
}

// IsPaced reports whether the steps of m count towards a budget or a share.
func (m *Meter) IsPaced() bool {
	for a := m.account; a != nil; a = a.outer {
		if a.pacer != nil {
			return true
		}
	}
	return false
}

// Try calls work with a budget of so many steps, and reports whether they sufficed. They count as steps of m, and
// any other limit stops m. The work has one thread, so that it always ends at the same place.
func (m *Meter) Try(steps int, work func(m *Meter)) bool { return m.TryAs("", steps, work) }

// TryAs is Try for work that has a name in the log.
func (m *Meter) TryAs(name string, steps int, work func(m *Meter)) bool {
	return m.within(m.Open(name, &budget{int64(steps)}, oneThread), work)
}

// As calls work that has a name in the log.
func (m *Meter) As(name string, work func(m *Meter)) { m.within(m.Open(name, nil, m.threads), work) }

// within does the work of a fork on the goroutine of m.
func (m *Meter) within(fork *Meter, work func(m *Meter)) (isDone bool) {
	m.Spend(0) // a join does not poll
	m.record(0)
	defer m.Join(fork)
	return fork.Work(work)
}

// A budget is the pacer of Try.
type budget struct{ left int64 }

func (b *budget) Advance(steps int64) bool {
	b.left -= steps
	return b.left >= 0
}

func (*budget) Memory(limit uint64) uint64 { return limit }
func (*budget) IsLead() bool               { return true }

// record gives the log some steps, and the time since it last heard from this goroutine.
func (m *Meter) record(steps int64) {
	if m.settings.Log == nil {
		return
	}
	var elapsed time.Duration
	if !m.clocked.IsZero() {
		elapsed = time.Since(m.clocked)
	}
	for a := m.account; a != nil; a = a.outer {
		a.log.add(steps, elapsed)
	}
	m.restartClock()
}

// restartClock leaves out of the log the time that this goroutine has waited.
func (m *Meter) restartClock() {
	if m.settings.Log != nil {
		m.clocked = time.Now()
	}
}

// Threads are those on which some work may run. It is safe for concurrent use.
type Threads struct {
	most, extra atomic.Int32
}

var oneThread = NewThreads(1)

// NewThreads returns so many.
func NewThreads(n int) *Threads {
	t := new(Threads)
	t.SetLen(n)
	return t
}

// Threads returns those of m.
func (m *Meter) Threads() *Threads { return m.threads }

// Len returns how many goroutines may work at once.
func (t *Threads) Len() int { return int(t.most.Load()) }

// SetLen changes that for the goroutines that start from now on.
func (t *Threads) SetLen(n int) { t.most.Store(int32(n)) }

// Take claims a thread beside the caller's own, if one is spare. Return gives it back.
func (t *Threads) Take() bool {
	for {
		extra := t.extra.Load()
		if extra+1 >= t.most.Load() {
			return false
		}
		if t.extra.CompareAndSwap(extra, extra+1) {
			return true
		}
	}
}

// Return gives back a thread that Take claimed.
func (t *Threads) Return() { t.extra.Add(-1) }
