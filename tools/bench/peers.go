//go:build linux

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// A duel is a table of autohull against one peer.
type duel struct {
	*report
	ratios                []float64 // the peer's time over ours
	solved, theirs, ahead int
	latest                result // ours
}

func newDuel(r *report, peer, about string) *duel {
	r.about, r.header = about, []string{"problem", "autohull", "memory", peer, "memory", "speed-up"}
	return &duel{report: r}
}

func (d *duel) add(name string, ours, peer result) {
	ratio := peer.seconds() / ours.seconds()
	d.ratios, d.latest = append(d.ratios, ratio), ours
	d.report.add(ours, ratio < 1, []string{name}, ours.cells(), peer.cells(), []string{times(ratio)})
	if peer.answered() {
		d.theirs++
	}
	if ours.answered() {
		d.solved++
	}
	if ours.answered() && ratio > 1 {
		d.ahead++
	}
}

func (d *duel) aimAtMean(goal float64) {
	mean := geometricMean(d.ratios)
	wanted := fmt.Sprintf("%g times faster", goal)
	if goal == 1 {
		wanted = "no slower"
	}
	d.aim(wanted+" in the geometric mean",
		fmt.Sprintf("%s, and faster on %d of %d", times(mean), d.ahead, len(d.ratios)), mean >= goal)
}

// release finds the version in what any of the peers prints for --version.
var release = regexp.MustCompile(`(?:version |Normaliz |Solver |barvinok-)(\d[\d.]+)`)

// need notes the versions of peers on the PATH. One that is missing is an error, as it would count as beaten.
func (r *report) need(programs ...string) error {
	for _, program := range programs {
		banner, err := exec.Command(program, "--version").Output()
		found := release.FindSubmatch(banner)
		if found == nil {
			return errors.Join(fmt.Errorf("%s gives no version", program), err)
		}
		r.peers = append(r.peers, program+" "+string(found[1]))
	}
	return nil
}

const islVersion = `import ctypes
version = ctypes.CDLL("libisl.so.23").isl_version
version.restype = ctypes.c_char_p
print(version().decode())`

func (b *bench) isl(r *report) error {
	version, err := b.output(b.python, "-c", islVersion)
	if err != nil {
		return err
	}
	r.peers = append(r.peers, strings.TrimSpace(version))
	if err := b.makeLarge(); err != nil {
		return err
	}
	problems, err := b.problems(b.cases("bench/*.isl"), filepath.Join(b.work, "formulas", "*.isl"))
	if err != nil {
		return err
	}
	d := newDuel(r, "isl", "Integer hulls of polyhedra. isl's integer optimizer is driven facet by facet from Python: "+
		"only the time inside isl counts, but its memory includes the interpreter's.")
	for _, p := range problems {
		peer := b.measure(trial{argv: []string{b.python, b.tool("isl-hull"), p.path}, limit: b.patience, check: p.want.checkTheirs})
		for i, s := range peer.samples {
			var inside struct{ Seconds float64 }
			if err := json.Unmarshal([]byte(s.stdout), &inside); err != nil {
				return err
			}
			peer.samples[i].seconds = inside.Seconds
		}
		d.add(p.name, b.ours(p.hull(b.patience)), peer)
	}
	d.aimAtMean(2)
	return nil
}

func (b *bench) normaliz(r *report) error {
	problems, err := b.problems(b.cases("bench/*.in"))
	if err := errors.Join(err, r.need("normaliz")); err != nil {
		return err
	}
	d := newDuel(r, "Normaliz", "Integer hulls of polyhedra, against `normaliz -x=1` on the same files.")
	for _, p := range problems {
		text, err := os.ReadFile(p.path)
		if err != nil {
			return err
		}
		path, err := b.write(p.name+".in", string(text))
		if err != nil {
			return err
		}
		check := func(string) error { return p.want.checkNormaliz(strings.TrimSuffix(path, ".in") + ".IntHull.out") }
		d.add(p.name, b.ours(p.hull(b.limit)), b.measure(trial{argv: []string{"normaliz", "-x=1", path}, limit: b.limit, check: check}))
	}
	d.aim("faster on every problem",
		fmt.Sprintf("faster on %d of %d, %s in the geometric mean", d.ahead, len(problems), times(geometricMean(d.ratios))), d.ahead == len(problems))
	return nil
}

func (b *bench) z3Hull(r *report) error {
	problems, err := b.problems(b.cases("smt-hull/*.smt2"), b.cases("duet/*/*.smt2"))
	if err := errors.Join(err, r.need("z3")); err != nil {
		return err
	}
	d := newDuel(r, "z3 loop", "Hulls of SMT-LIB formulas, against a Python loop around z3's optimizer. Its memory is the loop's, without z3's.")
	r.long = true
	for _, p := range problems {
		peer := b.measure(trial{argv: []string{b.python, b.tool("z3-hull"), p.path}, limit: b.limit, check: p.want.checkTheirs})
		d.add(p.name, b.ours(p.hull(b.limit)), peer)
	}
	d.aim("all solved", fmt.Sprintf("%d of %d, and the z3 loop %d", d.solved, len(problems), d.theirs), d.solved == len(problems))
	d.aimAtMean(20)
	return nil
}
