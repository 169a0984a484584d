package mona

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/autohull/autohull/internal/format/source"
)

// MONA prints its reports for people on the same stream as an automaton: dumps and
// statistics before it, and times, counts and examples after it.

// How the texts start that are given in the place of an automaton.
const (
	listing = `MONA\s+v\d|DFA for formula|Formula is (valid|unsatisfiable)|A (counter-|satisfying )example|Main formula:`
	program = `(ws1s|m2l-str)\s*;|var[012]\s+[\w$']+\s*[,;]`
	drawing = `digraph MONA_`
	failure = `Error in file|Unable to open file '|Execution aborted`
	tree    = `MONA\s+GTA|GTA for formula|digraph MONA_TREE|(ws2s|m2l-tree)\s*;`
)

// laterLines are what the dumps and statistics have in common, whose first lines vary.
var laterLines = []string{"\nMONA DFA\nnumber of variables:", "\nResulting DFA:\n", "\n  Minimizing ("}

var mark = source.Pattern(`^(\s|#.*\n)*(MONA\s+DFA|Warning: options? -|` +
	listing + `|` + program + `|` + drawing + `|` + failure + `|` + tree + `)`)

// Sniff reports whether a text that starts with head is something that MONA prints or
// reads: an exported automaton, a report, a drawing, an error or a program.
func Sniff(head []byte) bool {
	inHead := func(line string) bool { return bytes.Contains(head, []byte(line)) }
	return mark().Match(head) || slices.ContainsFunc(laterLines, inHead)
}

const export = "export the automaton with `mona -xw FILE.mona > FILE.dfa`"

// Of the mistakes that start some line of a text, the first in this list is reported.
var mistakes = []struct{ start, remedy string }{
	{tree, "this is a MONA tree automaton (GTA), which holds no numbers; write the formula in ws1s mode"},
	{failure, "this is an error message of MONA and no automaton; mend what it names, then " + export},
	{drawing, "this is MONA's drawing for Graphviz, which lacks the names and orders of the variables; " + export},
	{program, "this is a program for MONA, and not its automaton; " + export},
	{listing, "this is MONA's listing for people, which lacks the orders of the variables; " + export},
	{"", "expected `MONA DFA`; " + export},
}

// title reads up to the end of `MONA DFA`, past any report.
func (s *scanner) title() {
	s.next()
	start := s.At(s.start)
	const longestReport = 1 << 20 // bytes that are searched for a mistake
	var report []byte
	for len(s.word) > 0 {
		if s.start == 0 && len(report) < longestReport {
			report = append(report, s.Line...)
		}
		if s.nextEndsTitle() {
			return
		}
	}
	for _, m := range mistakes {
		if regexp.MustCompile(`(?m)^(` + m.start + `)`).Match(report) {
			source.Failf(start, "%s", m.remedy)
		}
	}
}

// nextEndsTitle reads a word, and reports whether it completes `MONA DFA`.
func (s *scanner) nextEndsTitle() bool {
	begun := string(s.word) == "MONA"
	s.next()
	return begun && string(s.word) == "DFA"
}

// trailer reads what follows `end`: nothing, or the reports of -t, -s and -c.
func (s *scanner) trailer() {
	s.next()
	switch string(s.word) {
	case "", "Total", "Minimizations:", "Formula", "A", "MONA":
	default:
		s.Failf(s.start, "expected nothing after `end` but MONA's own reports, found %.40q; remove it", s.word)
	}
	for len(s.word) > 0 {
		at := s.At(s.start)
		if s.nextEndsTitle() {
			source.Failf(at, "a second MONA automaton starts here; keep each in a file of its own")
		}
	}
}
