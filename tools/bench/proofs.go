//go:build linux

package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"time"
)

func (b *bench) proofs() {
	const limit = 10 * time.Second
	b.begin("Answers alone, with a certificate, and `verify` of that. The size is the certificate's.",
		"problem", "answer", "with its proof", "verify", "size")
	b.isLong = true
	var plain, proving, checking score
	certificate := filepath.Join(b.scratch, "proof.json")
	patterns := []string{"bench/*", "isl/*/*", "duet/*/*", "smt-hull/*", "polytopes/*.*", "polytopes/*/*"}
	patterns = append(patterns, "ine/*.*", "ine/*/*", "lp/*.*", "lp/*/*", "programs/*.lp", "programs/*/*")
	for _, p := range b.problems(patterns...) {
		argv := slices.Concat([]string{cmp.Or(p.want.Command, "hull")}, p.want.Args, []string{p.path})
		flags := p.want.Args
		if argv[0] != "hull" {
			flags = nil // an objective, if anything
		}
		alone := b.ours(trialOf(limit, nil, argv...))
		proved := b.ours(trialOf(limit, nil, append(argv, "--certificate", certificate)...))
		checked := proved
		if proved.answered() {
			checked = b.ours(trialOf(limit, nil, slices.Concat([]string{"verify"}, flags, []string{p.path, certificate})...))
		}
		plain, proving, checking = append(plain, alone), append(proving, proved), append(checking, checked)
		slower := slices.MaxFunc([]result{proved, checked}, func(x, y result) int {
			return cmp.Compare(x.seconds(), y.seconds())
		})
		cells := []string{p.name, alone.cells()[0], proved.cells()[0], checked.cells()[0]}
		b.add(slower, nil, cells, []string{size(float64(len(read(certificate))))})
	}
	b.aim(100*checking.solved() >= 97*len(plain), "97% proved and checked within 10 s",
		"%d of %d", checking.solved(), len(plain))
	b.aim(proving.over(plain) <= 3, "proving within 3 times the answer in the geometric mean",
		"%s", times(proving.over(plain)))
	b.aim(checking.over(proving) <= 1, "checking within the time of proving", "%s", times(checking.over(proving)))
}

func (b *bench) vipr() {
	const limit = 10 * time.Second
	b.need("scip")
	b.duel("Optima of programs, each with its proof in VIPR.", "exact SCIP")
	proof := filepath.Join(b.scratch, "proof.vipr")
	for _, p := range b.problems("programs/*.lp", "programs/*/*") {
		commands := fmt.Sprintf("set exact enable TRUE set certificate filename %q read %q optimize quit", proof, p.path)
		ours := trialOf(limit, p.want.checkOptimum, p.want.Command, "--to", "json", "--vipr", proof, p.path)
		b.compare(p.name, b.ours(ours),
			b.measure(trialOf(limit, checkPrinted(scipOptimum, p.want.isOptimum), "scip", "-c", commands)))
	}
	b.aimAtMean(1)
}
