package query

import (
	"sync/atomic"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/limit"
)

// An asker puts questions to an oracle, several at a time if it has the workers.
// Their order does not matter to the hull, which is canonical.
type asker struct {
	meter   *limit.Meter
	oracle  Oracle
	idle    []*limit.Meter // one for each worker with no question
	replies chan reply
	pending int
	asked   atomic.Int64
}

type reply struct {
	generator exact.Vec
	failure   *limit.Error
	worker    *limit.Meter
}

func newAsker(m *limit.Meter, o Oracle, workers int) *asker {
	a := &asker{meter: m, oracle: o, replies: make(chan reply, workers)}
	for range workers {
		a.idle = append(a.idle, m.Fork())
	}
	return a
}

// ask starts to look beyond a constraint, or on both sides of an equality.
func (a *asker) ask(constraint exact.Vec, equality bool) {
	r := reply{worker: a.idle[len(a.idle)-1]}
	a.idle = a.idle[:len(a.idle)-1]
	a.pending++
	work := func() {
		r.failure = r.worker.Run(func() {
			a.asked.Add(1)
			if r.generator = Beyond(r.worker, a.oracle, constraint); r.generator == nil && equality {
				a.asked.Add(1)
				r.generator = Beyond(r.worker, a.oracle, constraint.Neg())
			}
		})
		a.replies <- r
	}
	if cap(a.replies) == 1 {
		work()
	} else {
		go work()
	}
}

// answer waits for a generator beyond one of the constraints asked about, or
// for nil, which confirms one.
func (a *asker) answer() exact.Vec {
	r := <-a.replies
	a.pending--
	if a.idle = append(a.idle, r.worker); r.failure != nil {
		a.meter.Stop(r.failure)
	}
	return r.generator
}

// close waits for the workers, which a limit stops as it does the caller.
func (a *asker) close() {
	for range a.pending {
		<-a.replies
	}
}
