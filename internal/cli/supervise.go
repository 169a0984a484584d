package cli

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"golang.org/x/term"

	"github.com/autohull/autohull/internal/limit"
	"github.com/autohull/autohull/internal/solve"
)

const (
	tick  = 50 * time.Millisecond
	grace = 300 * time.Millisecond // for the work to stop by itself
)

var writing = limit.Phase{Name: "writing the result"}

// timing splits the time of a job.
type timing struct {
	start   time.Time
	reading time.Duration
}

// supervise runs work under the limits, and writes its results. The work watches
// the limits through its meter. Where it cannot, as in a read that blocks, it is
// left behind, so that the command still ends within a second.
func (j *job) supervise(work func() error) error {
	j.timing.start = time.Now()
	ctx, stopSignals := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stopSignals()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	if j.timeout > 0 {
		reason := &limit.Error{Reason: fmt.Sprintf("the time limit of %v was reached", j.timeout)}
		defer time.AfterFunc(j.timeout, func() { cancel(reason) }).Stop()
	}
	settings := limit.Settings{Memory: sync.OnceValue(j.memory), Threads: j.threads, Progress: new(limit.Progress)}
	j.solver = &solve.Solver{Meter: limit.New(ctx, settings), Base: j.base, Fixpoint: j.engine == "fixpoint" || j.trace}
	if j.via == "automaton" {
		j.solver.Via = solve.Automaton
	}
	if j.trace {
		j.solver.Trace = j.stderr
	}

	done := make(chan error, 1)
	go func() {
		_, err := limit.Do(j.solver.Meter, func() (struct{}, error) { return struct{}{}, work() })
		done <- err
	}()
	finished, err := j.watch(ctx, settings, done, cancel)
	if finished {
		err = j.deliver(ctx, err)
	}
	return err
}

// deliver is finish under the limits, since a write blocks while nobody reads its pipe.
func (j *job) deliver(ctx context.Context, outcome error) error {
	done := make(chan error, 1)
	go func() { done <- j.finish(outcome) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
		return limit.Ended(ctx).In(writing)
	}
}

// watch waits for the work, and shows its progress on a terminal. It reports
// false if it gave up waiting.
func (j *job) watch(ctx context.Context, settings limit.Settings, done <-chan error, cancel func(error)) (finished bool, err error) {
	file, isFile := j.stderr.(*os.File)
	live, shown := isFile && !j.quiet && !j.trace && term.IsTerminal(int(file.Fd())), false
	defer func() {
		if shown {
			fmt.Fprint(j.stderr, "\r\x1b[K")
		}
	}()
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for waited := time.Duration(0); ; {
		select {
		case err := <-done:
			return true, err
		case <-ticker.C:
		}
		phase, count := settings.Progress.Now()
		if ctx.Err() != nil {
			if waited += tick; waited >= grace {
				return false, limit.Ended(ctx).In(phase)
			}
		} else if bound := settings.Memory(); limit.Heap() > bound+bound/8 {
			cancel(limit.OutOfMemory(bound))
		}
		if elapsed := time.Since(j.timing.start); live && elapsed > time.Second {
			shown = true
			fmt.Fprintf(j.stderr, "\r\x1b[K%s", progressLine(elapsed, phase, count))
		}
	}
}

func progressLine(elapsed time.Duration, phase limit.Phase, count int64) string {
	line := fmt.Sprintf("%4.0fs %s", elapsed.Seconds(), phase.Name)
	if phase.Unit != "" {
		line += fmt.Sprintf(": %d %s", count, phase.Unit)
	}
	return line
}

func (j *job) printStats() {
	s := j.solver.Stats
	switch {
	case s.Searched && s.Compiled:
		fmt.Fprintln(j.stderr, "answered by: search and automaton")
	case s.Searched:
		fmt.Fprintln(j.stderr, "answered by: search")
	default:
		fmt.Fprintln(j.stderr, "answered by: automaton")
	}
	if s.States > 0 {
		fmt.Fprintf(j.stderr, "states: %d\nedges: %d\n", s.States, s.Edges)
	}
	if s.Questions > 0 {
		fmt.Fprintf(j.stderr, "questions: %d\n", s.Questions)
	}
	fmt.Fprintf(j.stderr, "reading: %.4fs\nsolving: %.4fs\n", j.timing.reading.Seconds(), (time.Since(j.timing.start) - j.timing.reading).Seconds())
}
