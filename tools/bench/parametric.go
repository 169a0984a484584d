//go:build linux

package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

func (b *bench) parametricCounts() {
	length := b.closedForms("Counts as functions of parameters", func(command string) bool { return command == "count" })
	b.aimAtMean(3)
	b.aim(length <= 0.5, "half the length in the geometric mean", "%s", times(length))
}

func (b *bench) parametricOptima() {
	length := b.closedForms("Optima and first members as functions of parameters",
		func(command string) bool { return command != "count" })
	b.aimAtMean(1)
	b.aim(length <= 1, "no longer in the geometric mean", "%s", times(length))
}

// closedForms runs the cases of some commands, and returns our length over iscc's, in the geometric mean.
func (b *bench) closedForms(about string, isWanted func(command string) bool) float64 {
	const limit = 15 * time.Second
	b.need("iscc")
	b.duel(fmt.Sprintf("%s, at %v each. Lengths are characters in isl's notation.", about, limit), "iscc")
	b.header, b.isLong = append(b.header, "our length", "its length"), true
	var logarithms, slowest float64
	var both int
	for _, p := range b.problems("parametric/*.isl") {
		set := read(p.path)
		if !isWanted(p.want.Command) || beyondISL.MatchString(set) {
			continue
		}
		argv := slices.Concat([]string{p.want.Command, "--to", "isl"}, p.want.Args, []string{p.path})
		ours := b.ours(trialOf(limit, nil, argv...))
		theirs := b.measure(trial{argv: []string{"iscc"}, stdin: isccQuestion(p.want, set), limit: limit})
		size := func(r result) float64 { return r.median(func(s sample) float64 { return float64(len(s.stdout)) }, 0) }
		b.we, b.they[0] = append(b.we, ours), append(b.they[0], theirs)
		b.add(ours, []result{theirs}, []string{p.name}, ours.cells(), theirs.cells(),
			[]string{times(theirs.seconds() / ours.seconds()), fmt.Sprint(size(ours)), fmt.Sprint(size(theirs))})
		switch {
		case !theirs.answered():
			slowest = max(slowest, ours.seconds())
		case size(ours) > 0 && size(theirs) > 0: // iscc prints nothing for an optimum that is partly unbounded
			logarithms, both = logarithms+math.Log(size(ours)/size(theirs)), both+1
		}
	}
	b.aim(slowest <= 1, "1 s for each on which iscc does not end", "at most %s", duration(slowest))
	return math.Exp(logarithms / float64(both))
}

// isccQuestion returns the script for a case. A bound is the extreme member of the image under its objective.
func isccQuestion(want answer, set string) string {
	operation := map[string]string{"count": "card", "maximize": "lexmax", "minimize": "lexmin"}[want.Command]
	if !strings.HasSuffix(want.Command, "imize") {
		return fmt.Sprintf("S := %s; %s S;", set, cmp.Or(operation, want.Command))
	}
	space := printed(`(?m)^(\[.*?\] -> \{ \w*\[.*?\])`, set)
	return fmt.Sprintf("S := %s; F := %s -> [%s] }; %s (F(S));", set, space, want.Args[len(want.Args)-1], operation)
}
