package task

import (
	"slices"
	"sync/atomic"

	"github.com/autohull/autohull/internal/task/limit"
)

// A Method is one way to an answer, with its share of the work.
type Method struct {
	Name   string // in the log
	Delay  int64  // the steps that a task of stride 1 has before this one starts
	Stride int64  // the steps that such a task has for each step of this one; 0 means 1
	// OnlyHelps says that it never answers, so that it need not catch up with a winner.
	OnlyHelps bool
	// Work reports whether it has answered, which ends the schedule. Otherwise the other tasks go on.
	Work func(t *Task) (isAnswer bool)
}

// A Task is a method at work. Its state belongs to the mutex of its schedule.
type Task struct {
	Method
	Failure *limit.Error // that has ended it, or nil

	schedule *Schedule
	meter    *limit.Meter // from its first turn on
	clock    int64
	unwind   func() // goes on with a panic of its goroutine, or nil

	isRunning   bool
	isLead      atomic.Bool // it is the first of those that are left
	isCancelled bool
	isDone      bool
	isJoined    bool
}

// Meter returns the one that the work must use.
func (t *Task) Meter() *limit.Meter { return t.meter }

// Credit records in the log that the task has given an answer, or a part of one.
func (t *Task) Credit() { t.meter.Log().Credit() }

// IsDone reports whether the work has ended, for whatever reason.
func (t *Task) IsDone() bool { return !t.isLive() }

func (t *Task) isLive() bool { return !t.isDone && !t.isCancelled }

// isDue reports whether the round has steps left for a task.
func (t *Task) isDue() bool {
	return t.clock <= t.schedule.now && (t.schedule.winner == nil || !t.OnlyHelps)
}

// SetStride changes the share of a task. Its own work may call it, once that knows its problem better.
func (t *Task) SetStride(stride int64) {
	if s := t.schedule; s != nil {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		t.Stride = stride
	}
}

// resume starts a turn on so many threads.
func (t *Task) resume(threads int) {
	s := t.schedule
	if t.meter == nil {
		t.meter = s.meter.Open(t.Name, (*pacer)(t), limit.NewThreads(threads))
		go t.run()
	}
	t.meter.Threads().SetLen(threads)
	t.isRunning = true
	s.running++
	s.changed.Broadcast()
}

// rest ends a turn.
func (t *Task) rest() {
	if t.isRunning {
		t.isRunning = false
		t.schedule.running--
	}
	t.schedule.changed.Broadcast()
}

func (t *Task) run() {
	limit.GrowStack()
	var (
		isAnswer bool
		failure  *limit.Error
		unwind   func()
	)
	defer func() { t.finish(isAnswer, failure, unwind) }()
	unwind = limit.Carry(func() {
		t.meter.Work(func(m *limit.Meter) {
			failure = m.Run(func() {
				hasAnswer := t.Work(t)
				m.Poll() // so the clock has every step, and the task ends in the round that it belongs to
				isAnswer = hasAnswer
			})
		})
	})
}

func (t *Task) finish(isAnswer bool, failure *limit.Error, unwind func()) {
	s := t.schedule
	s.mutex.Lock()
	defer s.mutex.Unlock()
	t.isDone = true
	t.Failure = failure
	t.unwind = unwind
	if isAnswer && t.isAheadOf(s.winner) {
		s.winner = t
		s.now = t.clock
	}
	t.rest()
}

// isAheadOf reports whether t has the earlier clock, or at a tie was added first. Any task is ahead of nil.
func (t *Task) isAheadOf(rival *Task) bool {
	switch {
	case rival == nil:
		return true
	case t.clock != rival.clock:
		return t.clock < rival.clock
	}
	return slices.Index(t.schedule.tasks, t) < slices.Index(t.schedule.tasks, rival)
}

// Cancel ends a task between two rounds, and waits until its work has unwound.
func (t *Task) Cancel() {
	s := t.schedule
	s.mutex.Lock()
	defer s.mutex.Unlock()
	t.isCancelled = true
	if t.meter == nil || t.isJoined {
		return
	}
	s.changed.Broadcast()
	for !t.isDone {
		s.changed.Wait()
	}
	t.isJoined = true
	s.meter.Join(t.meter)
}

// A pacer is a task, as its meter sees it.
type pacer Task

func (p *pacer) Advance(steps int64) bool {
	t, s := (*Task)(p), p.schedule
	s.mutex.Lock()
	defer s.mutex.Unlock()
	t.clock += t.Stride * steps
	if !t.isDue() {
		t.rest()
	}
	for !t.isRunning && !t.isCancelled {
		s.changed.Wait()
	}
	return !t.isCancelled
}

// Memory lets the lead fill the heap. Another task drops out sooner, the smaller its share: from three quarters of
// the limit down to one.
func (p *pacer) Memory(limit uint64) uint64 {
	p.schedule.mutex.Lock()
	defer p.schedule.mutex.Unlock()
	if p.IsLead() {
		return limit
	}
	return limit/4 + limit/2/uint64(p.Stride)
}

func (p *pacer) IsLead() bool { return p.isLead.Load() }
