//go:build linux

package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// unknown stands for a figure of a run that failed. It is shown as a dash, and
// meets no target, since every comparison with it is false.
var unknown = math.NaN()

// slowest is how many rows a long table shows besides those where we lose.
const slowest = 5

// A report is what one suite found.
type report struct {
	suite, about string
	versions     []string // of the peers
	header       []string
	table        []row
	isLong       bool
	targets      []target

	peers []string // in the columns
	we    score    // on the problems that are compared
	they  []score  // of each peer
}

type row struct {
	cells   []string
	seconds float64 // ours
	lost    bool
}

type target struct{ suite, goal, measured, verdict string }

// begin says what a table is about, and names its columns.
func (r *report) begin(about string, header ...string) { r.about, r.header = about, header }

// add adds a row, in which we lose if we give no answer, or if one of some peers is faster.
func (r *report) add(ours result, theirs []result, cells ...[]string) {
	isFaster := func(their result) bool { return their.seconds() < ours.seconds() }
	lost := !ours.answered() || slices.ContainsFunc(theirs, isFaster)
	r.table = append(r.table, row{cells: slices.Concat(cells...), seconds: ours.seconds(), lost: lost})
}

// aim notes a target, and what was measured.
func (r *report) aim(met bool, goal, format string, args ...any) {
	t := target{suite: r.suite, goal: goal, measured: fmt.Sprintf(format, args...), verdict: "**missed**"}
	if met {
		t.verdict = "met"
	}
	r.targets = append(r.targets, t)
}

func (r *report) write(w io.Writer, all bool) {
	fmt.Fprintf(w, "### %s\n\n%s\n\n", r.suite, r.about)
	if r.versions != nil {
		fmt.Fprintf(w, "Versions: %s.\n\n", strings.Join(r.versions, ", "))
	}
	rows := r.table
	if r.isLong && !all && len(rows) > slowest {
		rows = nil
		slowestFirst := func(x, y row) int { return cmp.Compare(y.seconds, x.seconds) }
		for i, row := range slices.SortedStableFunc(slices.Values(r.table), slowestFirst) {
			if i < slowest || row.lost {
				rows = append(rows, row)
			}
		}
		fmt.Fprintf(w, "Of %d problems, these are our %d slowest and all where we lose.\n\n", len(r.table), slowest)
	}
	writeRow(w, r.header...)
	fmt.Fprintln(w, "|---"+strings.Repeat("|--:", len(r.header)-1)+"|")
	for _, row := range rows {
		writeRow(w, row.cells...)
	}
	fmt.Fprintln(w)
	for _, t := range r.targets {
		fmt.Fprintf(w, "- %s: %s (%s).\n", t.goal, t.measured, t.verdict)
	}
	fmt.Fprintln(w)
}

func writeTargets(w io.Writer, targets []target) {
	fmt.Fprint(w, "### Targets\n\n| suite | target | measured | |\n|---|---|---|---|\n")
	for _, t := range targets {
		writeRow(w, t.suite, t.goal, t.measured, t.verdict)
	}
}

func writeRow(w io.Writer, cells ...string) { fmt.Fprintln(w, "|", strings.Join(cells, " | "), "|") }

// figure writes three significant digits, or more if they come before the point.
func figure(value float64, unit string) string {
	if math.IsNaN(value) {
		return "–"
	}
	decimals := 0
	for v := value; v > 0 && v < 100; v *= 10 {
		decimals++
	}
	return strconv.FormatFloat(value, 'f', decimals, 64) + unit
}

func duration(seconds float64) string {
	if seconds < 1 {
		return figure(1000*seconds, " ms")
	}
	return figure(seconds, " s")
}

const mebibyte = 1 << 20

func size(bytes float64) string  { return figure(bytes/mebibyte, " MiB") }
func times(ratio float64) string { return figure(ratio, "×") }

func count(n float64) string {
	if math.IsNaN(n) {
		return figure(n, "")
	}
	return strconv.Itoa(int(n))
}
