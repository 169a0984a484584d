//go:build linux

package main

import (
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/number/lists"
)

// repeated joins a text for each number below n. In it # is the number, @ the next, and ? one that jumps about.
func repeated(n int, separator, text string) string {
	const jump, modulus = 7919, 1009
	return strings.Join(lists.Map(lists.Indices(n), func(i int) string {
		filler := strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i+1), "?", fmt.Sprint(1+i*i*jump%modulus))
		return filler.Replace(text)
	}), separator)
}

func boxes(n int) string {
	return "{ [x, y] : " + repeated(n, " or ", "(10*# <= x <= 10*# + 5 and ? <= y <= ? + 3)") + " }"
}

func pointTable(n int) string { return "x,y\n" + repeated(n, "\n", "#,?") }

// easyJobs need about linear work. Each has its usual size.
var easyJobs = []struct {
	name, format, command string
	size                  int
	text                  func(n int) string
}{
	{"declared variables", "smt2", "sat", 1000, func(n int) string { return repeated(n, "\n", "(declare-const x# Int)") }},
	{"columns of one row", "lp", "maximize", 1000, func(n int) string {
		return "max\n" + repeated(n, " + ", "? x#") + "\nst\n" + repeated(n, " + ", "@ x#") + " <= 1000\nend\n"
	}},
	{"rows of a table", "csv", "plot", 1000, pointTable},
	{"rows of a table", "csv", "valid", 1000, pointTable},
	{"rows of a table", "csv", "formula", 100, pointTable},
	{"sides of a box", "isl", "affine", 25, func(n int) string { return repeated(n, " and ", "0 <= x# <= 5") }},
	{"boxes", "isl", "count", 300, boxes},
	{"boxes", "isl", "list", 300, boxes},
	{"boxes", "isl", "formula", 50, boxes},
	{"points of a line", "isl", "list", 10_000, func(n int) string {
		return fmt.Sprintf("{ [i, j] : 0 <= i < %d and j = 1000003i + 7 }", n)
	}},
	{"checks", "smt2", "sat", 200, func(n int) string {
		return "(declare-const x Int)(declare-const y Int)" + repeated(n, "\n", "(assert (> (+ (* @ x) y) ?))(check-sat)")
	}},
	{"chained predicates", "smt2", "sat", 800, func(n int) string {
		return "(set-logic HORN)" + repeated(n+1, "", "(declare-fun P# (Int) Bool)") + "(assert (P0 0))" +
			repeated(n, "\n", "(assert (forall ((x Int)) (=> (P# x) (P@ (+ x 1)))))") +
			fmt.Sprintf("(assert (forall ((x Int)) (=> (and (P%d x) (< x 0)) false)))(check-sat)", n)
	}},
	{"chained equations", "isl", "count", 100, func(n int) string {
		return "0 <= x0 <= 1000 and " + repeated(n, " and ", "x@ = x# + ?")
	}},
	{"chained rows", "lp", "minimize", 900, func(n int) string {
		return "min\n" + repeated(n+1, " + ", "x#") + "\nst\n" + repeated(n, "\n", "x# + x@ >= ?") + "\nend\n"
	}},
	{"tangents of a parabola", "isl", "hull", 500, func(n int) string {
		return repeated(n, " and ", "y >= 2*#*x - #*#") + fmt.Sprintf(" and y <= %d", n*n)
	}},
	{"distinct variables", "smt2", "sat", 20, func(n int) string {
		return repeated(n, "", "(declare-const x# Int)") + "(assert (distinct " + repeated(n, " ", "x#") + "))"
	}},
}

// growth runs each easy job at its usual size, and at ten times that.
func (b *bench) growth() {
	const larger, allowed = 10, 15
	b.begin("Easy jobs at a usual size, and at ten times that.",
		"command", "input", "autohull", "memory", "ten times larger", "memory")
	var steep []string
	for _, job := range easyJobs {
		if !b.rows.MatchString(job.command + " " + job.name) {
			continue
		}
		run := func(size int) result {
			t := trialOf(b.limit, nil, job.command, "--from", job.format, "-")
			t.stdin, t.statuses = job.text(size), []int{1}
			return b.ours(t)
		}
		usual, large := run(job.size), run(larger*job.size)
		b.add(usual, nil, []string{job.command, fmt.Sprint(job.size, " ", job.name)}, usual.cells(), large.cells())
		if !large.answered() || large.seconds() > allowed*usual.seconds() || large.bytes() > allowed*usual.bytes() {
			steep = append(steep, job.command+" of "+job.name)
		}
	}
	b.aim(steep == nil, "at most 15 times the time and memory", "%d take more: %s", len(steep), strings.Join(steep, "; "))
}
