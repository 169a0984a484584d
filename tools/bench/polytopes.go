//go:build linux

package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/tools/internal/script"
)

// runNormaliz measures it on a text. The check is given the output file, whose name ends in a suffix.
func (b *bench) runNormaliz(name, text string, patience time.Duration, suffix string, isRight check) result {
	path := b.save(name+".in", text)
	checkFile := func(string) bool { return isRight(read(strings.TrimSuffix(path, ".in") + suffix)) }
	return b.measure(trialOf(patience, checkFile, "normaliz", "-x=1", path))
}

// normalizRows returns the rows of the matrices in an output file whose titles match.
func normalizRows(output, title string) []exact.Vec {
	var rows [][]string
	for _, matrix := range regexp.MustCompile(`(?m)^\d+ (?:`+title+`):\n((?:.+\n)*)`).FindAllStringSubmatch(output, -1) {
		for line := range strings.Lines(matrix[1]) {
			rows = append(rows, strings.Fields(line))
		}
	}
	return vectors(rows)
}

// askForFacets returns an input file of Normaliz with some generators, which are a "cone" or a "polytope".
func askForFacets(dim int, kind string, generators []exact.Vec) string {
	rows := lists.Map(generators, func(g exact.Vec) string { return linear.Numbers(g, " ") + "\n" })
	return fmt.Sprintf("amb_space %d\n%s %d\n%sSupportHyperplanes\n", dim+1, kind, len(rows), strings.Join(rows, ""))
}

// supports returns the constraints in an output file of Normaliz.
func supports(dim int, output string) (equalities, inequalities []hulljson.Row) {
	equations := normalizRows(output, "equations")
	basis := polyhedron.Echelon(equations)
	var facets []exact.Vec
	for _, row := range normalizRows(output, "support hyperplanes") {
		if !polyhedron.Reduce(row, basis).Linear().IsZero() { // the face at infinity is no facet of the polyhedron
			facets = append(facets, row.Neg())
		}
	}
	system := polyhedron.NewSystem(dim, equations, facets)
	return hulljson.Rows(system.Equalities), hulljson.Rows(system.Inequalities)
}

func (b *bench) normaliz() {
	b.need("normaliz")
	b.duel("Integer hulls of polyhedra, against `normaliz -x=1` on the same files.", "Normaliz")
	for _, p := range b.problems("bench/*.in") {
		isRight := func(output string) bool {
			given := polyhedron.Frame{
				Vertices: normalizRows(output, "vertices of polyhedron|extreme rays of recession cone"),
				Lines:    normalizRows(output, "basis elements of maximal subspace"),
			}
			return polyhedron.FromGenerators(limit.None(), len(p.want.Variables), given.Generators()).Equal(p.want.polyhedron())
		}
		b.compare(p.name, b.ours(p.hull(b.limit)), b.runNormaliz(p.name, read(p.path), b.limit, ".IntHull.out", isRight))
	}
	wins := b.we.wins(b.they[0])
	b.aim(wins == len(b.we), "faster on every problem",
		"faster on %d of %d, %s in the geometric mean", wins, len(b.we), times(b.they[0].over(b.we)))
}

const fromGenerators = "autohull starts from the file. " +
	"`normaliz -x=1` is handed the finished vertices and rays, and asked for support hyperplanes only."

func (b *bench) polytopes() {
	b.need("normaliz")
	b.duel("Hulls of classic polytopes, on one thread. "+fromGenerators, "Normaliz")
	for _, p := range b.problems("polytopes/*", "polytopes/public/*") {
		if p.want.Command == "" {
			b.convert(p, b.patience)
		}
	}
	if len(b.we) > 0 {
		b.aimAtMean(1)
		worst := slices.Min(b.they[0].ratios(b.we))
		b.aim(worst > 1.0/3, "never 3 times slower", "at worst %s", times(worst))
	}
}

func (b *bench) hardPolytopes() {
	b.need("normaliz")
	b.duel("Hulls of hard polytopes, on one thread. "+fromGenerators, "Normaliz")
	for _, p := range b.problems("polytopes-hard/*") {
		ours, peer := b.convert(p, 2*time.Minute)
		if p.name == "cut7" {
			b.aim(ours.bytes() <= 2<<30, "cut7 in 2 minutes and 2 GiB", "%s", strings.Join(ours.cells(), " and "))
		} else {
			ratio := peer.seconds() / ours.seconds()
			b.aim(ratio >= 2, p.name+" 2 times faster", "%s", times(ratio))
		}
	}
}

// convert adds a row for one problem. Normaliz's constraints must be ours.
func (b *bench) convert(p problem, patience time.Duration) (ours, peer result) {
	ours = b.ours(p.hull(patience, "--threads", "1"))
	hull := p.want
	if ours.answered() {
		hull = parseAnswer(ours.samples[0].stdout)
	}
	if len(hull.Vertices) == 0 {
		script.Failf("%s: no generators are known", p.name)
	}
	dim := len(hull.Variables)
	peer = b.runNormaliz(p.name, askForFacets(dim, "cone", hull.generators()), patience, ".out", func(output string) bool {
		equalities, inequalities := supports(dim, output)
		return reflect.DeepEqual(equalities, hull.Equalities) && reflect.DeepEqual(inequalities, hull.Inequalities)
	})
	if !peer.answered() && !errors.Is(peer.err, errLate) {
		script.Failf("normaliz on %s: %w", p.name, peer.err)
	}
	b.compare(p.name, ours, peer)
	return ours, peer
}

// spherePoints returns integer points near a sphere, so that each is a vertex of their hull.
func spherePoints(n, dim int) []exact.Vec {
	const radius = 100
	random := rand.New(rand.NewPCG(1, 2))
	points := make([]exact.Vec, n)
	for i := range points {
		direction, length := make([]float64, dim), 0.0
		for j := range direction {
			direction[j] = random.NormFloat64()
			length = math.Hypot(length, direction[j])
		}
		for _, x := range direction {
			points[i] = append(points[i], exact.NewInt(int(math.Round(radius*x/length))))
		}
	}
	return points
}

func (b *bench) facets() {
	const name, count, dim = "sphere", 90, 6
	if !b.rows.MatchString(name) {
		return
	}
	b.need("normaliz")
	points := spherePoints(count, dim)
	var facets []hulljson.Row
	peer := b.runNormaliz(name, askForFacets(dim, "polytope", points), b.patience, ".out", func(output string) bool {
		_, facets = supports(dim, output)
		return true
	})
	if !peer.answered() {
		script.Failf("normaliz: %w", peer.err)
	}
	tuples := lists.Map(points, func(point exact.Vec) string { return "[" + linear.Numbers(point, ", ") + "]" })
	union := b.save(name+".isl", "{ "+strings.Join(tuples, "; ")+" }\n")
	isRight := func(stdout string) bool { return reflect.DeepEqual(parseAnswer(stdout).Inequalities, facets) }
	ours := b.ours(trialOf(b.patience, isRight, "hull", "--to", "json", union))

	b.duel(fmt.Sprintf("The hull of %d integer points in %d variables, "+
		"against `normaliz -x=1` asked only for support hyperplanes.", count, dim), "Normaliz")
	b.compare(fmt.Sprintf("%s, %d facets", name, len(facets)), ours, peer)
	ratio := peer.seconds() / ours.seconds()
	b.aim(len(facets) >= 5000 && ratio >= 1, "5,000 facets no slower than Normaliz",
		"%d facets, %s as fast", len(facets), times(ratio))
}
