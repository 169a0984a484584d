//go:build linux

package main

import (
	"fmt"
	"slices"
)

// A solver says how one program is put to a problem.
type solver struct {
	name  string
	trial func(problem) trial
}

// A score is a solver's results on a list of problems.
type score []result

func (s score) solved() (n int) {
	for _, r := range s {
		if r.answered() {
			n++
		}
	}
	return n
}

func (s score) seconds() (sum float64) {
	for _, r := range s {
		sum += r.seconds()
	}
	return sum
}

// over returns the geometric mean of its times over those of another score.
func (s score) over(other score) float64 {
	ratios := make([]float64, len(s))
	for i, r := range s {
		ratios[i] = r.seconds() / other[i].seconds()
	}
	return geometricMean(ratios)
}

// race fills a table of autohull against several peers, and returns the scores.
func (b *bench) race(r *report, problems []problem, we func(problem) trial, peers ...solver) (score, []score) {
	var ours score
	theirs := make([]score, len(peers))
	for _, p := range problems {
		our := b.ours(we(p))
		ours = append(ours, our)
		cells := slices.Concat([]string{p.name}, our.cells())
		lost := false
		for i, peer := range peers {
			their := b.measure(peer.trial(p))
			theirs[i] = append(theirs[i], their)
			cells = append(cells, their.cells()...)
			lost = lost || their.seconds() < our.seconds()
		}
		r.add(our, lost, cells)
	}
	r.header = []string{"problem", "autohull", "memory"}
	r.about += fmt.Sprintf("\n\n- autohull solves %d of %d, in %s.", ours.solved(), len(ours), duration(ours.seconds()))
	for i, peer := range peers {
		r.header = append(r.header, peer.name, "memory")
		r.about += fmt.Sprintf("\n- %s solves %d, in %s. autohull takes %s its time in the geometric mean.",
			peer.name, theirs[i].solved(), duration(theirs[i].seconds()), times(ours.over(theirs[i])))
	}
	return ours, theirs
}
