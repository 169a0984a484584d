//go:build linux

package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// horn takes the models that are Horn scripts with a recorded verdict.
func (b *bench) horn(r *report) error {
	problems, err := b.problems(b.cases("models/*.smt2"), b.cases("models/public/*.smt2"))
	if err := errors.Join(err, r.need("z3")); err != nil {
		return err
	}
	families := map[string][]problem{}
	for _, p := range problems {
		if p.want.Safe == nil {
			continue
		}
		script, err := p.text()
		if err != nil {
			return err
		}
		p.want.Answer = "unsat"
		if isQuery := strings.Contains(script, "(query"); *p.want.Safe != isQuery {
			p.want.Answer = "sat"
		}
		families[p.family()] = append(families[p.family()], p)
	}
	b.verdicts(r, "Horn scripts that suit acceleration", families)
	return nil
}

func (b *bench) wide(r *report) error {
	problems, err := b.problems(b.cases("wide/public/*.smt2"))
	if err := errors.Join(err, r.need("z3")); err != nil {
		return err
	}
	families := map[string][]problem{}
	for _, p := range problems {
		if family, _, _ := strings.Cut(p.name, "-"); family != "real" {
			families[family] = append(families[family], p)
		}
	}
	b.verdicts(r, "Horn scripts drawn at random from CHC-COMP's linear integer track", families)
	return nil
}

// verdicts has both sides solve Horn scripts, and adds a row for each family.
func (b *bench) verdicts(r *report, about string, families map[string][]problem) {
	r.about = fmt.Sprintf("%s, once each at %v, by `sat` and by z3's Spacer.", about, modelLimit)
	r.header = []string{"family", "scripts", "verdicts", "time", "Spacer's", "time", "Spacer is faster on"}
	var allOurs, allTheirs score
	ahead := 0
	for _, name := range slices.Sorted(maps.Keys(families)) {
		var ours, theirs score
		for _, p := range families[name] {
			with := func(command ...string) trial {
				return trial{argv: append(command, p.path), limit: modelLimit, check: p.want.checkVerdict, once: true}
			}
			ours = append(ours, b.ours(with("sat")))
			theirs = append(theirs, b.measure(with("z3", "fp.engine=spacer")))
		}
		if ours.solved() > theirs.solved() {
			ahead++
		}
		r.rows = append(r.rows, familyRow(name, ours, theirs))
		allOurs = append(allOurs, ours...)
		allTheirs = append(allTheirs, theirs...)
	}
	r.rows = append(r.rows, familyRow("all", allOurs, allTheirs))
	measured := fmt.Sprintf("in %d of %d", ahead, len(families))
	r.aim("more verdicts than Spacer in every family", measured, ahead == len(families))
}

func familyRow(name string, ours, theirs score) row {
	lost := 0
	for i, their := range theirs {
		if their.seconds() < ours[i].seconds() {
			lost++
		}
	}
	return row{cells: []string{
		name, fmt.Sprint(len(ours)),
		fmt.Sprint(ours.solved()), duration(ours.seconds()),
		fmt.Sprint(theirs.solved()), duration(theirs.seconds()),
		fmt.Sprint(lost),
	}}
}
