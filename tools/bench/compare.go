//go:build linux

package main

import (
	"errors"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"slices"

	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/tools/internal/script"
)

// A score is a solver's results on a list of problems.
type score []result

func (s score) solved() int { return lists.Count(s, result.answered) }

func (s score) seconds() (sum float64) {
	for _, r := range s {
		sum += r.seconds()
	}
	return sum
}

// ratios returns its times over those of another score.
func (s score) ratios(other score) []float64 {
	ratios := make([]float64, len(s))
	for i, r := range s {
		ratios[i] = r.seconds() / other[i].seconds()
	}
	return ratios
}

// over returns the geometric mean of its ratios to another score.
func (s score) over(other score) float64 {
	sum := 0.0
	for _, ratio := range s.ratios(other) {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(s)))
}

// wins counts the problems that it solves faster than another score.
func (s score) wins(other score) (n int) {
	for i, r := range s {
		if r.answered() && r.seconds() < other[i].seconds() {
			n++
		}
	}
	return n
}

// standing says how it compares with another score, in answers and in time. Times within a tenth are level.
func (s score) standing(other score) string {
	const margin = 1.1
	isBetter := func(x, y score) bool { return x.solved() > y.solved() || y.over(x) > margin }
	switch wins, loses := isBetter(s, other), isBetter(other, s); {
	case wins && loses:
		return "mixed"
	case wins:
		return "ahead"
	case loses:
		return "**behind**"
	}
	return "level"
}

// shared returns its results on the problems that another score solves too.
func (s score) shared(other score) (both score) {
	for i, r := range s {
		if r.answered() && other[i].answered() {
			both = append(both, r)
		}
	}
	return both
}

// most returns the greatest value of a figure.
func (s score) most(figure func(result) float64) float64 {
	return slices.Max(append(lists.Map(s, figure), 0))
}

// versus begins a table of autohull against some peers.
func (r *report) versus(about string, peers ...string) {
	r.begin(about, "problem", "autohull", "memory")
	for _, peer := range peers {
		r.header = append(r.header, peer, "memory")
	}
	r.peers = peers
	r.they = make([]score, len(peers))
}

// duel begins a table of autohull against one peer, with the speed-up on each problem.
func (r *report) duel(about, peer string) {
	r.versus(about, peer)
	r.header = append(r.header, "speed-up")
}

// compare adds a row to either kind of table.
func (r *report) compare(name string, ours result, theirs ...result) {
	r.we = append(r.we, ours)
	cells := slices.Concat([]string{name}, ours.cells())
	for i, their := range theirs {
		r.they[i] = append(r.they[i], their)
		cells = append(cells, their.cells()...)
	}
	if len(cells) < len(r.header) {
		cells = append(cells, times(theirs[0].seconds()/ours.seconds()))
	}
	r.add(ours, theirs, cells)
}

// sum adds each side's totals to what a table against some peers is about.
func (r *report) sum() {
	r.about += fmt.Sprintf("\n\n- autohull solves %d of %d, in %s.", r.we.solved(), len(r.we), duration(r.we.seconds()))
	for i, theirs := range r.they {
		r.about += fmt.Sprintf("\n- %s solves %d, in %s. autohull takes %s its time in the geometric mean.",
			r.peers[i], theirs.solved(), duration(theirs.seconds()), times(r.we.over(theirs)))
	}
}

func (r *report) aimAtMean(goal float64) {
	wanted := fmt.Sprintf("%g times faster", goal)
	if goal == 1 {
		wanted = "no slower"
	}
	mean := r.they[0].over(r.we)
	r.aim(mean >= goal, wanted+" in the geometric mean",
		"%s, and faster on %d of %d", times(mean), r.we.wins(r.they[0]), len(r.we))
}

// release finds the version in what any of the peers prints for --version.
var release = regexp.MustCompile(`(?:version |Normaliz |Solver |barvinok-)(\d[\d.]+)`)

// need notes the versions of peers on the PATH. One that is missing ends the suite, as it would count as beaten.
func (r *report) need(programs ...string) {
	for _, program := range programs {
		banner, err := exec.Command(onPath(program), "--version").Output()
		found := release.FindSubmatch(banner)
		if found == nil {
			script.Check(errors.Join(fmt.Errorf("%s gives no version", program), err))
		}
		r.versions = append(r.versions, program+" "+string(found[1]))
	}
}
