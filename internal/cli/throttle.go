package cli

import (
	"runtime"
	"runtime/debug"
	"time"
)

const (
	brief    = 5 * time.Millisecond // within this time a request gains nothing from a second thread
	leniency = 3                    // times the usual garbage may gather meanwhile, as the collector shares the thread
)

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
		debug.SetGCPercent(leniency * t.gcPercent)
	}
	t.isShut = isBrief
}

func (t *throttle) open() {
	runtime.GOMAXPROCS(t.threads)
	if percent := debug.SetGCPercent(t.gcPercent); percent < t.gcPercent { // a large file has lowered it
		debug.SetGCPercent(percent)
	}
}
