// Package task is the scheduler. It shares the steps, the threads and the memory of one meter among rival ways to an
// answer, of which nobody can tell beforehand which will end.
//
// Each task has a clock, which one of its steps advances by its stride (Waldspurger and Weihl 1995). A schedule runs in
// rounds. In each, every task works until its clock passes the end of the round, and rests there, wherever that is.
// The task that answers at the earliest reading of its clock wins. Clocks count steps and not time, so the winner, and
// what each task has done between two rounds, is the same in every run and on any number of threads.
package task

import (
	"runtime"
	"slices"
	"sync"

	"github.com/autohull/autohull/internal/task/limit"
)

// The first round takes about 10 ms. Each later one is a quarter longer, which bounds what a task does in vain, up to a
// third of a second, so that what is learned between rounds is never long in coming.
const firstRound, longestRound = 1 << 20, 1 << 25

// A Schedule is some tasks that take turns. It serves one goroutine, which must close it.
type Schedule struct {
	meter   *limit.Meter
	threads int
	lends   bool // a task may use the threads that the others leave
	tasks   []*Task
	length  int64 // of the next round

	mutex   sync.Mutex
	changed sync.Cond
	now     int64 // the end of the current round, or the clock of the winner
	running int
	winner  *Task
}

// New returns a schedule with no tasks. Inside a budget or another task it runs them one at a time, so that the steps
// that it charges to that do not depend on timing.
func New(m *limit.Meter) *Schedule {
	s := &Schedule{meter: m, threads: m.Threads().Len(), length: firstRound}
	s.changed.L = &s.mutex
	if m.IsPaced() {
		s.threads = 1
	}
	return s
}

// Add returns a new task. It costs nothing before its first turn.
func (s *Schedule) Add(method Method) *Task {
	t := &Task{Method: method, schedule: s, clock: s.now + method.Delay}
	t.Stride = max(t.Stride, 1)
	s.tasks = append(s.tasks, t)
	return t
}

// Now returns the length of the rounds so far: the steps that a task of stride 1 has had.
func (s *Schedule) Now() int64 { return s.now }

// Winner returns the task that has answered, or nil.
func (s *Schedule) Winner() *Task { return s.winner }

// Round gives each task a turn, and reports whether another round may bring an answer. All tasks rest when it returns.
//
// A task that reaches a limit drops out, and leaves its memory to the others. If that leaves none, the limit stops the
// caller. So does the end of the context, and a panic in any task.
func (s *Schedule) Round() bool {
	s.runRound()
	isOpen := slices.ContainsFunc(s.tasks, (*Task).isLive)
	for _, t := range s.tasks {
		if t.unwind != nil {
			t.unwind()
		}
	}
	if s.winner != nil {
		s.winner.Credit()
		return false
	}
	for _, t := range s.tasks {
		if t.Failure != nil && (!isOpen || s.meter.HasEnded()) {
			s.meter.Stop(t.Failure)
		}
	}
	return isOpen
}

func (s *Schedule) runRound() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.now += s.length
	s.length = min(s.length+s.length/4, longestRound)
	live := slices.DeleteFunc(slices.Clone(s.tasks), func(t *Task) bool { return !t.isLive() })
	due := slices.DeleteFunc(slices.Clone(live), func(t *Task) bool { return !t.isDue() })
	threads := 1
	if s.lends {
		threads += max(s.threads-len(due), 0)
	}
	atOnce := min(s.threads, runtime.GOMAXPROCS(0)) // a task that only waits for a processor had better not start
	for _, t := range due {
		for s.running == atOnce {
			s.changed.Wait()
		}
		if t.isDue() && !s.isUnwinding() {
			t.isLead.Store(t == live[0])
			t.resume(threads)
		}
	}
	for s.running > 0 {
		s.changed.Wait()
	}
}

// isUnwinding reports whether a task has met something that ends them all.
func (s *Schedule) isUnwinding() bool {
	return slices.ContainsFunc(s.tasks, func(t *Task) bool { return t.unwind != nil })
}

// Close ends the tasks that are left.
func (s *Schedule) Close() {
	for _, t := range s.tasks {
		t.Cancel()
	}
}

// Race runs methods until one answers, and returns its index, or -1 if all decline.
func Race(m *limit.Meter, methods ...Method) int { return Watch(m, nil, methods...) }

// Watch is Race, and unless it is nil calls proceed after each round, which may end the race with no winner. A task
// that has several threads rests at no fixed place, so what proceed sees must not decide an answer.
func Watch(m *limit.Meter, proceed func() bool, methods ...Method) int {
	if len(methods) == 1 && proceed == nil {
		return alone(m, methods[0])
	}
	s := New(m)
	s.lends = true
	defer s.Close()
	for _, method := range methods {
		s.Add(method)
	}
	for isOpen := true; isOpen; {
		isOpen = s.Round()
		if proceed != nil && !proceed() {
			return -1
		}
	}
	return slices.Index(s.tasks, s.winner)
}

// alone is Race for one method, which needs no goroutine.
func alone(m *limit.Meter, method Method) (winner int) {
	winner = -1
	m.As(method.Name, func(m *limit.Meter) {
		if method.Work(&Task{Method: method, meter: m}) {
			m.Log().Credit()
			winner = 0
		}
	})
	return winner
}
