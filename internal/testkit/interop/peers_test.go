//go:build peers

package interop

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func forEachSet(t *testing.T, test func(t *testing.T, s set, want hulljson.Hull)) {
	for _, s := range sets {
		t.Run(s.name, func(t *testing.T) { test(t, s, hull(t, "-e", s.text)) })
	}
}

// z3 runs the script as it is, and then proves its assertions equivalent to the hull.
func TestZ3(t *testing.T) {
	forEachSet(t, func(t *testing.T, s set, want hulljson.Hull) {
		script := s.write(t, "smt2")
		if got := peer(t, "z3", save(t, "hull.smt2", script)); got != map[bool]string{false: "sat\n", true: "unsat\n"}[want.Empty] {
			t.Fatalf("z3 answers %q to\n%s", got, script)
		}
		names, ours := captures(`(?m)^\(declare-const (.+) \w+\)$`, script), fmt.Sprint(!want.Empty)
		for relation, rows := range map[string][]hulljson.Row{"=": want.Equalities, "<=": want.Inequalities} {
			for _, row := range rows {
				ours += " (" + relation + " (+ 0"
				for i, c := range row.Coefficients {
					ours += fmt.Sprintf(" (* %s %s)", c, names[i])
				}
				ours += ") " + row.Bound + ")"
			}
		}
		question := fmt.Sprintf("%s\n(assert (distinct (and true %s) (and %s)))\n(check-sat)\n",
			strings.Join(captures(`(?m)^(\(declare-const .*)$`, script), "\n"), strings.Join(captures(`(?m)^\(assert (.*)\)$`, script), " "), ours)
		if got := peer(t, "z3", save(t, "differs.smt2", question)); got != "unsat\n" {
			t.Errorf("z3 answers %q to\n%s", got, question)
		}
	})
}

// lrs turns each description into the other.
func TestLrs(t *testing.T) {
	for _, format := range []string{"ine", "ext"} {
		t.Run(format, func(t *testing.T) {
			forEachSet(t, func(t *testing.T, s set, want hulljson.Hull) {
				out := peer(t, "lrs", save(t, "hull."+format, s.write(t, format)))
				// After an overflow lrs starts again, and may say so among the rows.
				out = out[max(0, strings.LastIndex(out, "-representation")-2):]
				rows := matrix(t, `(?m)^([ -]\d[-\d/ ]*\n)`, out)
				for i, row := range rows {
					rows[i] = row[1:].With(row[0])
				}
				if len(rows) > 0 {
					for _, i := range strings.Fields(strings.Join(captures(`(?m)^linearity \d+(.*)$`, out), "")) {
						rows = append(rows, rows[int(number(t, i).Float())-1].Neg())
					}
				}
				dim := len(want.Variables)
				switch {
				case strings.Contains(out, "\nH-representation"):
					s.expect(t, shape(polyhedron.FromConstraints(limit.None(), dim, nil, negated(rows))), out)
				case strings.Contains(out, "\nV-representation"):
					s.expect(t, shape(polyhedron.FromGenerators(limit.None(), dim, rows)), out)
				default:
					t.Errorf("lrs gives no description:\n%s", out)
				}
			})
		})
	}
}

// Normaliz finds the generators of the constraints.
func TestNormaliz(t *testing.T) {
	forEachSet(t, func(t *testing.T, s set, want hulljson.Hull) {
		path := save(t, "hull.in", s.write(t, "normaliz"))
		peer(t, "normaliz", "-x=1", path)
		out := read(t, strings.TrimSuffix(path, ".in")+".out")
		section := func(title string) []exact.Vec { return matrix(t, `(?m)^\d+ `+title+`:\n((?:.+\n)*)`, out) }
		generators := slices.Concat(section("vertices of polyhedron"), section("extreme rays of recession cone"))
		lines := section("basis elements of maximal subspace")
		s.expect(t, shape(polyhedron.FromGenerators(limit.None(), len(want.Variables), slices.Concat(generators, lines, negated(lines)))), out)
	})
}

// peer runs another program, which must succeed, and returns all that it printed.
func peer(t *testing.T, program string, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	out, err := exec.CommandContext(ctx, program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, out)
	}
	return string(out)
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// captures returns the first group of each match.
func captures(pattern, text string) (groups []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		groups = append(groups, match[1])
	}
	return groups
}

// matrix reads the lines of rationals that a pattern captures, and clears their denominators.
func matrix(t *testing.T, pattern, text string) (rows []exact.Vec) {
	t.Helper()
	for line := range strings.Lines(strings.Join(captures(pattern, text), "")) {
		var row []exact.Rat
		for _, field := range strings.Fields(line) {
			row = append(row, number(t, field))
		}
		rows = append(rows, exact.Homogeneous(row).Linear())
	}
	return rows
}

func number(t *testing.T, text string) exact.Rat {
	t.Helper()
	v, err := exact.ParseRat(text)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func negated(rows []exact.Vec) (z []exact.Vec) {
	for _, row := range rows {
		z = append(z, row.Neg())
	}
	return z
}

func shape(p *polyhedron.Polyhedron) hulljson.Hull { return hulljson.New(make([]string, p.Dim), p) }
