//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/tools/internal/script"
)

var (
	errLate  = errors.New("over the limit")
	errWrong = errors.New("wrong answer")
)

// A check reports whether an output has the right answer. It fails as a script does if there is none.
type check func(stdout string) bool

func (isRight check) judge(stdout string) error {
	return script.Try(func() {
		if isRight != nil && !isRight(stdout) {
			script.Check(errWrong)
		}
	})
}

// A trial is a command to measure.
type trial struct {
	argv  []string
	stdin string
	limit time.Duration
	check check // nil accepts any output
	once  bool
	// statuses are those that the command may exit with, besides 0.
	statuses []int
}

func trialOf(limit time.Duration, isRight check, argv ...string) trial {
	return trial{argv: argv, limit: limit, check: isRight}
}

// single returns a trial that is run once, and may exit with some statuses.
func (t trial) single(statuses ...int) trial {
	t.once, t.statuses = true, statuses
	return t
}

// A sample is one run of a trial that ended with a right answer.
type sample struct {
	seconds, bytes float64
	stdout, stderr string
}

// A result is all the runs of a trial, or the reason why one of them failed.
type result struct {
	samples []sample
	limit   float64
	err     error
}

// gaveUp is the status of autohull at a limit of its own.
const gaveUp = 3

// ours measures autohull. Any failure but at a limit is a fault of the whole run.
func (b *bench) ours(t trial) result {
	command := strings.Join(t.argv, " ")
	t.argv = append([]string{b.binary}, t.argv...)
	r := b.measure(t)
	exit, hasExited := errors.AsType[*exec.ExitError](r.err)
	isAtLimit := errors.Is(r.err, errLate) || hasExited && exit.ExitCode() == gaveUp
	if r.err != nil && !isAtLimit {
		b.faults = append(b.faults, fmt.Errorf("autohull %s: %w", command, r.err))
	}
	return r
}

func (b *bench) measure(t trial) result {
	r := result{limit: t.limit.Seconds()}
	for range b.runs {
		s, err := b.launch(t)
		if err == nil {
			err = t.check.judge(s.stdout)
		}
		if err != nil {
			if !errors.Is(err, errLate) {
				fmt.Fprintf(os.Stderr, "bench: %s: %v\n", strings.Join(t.argv, " "), err)
			}
			return result{limit: r.limit, err: err}
		}
		r.samples = append(r.samples, s)
		if t.once || s.seconds > b.long.Seconds() {
			break
		}
	}
	return r
}

// launch runs a trial once, in a process group that ends with it at the limit.
func (b *bench) launch(t trial) (sample, error) {
	ctx, cancel := context.WithTimeout(b.ctx, t.limit)
	defer cancel()
	var stdout, stderr strings.Builder
	c := exec.CommandContext(ctx, t.argv[0], t.argv[1:]...)
	c.Stdin = strings.NewReader(t.stdin)
	c.Stdout, c.Stderr = &stdout, &stderr
	c.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	c.Cancel = func() error { return syscall.Kill(-c.Process.Pid, syscall.SIGKILL) }

	// Linux starts a child's peak memory at its parent's, so ours is shrunk and reset.
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)

	start := time.Now()
	err := c.Run()
	seconds := time.Since(start).Seconds()
	switch {
	case ctx.Err() != nil:
		return sample{}, errLate
	case err != nil && !slices.Contains(t.statuses, c.ProcessState.ExitCode()):
		return sample{}, fmt.Errorf("%w: %.300s", err, strings.TrimSpace(stderr.String()))
	}
	peak := float64(c.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) * 1024
	return sample{seconds: seconds, bytes: peak, stdout: stdout.String(), stderr: stderr.String()}, nil
}

func (r result) answered() bool { return r.err == nil }

// median returns the middle value of a figure over the runs, or otherwise if they failed.
func (r result) median(figure func(sample) float64, otherwise float64) float64 {
	if !r.answered() {
		return otherwise
	}
	values := lists.Map(r.samples, figure)
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

func (r result) seconds() float64 {
	return r.median(func(s sample) float64 { return s.seconds }, r.limit)
}

func (r result) bytes() float64 {
	return r.median(func(s sample) float64 { return s.bytes }, unknown)
}

// stat returns a figure of autohull's --stats.
func (r result) stat(name string) float64 {
	return r.median(func(s sample) float64 {
		_, rest, _ := strings.Cut(s.stderr, "\n"+name+": ")
		line, _, _ := strings.Cut(rest, "\n")
		value, err := strconv.ParseFloat(strings.TrimSuffix(line, "s"), 64)
		if err != nil {
			return unknown
		}
		return value
	}, unknown)
}

// cells returns the time and the memory as a table shows them.
func (r result) cells() []string {
	switch {
	case errors.Is(r.err, errLate):
		return []string{fmt.Sprintf("over %g s", r.limit), ""}
	case errors.Is(r.err, errWrong):
		return []string{"wrong", ""}
	case r.err != nil:
		return []string{"no answer", ""}
	}
	return []string{duration(r.seconds()), size(r.bytes())}
}
