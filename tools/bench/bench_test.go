//go:build linux

package main

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/cli"
)

func autohull(t *testing.T, args ...string) string {
	t.Helper()
	var out strings.Builder
	if status := cli.Run(context.Background(), args, strings.NewReader(""), &out, &out); status != 0 {
		t.Fatalf("autohull %q exits with %d:\n%s", args, status, &out)
	}
	return out.String()
}

func TestConeAutomatonEqualsItsFormula(t *testing.T) {
	for _, c := range []cone{wideCone(2, 3), wideCone(3, 2), {{3, -1, -2, 5}, {-4, 5, -1, 7}, {-1, -3, 2, 3}}} {
		path := filepath.Join(t.TempDir(), "cone.txt")
		c.save(path)
		autohull(t, "equal", path, "-e", c.formula())
	}
}

func TestChecksTellHullsApart(t *testing.T) {
	hull := func(formula string) string { return autohull(t, "hull", "--to", "json", "-e", formula) }
	strip := hull("{ [x, y] : 0 <= x - y <= 2 }")
	want := parseAnswer(strip)
	for _, c := range []check{want.checkOurs, want.checkTheirs} {
		if err := c.judge(strip); err != nil {
			t.Errorf("the right hull gives %v", err)
		}
		if err := c.judge(hull("{ [x, y] : 0 <= x - y <= 3 }")); !errors.Is(err, errWrong) {
			t.Errorf("a wider hull gives %v", err)
		}
	}
}

func TestLongTableKeepsItsLosses(t *testing.T) {
	took := func(seconds ...float64) (r result) {
		for _, s := range seconds {
			r.samples = append(r.samples, sample{seconds: s, bytes: mebibyte})
		}
		return r
	}
	d := &report{isLong: true}
	d.duel("", "peer")
	d.compare("quick win", took(0.001), took(1))
	d.compare("quick loss", took(0.009, 0.002, 0.001), took(0.001))
	for range slowest {
		d.compare("slow win", took(2), result{limit: 5, err: errLate})
	}
	var out strings.Builder
	d.write(&out, false)
	lines := strings.Split(out.String(), "\n")
	for line, want := range map[string]bool{
		"| quick win | 1.00 ms | 1.00 MiB | 1.00 s | 1.00 MiB | 1000× |":    false,
		"| quick loss | 2.00 ms | 1.00 MiB | 1.00 ms | 1.00 MiB | 0.500× |": true,
		"| slow win | 2.00 s | 1.00 MiB | over 5 s |  | 2.50× |":            true,
	} {
		if slices.Contains(lines, line) != want {
			t.Errorf("%s should be shown: %t, in\n%s", line, want, &out)
		}
	}
}

func TestSummaryTellsWinsFromLosses(t *testing.T) {
	took := func(seconds float64) result { return result{samples: []sample{{seconds: seconds}}} }
	r := report{suite: "s"}
	r.versus("", "slow", "equal", "fast", "fast but stuck")
	r.compare("a", took(1), took(4), took(1), took(0.5), took(0.125))
	r.compare("b", took(1), took(4), took(1), took(0.5), result{limit: 2, err: errLate})
	r.aim(false, "a goal", "a figure")
	var out strings.Builder
	writeSummary(&out, []report{r})
	for _, line := range []string{
		"| s | slow | 2 of 2 | 2 | 4.00× | ahead | 0 of 1 |",
		"| s | equal | 2 of 2 | 2 | 1.00× | level |  |",
		"| s | fast | 2 of 2 | 2 | 0.500× | **behind** |  |",
		"| s | fast but stuck | 2 of 2 | 1 | 0.500× | mixed |  |",
		"- Missed in s: a goal: a figure.",
	} {
		if !strings.Contains(out.String(), line+"\n") {
			t.Errorf("%s is not in\n%s", line, &out)
		}
	}
}

func TestPeersAnswersAreChecked(t *testing.T) {
	optimum := answer{bound: bound{Value: "123/38"}}
	highs := checkPrinted(highsOptimum, optimum.isNear)
	scip := checkPrinted(scipOptimum, optimum.isOptimum)
	for _, c := range []struct {
		check   check
		stdout  string
		isRight bool
	}{
		{highs, "  Status            Optimal\n  Primal bound      3.23684210526\n", true},
		{highs, "Model status        : Optimal\nObjective value     : 3.2368421053e+00\n", true},
		{highs, "  Status            Optimal\n  Primal bound      3.2369\n", false},
		{highs, "  Status            Time limit reached\n  Primal bound      3.23684210526\n", false},
		{scip, "[optimal solution found]\nExact Primal Bound : 123/38\n", true},
		{scip, "[optimal solution found]\nExact Primal Bound : 323684210526/100000000001\n", false},
		{scip, "[optimal solution found]\nPrimal Bound       : +3.23684210526316e+00\n", false},
		{answer{Count: "780"}.checkCount, "{ 780 }\n", true},
		{answer{Count: "780"}.checkCount, "{ 7800 }\n", false},
		{answer{Count: "infinite"}.checkCount, "{ infty }\n", true},
	} {
		if err := c.check.judge(c.stdout); (err == nil) != c.isRight {
			t.Errorf("%q gives %v", c.stdout, err)
		}
	}
}
