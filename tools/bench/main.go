//go:build linux

// Bench runs autohull and its peers side by side on the same problems, checks
// their answers, and prints the Markdown tables of the manual's performance page.
//
// Run it from the root of the repository, on an idle machine:
//
//	go run ./tools/bench
//
// It takes the peers from the PATH, and prints their versions: z3, cvc5, normaliz, glpsol, scip, highs, iscc,
// and a python3 that can load isl. It exits with 1 if autohull fails or gives a wrong answer. A missed target
// is only reported.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"syscall"
	"time"
)

var suites = []struct {
	name string
	run  func(*bench, *report) error
}{
	{"isl", (*bench).isl},
	{"normaliz", (*bench).normaliz},
	{"polytopes", (*bench).polytopes},
	{"hard", (*bench).hardPolytopes},
	{"z3-hull", (*bench).z3Hull},
	{"decide", (*bench).decide},
	{"library", (*bench).library},
	{"projections", (*bench).projections},
	{"programs", (*bench).programs},
	{"miplib", (*bench).miplib},
	{"counting", (*bench).counting},
	{"cliffs", (*bench).cliffs},
	{"systems", (*bench).systems},
	{"models", (*bench).models},
	{"horn", (*bench).horn},
	{"wide", (*bench).wide},
	{"build", (*bench).build},
	{"floor", (*bench).floor},
	{"huge", (*bench).huge},
	{"facets", (*bench).facets},
	{"startup", (*bench).startup},
	{"fixpoint", (*bench).fixpoint},
}

// A bench is one run of the benchmark.
type bench struct {
	shared, work    string
	runs            int
	limit, patience time.Duration
	long            time.Duration
	only, rows      regexp.Regexp
	all             bool

	ctx     context.Context
	scratch string // the folder of all output, removed at the end
	binary  string
	python  string
	faults  []error // what autohull got wrong
}

func main() {
	b, everything := new(bench), regexp.MustCompile("")
	flag.StringVar(&b.shared, "shared", "../shared", "the `folder` that holds cases/ and tools/")
	flag.StringVar(&b.work, "work", filepath.Join(os.TempDir(), "autohull-bench"), "the `folder` that keeps the large inputs, 2 GB, between runs")
	flag.IntVar(&b.runs, "runs", 3, "take the median of `n` runs")
	flag.DurationVar(&b.long, "long", time.Second, "do not repeat a run that takes more than this `time`")
	flag.DurationVar(&b.limit, "limit", 5*time.Second,
		"the `time` for a problem in normaliz, z3-hull, projections, decide, miplib, counting and systems")
	flag.DurationVar(&b.patience, "patience", time.Minute, "the `time` for any other problem; huge has three times as much")
	flag.TextVar(&b.only, "only", everything, "run only the suites that match this `regexp`")
	flag.TextVar(&b.rows, "rows", everything, "run only the problems that match this `regexp`")
	flag.BoolVar(&b.all, "all", false, "print every row of the long tables")
	flag.Parse()
	if b.runs < 1 || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := b.run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run() (err error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	b.ctx = ctx
	b.scratch, err = os.MkdirTemp("", "autohull-scratch")
	if err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	if err := b.prepare(); err != nil {
		return err
	}

	fmt.Printf("Medians of %d runs on %d cores of %s, with %s. Times are of the whole process unless a table says otherwise. "+
		"A run of over %v is not repeated. Nor is one that gives no right answer, which counts at its time limit.\n\n",
		b.runs, runtime.NumCPU(), processor(), runtime.Version(), b.long)
	var targets []target
	for _, suite := range suites {
		if !b.only.MatchString(suite.name) {
			continue
		}
		r, start := &report{suite: suite.name}, time.Now()
		if err := errors.Join(suite.run(b, r), ctx.Err()); err != nil {
			return fmt.Errorf("%s: %w", suite.name, err)
		}
		if len(r.rows)+len(r.targets) > 0 {
			r.write(os.Stdout, b.all)
			targets = append(targets, r.targets...)
		}
		fmt.Fprintf(os.Stderr, "bench: %s took %.0f s\n", suite.name, time.Since(start).Seconds())
	}
	writeTargets(os.Stdout, targets)
	return errors.Join(b.faults...)
}

// prepare builds autohull as a release does, and finds the interpreter behind
// python3, since the start of a version manager's shim is no part of a peer's time.
func (b *bench) prepare() error {
	b.binary = filepath.Join(b.scratch, "autohull")
	if _, err := b.output("env", "CGO_ENABLED=0", "go", "build", "-trimpath", "-o", b.binary, "./cmd/autohull"); err != nil {
		return err
	}
	python, err := b.output("python3", "-c", "import sys; print(sys.executable)")
	b.python = strings.TrimSpace(python)
	return err
}

// output runs a command that is not measured.
func (b *bench) output(argv ...string) (string, error) {
	c := exec.CommandContext(b.ctx, argv[0], argv[1:]...)
	c.Stderr = os.Stderr
	out, err := c.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w", strings.Join(argv, " "), err)
	}
	return string(out), nil
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		return string(match[1])
	}
	return runtime.GOARCH
}
