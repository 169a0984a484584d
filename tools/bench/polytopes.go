//go:build linux

package main

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

const fromGenerators = "autohull starts from the file. `normaliz -x=1` is handed the finished vertices and rays, and asked for support hyperplanes only."

func (b *bench) polytopes(r *report) error {
	problems, err := b.problems(b.cases("polytopes/*"), b.cases("polytopes/public/*"))
	if err := errors.Join(err, r.need("normaliz")); err != nil {
		return err
	}
	d := newDuel(r, "Normaliz", "Hulls of classic polytopes, on one thread. "+fromGenerators)
	for _, p := range problems {
		if p.want.Command != "" {
			continue
		}
		if err := b.convert(d, p, b.patience); err != nil {
			return err
		}
	}
	if len(d.ratios) > 0 {
		d.aimAtMean(1)
		d.aim("never 3 times slower", "at worst "+times(slices.Min(d.ratios)), slices.Min(d.ratios) > 1.0/3)
	}
	return nil
}

func (b *bench) hardPolytopes(r *report) error {
	const limit = 2 * time.Minute
	problems, err := b.problems(b.cases("polytopes-hard/*"))
	if err := errors.Join(err, r.need("normaliz")); err != nil {
		return err
	}
	d := newDuel(r, "Normaliz", "Hulls of hard polytopes, on one thread. "+fromGenerators)
	for _, p := range problems {
		if err := b.convert(d, p, limit); err != nil {
			return err
		}
		ratio, ours := d.ratios[len(d.ratios)-1], d.latest
		if p.name == "cut7" {
			d.aim("cut7 in 2 minutes and 2 GiB", strings.Join(ours.cells(), " and "), ours.answered() && ours.bytes() <= 2<<30)
		} else {
			d.aim(p.name+" 2 times faster", times(ratio), ratio >= 2)
		}
	}
	return nil
}

// convert adds a row for one problem. Normaliz's constraints must be ours.
func (b *bench) convert(d *duel, p problem, limit time.Duration) error {
	ours := b.ours(p.hull(limit, "--threads", "1"))
	hull := p.want
	if ours.answered() {
		var err error
		hull, err = parseAnswer(ours.samples[0].stdout)
		if err != nil {
			return err
		}
	}
	text, err := hull.forNormaliz()
	if err != nil {
		return fmt.Errorf("%s: %w", p.name, err)
	}
	path, err := b.write(p.name+".in", text)
	if err != nil {
		return err
	}
	check := func(string) error { return hull.checkSupports(strings.TrimSuffix(path, ".in") + ".out") }
	peer := b.measure(trial{argv: []string{"normaliz", "-x=1", path}, limit: limit, check: check})
	if !peer.answered() && !errors.Is(peer.err, errLate) {
		return fmt.Errorf("normaliz on %s: %w", p.name, peer.err)
	}
	d.add(p.name, ours, peer)
	return nil
}

// forNormaliz returns an input file that asks for the facets of the cone over the answer's generators.
func (a answer) forNormaliz() (string, error) {
	generators, err := a.generators()
	if err != nil {
		return "", err
	}
	if len(generators) == 0 {
		return "", errors.New("no generators are known")
	}
	var text strings.Builder
	fmt.Fprintf(&text, "amb_space %d\ncone %d\n", len(a.Variables)+1, len(generators))
	for _, g := range generators {
		for _, v := range g {
			fmt.Fprint(&text, v, " ")
		}
		fmt.Fprintln(&text)
	}
	fmt.Fprintln(&text, "SupportHyperplanes")
	return text.String(), nil
}

// checkSupports holds the constraints in an output file of Normaliz to those of the answer.
func (a answer) checkSupports(path string) error {
	equations, err := normalizRows(path, "equations")
	if err != nil {
		return err
	}
	supports, err := normalizRows(path, "support hyperplanes")
	if err != nil {
		return err
	}
	basis := polyhedron.Echelon(equations)
	var facets []exact.Vec
	for _, row := range supports {
		if !polyhedron.Reduce(row, basis).Linear().IsZero() { // the face at infinity is no facet of the polyhedron
			facets = append(facets, row.Neg())
		}
	}
	system := polyhedron.NewSystem(len(a.Variables), equations, facets)
	return right(reflect.DeepEqual(hulljson.Rows(system.Equalities), a.Equalities) && reflect.DeepEqual(hulljson.Rows(system.Inequalities), a.Inequalities))
}
