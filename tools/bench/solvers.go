//go:build linux

package main

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

func (b *bench) decide() {
	b.scripts("Deciding SMT-LIB scripts, most of them with quantifiers.", "smt-decide", b.limit)
}

func (b *bench) library() {
	b.scripts("Deciding scripts that were drawn from SMT-LIB and from solvers' tests.", "smt-library", 2*time.Second)
}

func (b *bench) scripts(about, folder string, limit time.Duration) {
	b.need("z3", "cvc5")
	b.versus(fmt.Sprintf("%s The limit is %v.", about, limit), "z3", "cvc5")
	b.isLong = true
	for _, p := range b.problems(folder+"/*.smt2", folder+"/*/*.smt2*") {
		path := b.unpacked(p)
		with := func(program string) trial {
			return trial{argv: []string{program, path}, limit: limit, check: p.want.checkVerdict, statuses: []int{1}}
		}
		b.compare(p.name, b.ours(with("sat")), b.measure(with("z3")), b.measure(with("cvc5")))
	}
	b.sum()
	most := max(b.they[0].solved(), b.they[1].solved())
	b.aim(b.we.solved() > most, "more decided than either", "%d to %d", b.we.solved(), most)
	least := min(b.they[0].seconds(), b.they[1].seconds())
	b.aim(b.we.seconds() < least, "less total time than either", "%s to %s", duration(b.we.seconds()), duration(least))
}

// beyondISL matches what isl's notation lacks.
var beyondISL = regexp.MustCompile(`\b(digit\(|power\(|real )`)

func (b *bench) counting() {
	b.need("iscc")
	b.versus(fmt.Sprintf("Counts of the sets that barvinok's `iscc` can read, at %v each.", b.limit), "iscc")
	for _, p := range b.problems("counting/*.isl", "stalls/*.isl") {
		if set := read(p.path); p.want.Command == "count" && !beyondISL.MatchString(set) {
			iscc := trial{argv: []string{"iscc"}, stdin: "card " + set + ";", limit: b.limit, check: p.want.checkCount}
			b.compare(p.name, b.ours(trialOf(b.limit, p.want.checkCount, "count", p.path)), b.measure(iscc))
		}
	}
	b.sum()
	mean := b.they[0].over(b.we)
	b.aim(mean >= 2, "twice as fast as iscc in the geometric mean", "%s", times(mean))
}

func (b *bench) systems() {
	b.versus("Bounds and limits in number systems, to 30 places.")
	b.isLong = true
	var longest float64
	for _, p := range b.problems("numeration/*.txt") {
		bound := func(flags ...string) result {
			argv := slices.Concat([]string{p.want.Command, "--to", "json"}, p.want.Args, flags, []string{p.path})
			return b.ours(trialOf(b.limit, p.want.checkBound, argv...))
		}
		ours := bound()
		b.compare(p.name, ours)
		longest = max(longest, ours.seconds())
		if p.name == "fib-critical" || p.name == "trib-critical" {
			small, large := bound("--where", "n >= 10"), bound("--where", "n >= 10^12")
			b.aim(large.answered() && large.seconds() <= 2*small.seconds(),
				p.name+" for n >= 10^12 in twice the time for n >= 10", "%s and %s", large.cells()[0], small.cells()[0])
		}
	}
	b.aim(longest < 0.2, "each in under 0.2 s", "at most %s", duration(longest))
}

// These find the optimum in what a peer prints, if it claims to have proved one.
const (
	glpkOptimum  = `Status: +(?:INTEGER )?OPTIMAL\s+Objective: .*= (\S+)`
	highsOptimum = `(?s)[Ss]tatus[ :]+Optimal\n.*?(?:Primal bound|Objective value)[ :]+(\S+)`
	scipOptimum  = `(?s)\[optimal solution found\].*Exact Primal Bound : (\S+)`
)

// highsOptions ask for the optimum, where HiGHS would stop within 0.01% of it, and for no log in the current folder.
const highsOptions = "mip_rel_gap = 0\nlog_file = /dev/null\n"

func (b *bench) programs() {
	const about = "Optima of small linear and mixed-integer programs."
	b.optima(about, 10*time.Second, "programs/*.lp", "programs/*/*", "stalls/report-*.lp")
	most := b.we.most(result.bytes)
	b.aim(b.we.solved() == len(b.we) && most <= 200e6, "all solved, in 200 MB each",
		"%d of %d, in at most %s", b.we.solved(), len(b.we), size(most))
	mean := b.we.over(b.they[0])
	b.aim(mean <= 5, "within 5 times glpsol's time in the geometric mean", "%s its time", times(mean))
	highs, scip := b.we.over(b.they[1]), b.they[2].over(b.we)
	b.aim(highs <= 2, "within twice HiGHS's time in the geometric mean", "%s its time", times(highs))
	b.aim(scip >= 3, "3 times as fast as exact SCIP in the geometric mean", "%s", times(scip))
}

func (b *bench) miplib() { b.optima("Optima of programs of MIPLIB 3.", b.limit, "miplib/public/*") }

func (b *bench) optima(about string, limit time.Duration, patterns ...string) {
	b.need("glpsol", "highs", "scip")
	about += fmt.Sprintf(" The limit is %v. Ours and SCIP's are exact; glpsol and HiGHS use floating point.", limit)
	b.versus(about, "glpsol", "HiGHS", "exact SCIP")
	options := b.save("highs.txt", highsOptions)
	for _, p := range b.problems(patterns...) {
		path, format := b.unpacked(p), "--freemps"
		if filepath.Ext(path) == ".lp" {
			format = "--lp"
		}
		peer := func(optimum string, isRight check, argv ...string) result {
			return b.measure(trialOf(limit, checkPrinted(optimum, isRight), argv...))
		}
		b.compare(p.name, b.ours(trialOf(limit, p.want.checkOptimum, p.want.Command, "--to", "json", path)),
			// glpsol first removes the file of -o, which root can do to the link /dev/stdout, but not to this.
			peer(glpkOptimum, p.want.isNear, "glpsol", format, path, "-o", "/dev/fd/1"),
			peer(highsOptimum, p.want.isNear, "highs", "--options_file", options, path),
			peer(scipOptimum, p.want.isOptimum, "scip", "-c", fmt.Sprintf("set exact enable TRUE read %q optimize quit", path)))
	}
	b.sum()
}

// checkPrinted returns a check of the optimum that a pattern finds in a peer's output.
func checkPrinted(optimum string, isRight check) check {
	return func(stdout string) bool { return isRight(printed(optimum, stdout)) }
}

// checkOptimum holds autohull's JSON to the answer.
func (a answer) checkOptimum(stdout string) bool {
	got := parseAnswer(stdout)
	return got.Status == a.Status && a.isOptimum(got.Value)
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
