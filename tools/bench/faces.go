//go:build linux

package main

import (
	"cmp"
	"slices"
)

func (b *bench) faces() {
	b.begin("Faces, cuts and classes of facets. The whole hull is computed only beside the hard classes.",
		"problem", "autohull", "memory", "the whole hull")
	b.isLong = true
	var slowest float64
	for _, p := range b.problems("facets/*.*", "facets/hard/*") {
		argv := slices.Concat([]string{cmp.Or(p.want.Command, "hull")}, p.want.Args, []string{p.path})
		ours, whole := b.ours(trial{argv: argv, limit: b.patience, statuses: []int{1}}), []string{""}
		switch p.name {
		case "classes-cut7", "classes-bell-three-parties":
			hull := b.ours(trialOf(b.patience, nil, "hull", p.path))
			whole = hull.cells()[:1]
			ratio := hull.seconds() / ours.seconds()
			b.aim(ratio >= 5, p.name+" 5 times faster than its hull", "%s", times(ratio))
		case "classes-tsp8":
			b.aim(ours.answered() && ours.seconds() <= 60, p.name+" in 60 s", "%s", ours.cells()[0])
		case "hull-lot-sizing-nine":
			b.aim(ours.seconds() <= 3, p.name+" in 3 s", "%s", ours.cells()[0])
		}
		if argv[0] != "hull" {
			slowest = max(slowest, ours.seconds())
		}
		b.add(ours, nil, []string{p.name}, ours.cells(), whole)
	}
	b.aim(slowest <= 1, "each face and separate in 1 s", "at most %s", duration(slowest))
}
