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

var glpkOptimum = regexp.MustCompile(`Status: +(?:INTEGER )?OPTIMAL\s+Objective: .*= (\S+)`)

func (b *bench) programs(r *report) error {
	problems, err := b.problems(b.cases("programs/*.lp"), b.cases("programs/*/*"))
	if err := errors.Join(err, need("glpsol")); err != nil {
		return err
	}
	d := newDuel(r, "glpsol", "Optima of linear and mixed-integer programs. Ours are exact, and those of glpsol are in floating point.")
	most := 0.0
	for _, p := range problems {
		ours := b.ours(trial{argv: []string{p.want.Command, "--to", "json", p.path}, limit: programLimit, check: p.want.checkOptimum})
		format := map[string]string{".lp": "--lp", ".mps": "--freemps"}[filepath.Ext(p.path)]
		peer := b.measure(trial{argv: []string{"glpsol", format, p.path, "-o", "/dev/stdout"}, limit: programLimit, check: func(stdout string) error {
			found := glpkOptimum.FindStringSubmatch(stdout)
			return right(found != nil && p.want.isNear(found[1]))
		}})
		d.add(p.name, ours, peer)
		most = max(most, ours.bytes())
	}
	d.aim("all solved, in 200 MB each", fmt.Sprintf("%d of %d, in at most %s; glpsol %d", d.solved, len(problems), size(most), d.theirs),
		d.solved == len(problems) && most <= programMemory)
	mean := geometricMean(d.ratios)
	d.aim("within 5 times its time in the geometric mean", times(1/mean)+" its time", 1/mean <= 5)
	return nil
}

// checkOptimum holds autohull's JSON to the answer: exactly, unless that is only approximate.
func (a answer) checkOptimum(stdout string) error {
	got, err := parseAnswer(stdout)
	if err != nil {
		return err
	}
	return right(got.Status == a.Status && (got.Value == a.Value || a.Value == "" && a.isNear(got.Value)))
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
	return math.Abs(got-want) <= tolerance*math.Abs(want)
}
