//go:build linux

package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/number/exact"
)

// spherePoints returns integer points near a sphere, so that each is a vertex of their hull.
func spherePoints(n, dim int) [][]string {
	const radius = 100
	random := rand.New(rand.NewPCG(1, 2))
	points := make([][]string, n)
	for i := range points {
		direction, length := make([]float64, dim), 0.0
		for j := range direction {
			direction[j] = random.NormFloat64()
			length = math.Hypot(length, direction[j])
		}
		for _, x := range direction {
			points[i] = append(points[i], strconv.Itoa(int(math.Round(radius*x/length))))
		}
	}
	return points
}

func (b *bench) facets(r *report) error {
	const name, points, dim = "sphere", 90, 6
	if !b.rows.MatchString(name) {
		return nil
	}
	if err := r.need("normaliz"); err != nil {
		return err
	}
	var tuples, rows []string
	for _, point := range spherePoints(points, dim) {
		tuples, rows = append(tuples, "["+strings.Join(point, ", ")+"]"), append(rows, strings.Join(point, " "))
	}
	union, err := b.write(name+".isl", "{ "+strings.Join(tuples, "; ")+" }\n")
	if err != nil {
		return err
	}
	polytope, err := b.write(name+".in", fmt.Sprintf("amb_space %d\npolytope %d\n%s\nSupportHyperplanes\n", dim+1, points, strings.Join(rows, "\n")))
	if err != nil {
		return err
	}

	peer := b.measure(trial{argv: []string{"normaliz", "-x=1", polytope}, limit: b.patience})
	if !peer.answered() {
		return fmt.Errorf("normaliz: %w", peer.err)
	}
	facets, err := normalizRows(strings.TrimSuffix(polytope, ".in")+".out", "support hyperplanes")
	if err != nil {
		return err
	}
	for i, row := range facets {
		facets[i] = row.Neg()
	}
	slices.SortFunc(facets, exact.Vec.Cmp)
	ours := b.ours(trial{argv: []string{"hull", "--to", "json", union}, limit: b.patience, check: func(stdout string) error {
		got, err := parseAnswer(stdout)
		if err != nil {
			return err
		}
		return right(reflect.DeepEqual(got.Inequalities, hulljson.Rows(facets)))
	}})

	d := newDuel(r, "Normaliz", fmt.Sprintf("The hull of %d integer points in %d variables, against `normaliz -x=1` asked only for support hyperplanes.", points, dim))
	d.add(fmt.Sprintf("%s, %d facets", name, len(facets)), ours, peer)
	r.aim("5,000 facets no slower than Normaliz", fmt.Sprintf("%d facets, %s as fast", len(facets), times(d.ratios[0])), len(facets) >= 5000 && d.ratios[0] >= 1)
	return nil
}
