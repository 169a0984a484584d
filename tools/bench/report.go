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

type target struct {
	goal, measured string
	isMet          bool
}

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
	r.targets = append(r.targets, target{goal: goal, measured: fmt.Sprintf(format, args...), isMet: met})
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
		verdict := "**missed**"
		if t.isMet {
			verdict = "met"
		}
		fmt.Fprintf(w, "- %s: %s (%s).\n", t.goal, t.measured, verdict)
	}
	fmt.Fprintln(w)
}

// writeSummary writes a row for each suite and peer, and then the targets that were missed.
func writeSummary(w io.Writer, reports []report) {
	fmt.Fprint(w, "### Where autohull wins and loses\n\n"+
		"| suite | peer | our answers | its answers | speed-up | autohull is | targets met |\n"+
		"|---|---|--:|--:|--:|---|--:|\n")
	var missed, versions []string
	for _, r := range reports {
		before := len(missed)
		for _, t := range r.targets {
			if !t.isMet {
				missed = append(missed, fmt.Sprintf("- Missed in %s: %s: %s.\n", r.suite, t.goal, t.measured))
			}
		}
		met, solved := outOf(len(r.targets)-len(missed)+before, len(r.targets)), outOf(r.we.solved(), len(r.we))
		if len(r.peers) == 0 || len(r.we) == 0 {
			writeRow(w, r.suite, "", solved, "", "", "", met)
			continue
		}
		for i, theirs := range r.they {
			writeRow(w, r.suite, r.peers[i], solved, fmt.Sprint(theirs.solved()), times(theirs.over(r.we)),
				r.we.standing(theirs), met)
			met = ""
		}
		versions = append(versions, r.versions...)
	}
	fmt.Fprintln(w, "\nSpeed-ups are geometric means.")
	if slices.Sort(versions); versions != nil {
		fmt.Fprintf(w, "Versions: %s.\n", strings.Join(slices.Compact(versions), ", "))
	}
	if missed != nil {
		fmt.Fprint(w, "\n", strings.Join(missed, ""))
	}
}

func outOf(part, all int) string {
	if all == 0 {
		return ""
	}
	return fmt.Sprintf("%d of %d", part, all)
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
