package cli

import (
	"runtime"
	"runtime/debug"
	"time"
)

// brief is the time within which a request gains nothing from a second thread.
const brief = 5 * time.Millisecond

// A throttle keeps the process on one thread for as long as requests are brief. Such a request passes through several
// goroutines, and to wake a thread for each takes as long as its work. No answer depends on the threads.
type throttle struct {
	threads   int
	gcPercent int
	isShut    bool
}

func newThrottle() *throttle {
	t := &throttle{threads: runtime.GOMAXPROCS(0), gcPercent: debug.SetGCPercent(-1)}
	debug.SetGCPercent(t.gcPercent)
	return t
}

// run calls work, and gives it all threads once it has taken a while.
func (t *throttle) run(work func()) {
	timer := time.AfterFunc(brief, t.open)
	work()
	isBrief := timer.Stop()
	if isBrief && !t.isShut {
		runtime.GOMAXPROCS(1)
		debug.SetGCPercent(t.gcPercent) // which a large file has lowered
	}
	t.isShut = isBrief
}

func (t *throttle) open() { runtime.GOMAXPROCS(t.threads) }
