//go:build linux

package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"path/filepath"
	"regexp"
	"time"
)

const (
	programLimit  = 10 * time.Second
	programMemory = 200e6
)

// These find the optimum in what a peer prints, if it claims to have proved one.
var (
	glpkOptimum  = regexp.MustCompile(`Status: +(?:INTEGER )?OPTIMAL\s+Objective: .*= (\S+)`)
	highsOptimum = regexp.MustCompile(`(?s)[Ss]tatus[ :]+Optimal\n.*?(?:Primal bound|Objective value)[ :]+(\S+)`)
	scipOptimum  = regexp.MustCompile(`(?s)\[optimal solution found\].*Exact Primal Bound : (\S+)`)
)

// highsOptions ask for the optimum, where HiGHS would stop within 0.01% of it, and for no log in the current folder.
const highsOptions = "mip_rel_gap = 0\nlog_file = /dev/null\n"

func (b *bench) programs(r *report) error {
	r.about = "Optima of small linear and mixed-integer programs."
	ours, peers, err := b.optima(r, programLimit, b.cases("programs/*.lp"), b.cases("programs/*/*"))
	if err != nil {
		return err
	}
	most := 0.0
	for _, our := range ours {
		most = max(most, our.bytes())
	}
	r.aim("all solved, in 200 MB each", fmt.Sprintf("%d of %d, in at most %s", ours.solved(), len(ours), size(most)),
		ours.solved() == len(ours) && most <= programMemory)
	mean := ours.over(peers[0])
	r.aim("within 5 times glpsol's time in the geometric mean", times(mean)+" its time", mean <= 5)
	return nil
}

func (b *bench) miplib(r *report) error {
	r.about = "Optima of programs of MIPLIB 3."
	_, _, err := b.optima(r, b.limit, b.cases("miplib/public/*"))
	return err
}

// optima returns our score, and those of glpsol, HiGHS and exact SCIP.
func (b *bench) optima(r *report, limit time.Duration, patterns ...string) (score, []score, error) {
	problems, err := b.problems(patterns...)
	if err := errors.Join(err, r.need("glpsol", "highs", "scip")); err != nil {
		return nil, nil, err
	}
	if err := b.unpack(problems); err != nil {
		return nil, nil, err
	}
	options, err := b.write("highs.txt", highsOptions)
	if err != nil {
		return nil, nil, err
	}
	we := func(p problem) trial {
		return trial{argv: []string{p.want.Command, "--to", "json", p.path}, limit: limit, check: p.want.checkOptimum}
	}
	glpsol := func(p problem) trial {
		format := "--freemps"
		if filepath.Ext(p.path) == ".lp" {
			format = "--lp"
		}
		// glpsol first removes the file of -o, which root can do to the link /dev/stdout, but not to this.
		argv := []string{"glpsol", format, p.path, "-o", "/dev/fd/1"}
		return trial{argv: argv, limit: limit, check: checkPrinted(glpkOptimum, p.want.isNear)}
	}
	highs := func(p problem) trial {
		argv := []string{"highs", "--options_file", options, p.path}
		return trial{argv: argv, limit: limit, check: checkPrinted(highsOptimum, p.want.isNear)}
	}
	scip := func(p problem) trial {
		argv := []string{"scip", "-c", fmt.Sprintf("set exact enable TRUE read %q optimize quit", p.path)}
		return trial{argv: argv, limit: limit, check: checkPrinted(scipOptimum, p.want.isOptimum)}
	}
	r.about += fmt.Sprintf(" The limit is %v. Ours and SCIP's are exact; glpsol and HiGHS use floating point.", limit)
	ours, peers := b.race(r, problems, we, solver{"glpsol", glpsol}, solver{"HiGHS", highs}, solver{"exact SCIP", scip})
	return ours, peers, nil
}

// checkPrinted returns a check of the optimum that a pattern finds in a peer's output.
func checkPrinted(optimum *regexp.Regexp, isRight func(value string) bool) func(string) error {
	return func(stdout string) error {
		found := optimum.FindStringSubmatch(stdout)
		if found == nil {
			return errors.New("no optimum")
		}
		return right(isRight(found[1]))
	}
}

// checkOptimum holds autohull's JSON to the answer.
func (a answer) checkOptimum(stdout string) error {
	got, err := parseAnswer(stdout)
	if err != nil {
		return err
	}
	return right(got.Status == a.Status && a.isOptimum(got.Value))
}

// isOptimum compares exactly, unless the answer is only approximate.
func (a answer) isOptimum(value string) bool {
	if a.Value == "" {
		return a.isNear(value)
	}
	return value == a.Value
}

func (a answer) isNear(value string) bool {
	const tolerance = 1e-7
	x, isX := new(big.Rat).SetString(value)
	y, isY := new(big.Rat).SetString(cmp.Or(a.Value, a.Approximate))
	if !isX || !isY {
		return false
	}
	got, _ := x.Float64()
	want, _ := y.Float64()
	return math.Abs(got-want) <= tolerance*max(1, math.Abs(want))
}
