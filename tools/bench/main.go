//go:build linux

// Bench runs autohull and its peers side by side on the same problems, checks
// their answers, and prints a Markdown table of where it wins and loses. With -tables it prints each suite's own.
//
// Run it from the root of the repository, on an idle machine:
//
//	go run ./tools/bench
//
// It takes the peers from the PATH, and prints their versions: z3, cvc5, normaliz, glpsol, scip, highs, iscc,
// and a python3 that can load isl. A suite that lacks its peer or the corpus is left out, and named.
// It exits with 1 if autohull fails or gives a wrong answer. A missed target is only reported.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/autohull/autohull/tools/internal/script"
)

var suites = []struct {
	name string
	run  func(*bench)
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
	{"proofs", (*bench).proofs},
	{"vipr", (*bench).vipr},
	{"counting", (*bench).counting},
	{"parametric-counts", (*bench).parametricCounts},
	{"parametric-optima", (*bench).parametricOptima},
	{"cliffs", (*bench).cliffs},
	{"stalls", (*bench).stalls},
	{"hunt", (*bench).hunt},
	{"growth", (*bench).growth},
	{"systems", (*bench).systems},
	{"models", (*bench).models},
	{"horn", (*bench).horn},
	{"wide", (*bench).wide},
	{"wide-real", (*bench).wideReal},
	{"wide-bounds", (*bench).wideBounds},
	{"timed", (*bench).timed},
	{"build", (*bench).build},
	{"floor", (*bench).floor},
	{"shapes", (*bench).shapes},
	{"huge", (*bench).huge},
	{"facets", (*bench).facets},
	{"faces", (*bench).faces},
	{"startup", (*bench).startup},
	{"python", (*bench).fromPython},
	{"fixpoint", (*bench).fixpoint},
}

// A bench is one run of the benchmark.
type bench struct {
	shared, work    string
	runs            int
	limit, patience time.Duration
	long            time.Duration
	only, rows      regexp.Regexp
	tables, all     bool
	seed            uint64
	draws           int

	ctx     context.Context
	scratch string // the folder of all output, removed at the end
	binary  string
	faults  []error // what autohull got wrong
	report          // of the suite in hand
}

func main() {
	b, everything := new(bench), regexp.MustCompile("")
	flag.StringVar(&b.shared, "shared", "../shared", "the `folder` of the corpus, which holds cases/ and tools/")
	flag.StringVar(&b.work, "work", filepath.Join(os.TempDir(), "autohull-bench"),
		"the `folder` that keeps the large inputs, 2 GB, between runs")
	flag.IntVar(&b.runs, "runs", 3, "take the median of `n` runs")
	flag.DurationVar(&b.long, "long", time.Second, "do not repeat a run that takes more than this `time`")
	flag.DurationVar(&b.limit, "limit", 5*time.Second,
		"the `time` for a problem in normaliz, z3-hull, projections, decide, miplib, counting and systems")
	flag.DurationVar(&b.patience, "patience", time.Minute,
		"the `time` for any other problem; huge has three times as much")
	flag.TextVar(&b.only, "only", everything, "run only the suites that match this `regexp`")
	flag.TextVar(&b.rows, "rows", everything, "run only the problems that match this `regexp`")
	flag.BoolVar(&b.tables, "tables", false, "print each suite's table and targets too")
	flag.BoolVar(&b.all, "all", false, "as -tables, with every row of the long ones")
	flag.Uint64Var(&b.seed, "seed", 1, "the `seed` of the hunt")
	flag.IntVar(&b.draws, "draws", 1000, "the hunt makes `n` runs")
	script.Main("bench", b.run)
}

func (b *bench) run(scratch string) {
	if b.runs < 1 {
		script.Failf("-runs must be at least 1")
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	b.ctx, b.scratch = ctx, scratch
	b.binary = filepath.Join(scratch, "autohull")
	script.Output([]string{"CGO_ENABLED=0"}, "go", "build", "-trimpath", "-o", b.binary, "./cmd/autohull")

	fmt.Printf("Medians of %d runs on %d cores of %s, with %s. "+
		"Times are of the whole process unless a table says otherwise. A run of over %v is not repeated. "+
		"Nor is one that gives no right answer, which counts at its time limit.\n\n",
		b.runs, runtime.NumCPU(), processor(), runtime.Version(), b.long)
	var reports []report
	skipped := map[string][]string{} // suites, by the reason
	for _, suite := range suites {
		if !b.only.MatchString(suite.name) {
			continue
		}
		b.report = report{suite: suite.name}
		start := time.Now()
		err := script.Try(func() { suite.run(b) })
		if errors.Is(err, errAbsent) {
			skipped[err.Error()] = append(skipped[err.Error()], suite.name)
			continue
		}
		if err = errors.Join(err, ctx.Err()); err != nil {
			script.Failf("%s: %w", suite.name, err)
		}
		if len(b.table)+len(b.targets) > 0 {
			reports = append(reports, b.report)
			if b.tables || b.all {
				b.write(os.Stdout, b.all)
			}
		}
		fmt.Fprintf(os.Stderr, "bench: %s took %.0f s\n", suite.name, time.Since(start).Seconds())
	}
	writeSummary(os.Stdout, reports)
	for _, reason := range slices.Sorted(maps.Keys(skipped)) {
		fmt.Printf("\nNot run, as %s: %s.\n", reason, strings.Join(skipped[reason], ", "))
	}
	if len(reports) == 0 {
		script.Failf("no suite has run")
	}
	script.Check(errors.Join(b.faults...))
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		return string(match[1])
	}
	return runtime.GOARCH
}
