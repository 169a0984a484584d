package autohull

import (
	"context"
	"time"

	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Monitor shows what the calls under a context are doing, and what they have done. Another goroutine may look at it
// while they run. The zero value is ready for [WithMonitor], and must not be copied after that.
type Monitor struct{ monitor request.Monitor }

// WithMonitor returns a context whose calls report to m.
func WithMonitor(ctx context.Context, m *Monitor) context.Context {
	if m == nil {
		return ctx
	}
	return request.Monitored(ctx, &m.monitor)
}

// Progress is how far some work has come.
type Progress struct {
	Phase string // such as "building an automaton"
	Count int64  // how many Units of it are done
	Unit  string // such as "states", or "" if the phase counts nothing
}

// Progress returns the latest.
func (m *Monitor) Progress() Progress {
	phase, count := m.monitor.Progress.Now()
	return Progress{Phase: phase.Name, Count: count, Unit: phase.Unit}
}

// Work is what has been done under one name, such as that of a method. Its steps and time include those of its Parts.
type Work struct {
	Name          string
	Runs, Answers int
	Steps         int64          // which depend on the input, and not on the machine
	Time          time.Duration  // summed over threads
	Figures       map[string]int // such as "states" and "edges"
	Parts         []Work
}

// Work returns all that has been done so far. The Parts that have Answers are the methods that gave them.
func (m *Monitor) Work() Work { return newWork(m.monitor.Log.Entry()) }

func newWork(e limit.Entry) Work {
	w := Work{Name: e.Name, Runs: e.Runs, Answers: e.Answers, Steps: e.Steps, Time: e.Time, Figures: map[string]int{}}
	for _, f := range e.Figures {
		w.Figures[f.Name] = f.Count
	}
	w.Parts = lists.Map(e.Parts, newWork)
	return w
}
