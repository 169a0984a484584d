package task

import "github.com/autohull/autohull/internal/task/limit"

// Turns share the steps of one goroutine with solvers that stop by themselves at a deadline, and are too many and too
// small to be tasks. A turn is as long as it needs, within a factor of two, and the caller has as many steps between.
type Turns struct {
	Length int64 // of the next, in steps

	meter *limit.Meter
	due   int64 // the reading of that meter from which there may be another
}

// IsDue reports whether the caller has had its share since the last turn that it has yielded to.
func (t *Turns) IsDue(m *limit.Meter) bool { return m != t.meter || m.Spent() >= t.due }

// Take gives some work a turn. If that does not end it, the next is twice as long.
// Unless the work has ended and says that it was cheap, the caller then has as many steps as it took.
func (t *Turns) Take(m *limit.Meter, work func(steps int64) (isDone, isCheap bool)) (isDone bool) {
	start := m.Spent()
	isDone, isCheap := work(t.Length)
	if !isDone {
		t.Length *= 2
	}
	if !isDone || !isCheap {
		t.meter = m
		t.due = 2*m.Spent() - start
	}
	return isDone
}
