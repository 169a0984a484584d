package limit

// These methods share one set of limits among goroutines. Package parallel is built on them.

// A Pacer hears of a meter's steps, and may hold it back or end its work.
type Pacer interface {
	// Advance records steps, and may block. It reports whether the work is still
	// wanted, and whether it has no rival left.
	Advance(steps int64) (proceed, alone bool)
}

// Threads returns how many goroutines may work at once.
func (m *Meter) Threads() int { return m.settings.Threads }

// Fork returns a meter with the same limits, for another goroutine.
func (m *Meter) Fork() *Meter {
	return &Meter{ctx: m.ctx, settings: m.settings, phase: m.phase, pacer: m.pacer, yields: m.yields, spare: m.spare}
}

// Join takes over the steps that a finished fork has not yet reported.
func (m *Meter) Join(fork *Meter) {
	m.unpolled += fork.unpolled
	fork.unpolled = 0
}

// Rival returns a fork with a pacer and threads of its own. One that yields is
// stopped for memory before the others are.
func (m *Meter) Rival(pacer Pacer, threads int, yields bool) *Meter {
	z := m.Fork()
	z.pacer, z.yields = pacer, yields
	z.settings.Threads, z.spare = threads, make(chan struct{}, threads-1)
	return z
}

// Unreported returns the steps that the pacer has not yet heard of.
func (m *Meter) Unreported() int64 { return m.unpolled }

// TakeThread claims a spare thread, if there is one. ReturnThread gives it back.
func (m *Meter) TakeThread() bool {
	select {
	case m.spare <- struct{}{}:
		return true
	default:
		return false
	}
}

// ReturnThread gives back a thread that TakeThread claimed.
func (m *Meter) ReturnThread() { <-m.spare }

// A Budget is a Pacer that counts the steps of Try too. A race does not, as they are bounded.
type Budget interface {
	Pacer
	CountsTrials() bool
}

// Try calls work with a meter of one thread that has so many steps, and reports whether they
// sufficed. Any other limit stops m.
func (m *Meter) Try(steps int, work func(m *Meter)) bool {
	a := &allowance{left: int64(steps), outer: m.pacer}
	fork := m.Rival(a, 1, m.yields)
	reached := fork.Run(func() { work(fork) })
	if reached != nil && a.left >= 0 {
		m.Stop(reached)
	}
	if a.CountsTrials() {
		m.Spend(int(fork.unpolled))
	}
	return reached == nil
}

// Lend is Try, but the steps count as those of m.
func (m *Meter) Lend(steps int, work func(m *Meter)) bool {
	var spent int64
	sufficed := m.Try(steps, func(fork *Meter) {
		defer func() { spent = fork.Spent() }()
		work(fork)
	})
	if outer, isBudget := m.pacer.(Budget); isBudget && outer.CountsTrials() {
		m.polled += spent // its pacer has heard of them
	} else {
		m.Spend(int(spent))
	}
	return sufficed
}

// An allowance is the pacer of Try.
type allowance struct {
	left  int64
	outer Pacer // or nil
}

func (a *allowance) CountsTrials() bool {
	outer, isBudget := a.outer.(Budget)
	return isBudget && outer.CountsTrials()
}

func (a *allowance) Advance(steps int64) (proceed, alone bool) {
	a.left -= steps
	proceed = true
	switch {
	case a.CountsTrials():
		proceed, alone = a.outer.Advance(steps)
	case a.outer != nil:
		proceed, alone = a.outer.Advance(0)
	}
	return proceed && a.left >= 0, alone
}
