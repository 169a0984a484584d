package mona

import (
	"bytes"
	"slices"

	"github.com/autohull/autohull/internal/format/source"
)

// MONA prints its reports for people on the same stream as an automaton: dumps and
// statistics before it, and times, counts and examples after it.

var (
	firstLine = source.Pattern(`^\s*(MONA\s+(DFA|GTA|v\d)|(DFA|GTA) for formula|digraph MONA_|` +
		`Error in file|Unable to open file '|Execution aborted|Formula is (valid|unsatisfiable)|` +
		`A (counter-|satisfying )example|Main formula:|Warning: options? -)`)
	// laterLines are what the dumps and statistics have in common, whose first lines vary.
	laterLines = []string{"\nMONA DFA\nnumber of variables:", "\nResulting DFA:\n", "\n  Minimizing ("}
	program    = source.Pattern(`^(\s|#.*\n)*((ws[12]s|m2l-(str|tree))\s*;|var[012]\s+[\w$']+\s*[,;])`)
)

// Sniff reports whether a text that starts with head is something that MONA prints or
// reads: an exported automaton, a report, a drawing, an error or a program.
func Sniff(head []byte) bool {
	inHead := func(line string) bool { return bytes.Contains(head, []byte(line)) }
	return firstLine().Match(head) || program().Match(head) || slices.ContainsFunc(laterLines, inHead)
}

const export = "export the automaton with `mona -xw FILE.mona > FILE.dfa`"

// A mistake is a text that is given in the place of an automaton.
type mistake int

// Of those that a text shows, the last in this list is reported.
const (
	unknownText mistake = iota
	listingText
	programText
	drawingText
	errorText
	treeText
)

var remedies = [...]string{
	unknownText: "expected `MONA DFA`; " + export,
	programText: "this is a program for MONA, and not its automaton; " + export,
	listingText: "this is MONA's listing for people, which lacks the orders of the variables; " + export,
	drawingText: "this is MONA's drawing for Graphviz, which lacks the names and orders of the variables; " + export,
	errorText:   "this is an error message of MONA and no automaton; mend what it names, then " + export,
	treeText:    "this is a MONA tree automaton (GTA), which holds no numbers; write the formula in ws1s mode",
}

// The words that give a mistake away: openings at the start of a line, and marks anywhere.
var (
	openings = map[string]mistake{
		"MONA": listingText, "DFA": listingText, "Formula": listingText, "A": listingText, "Main": listingText,
		"ws1s;": programText, "m2l-str;": programText, "var0": programText, "var1": programText, "var2": programText,
		"Error": errorText, "Execution": errorText,
		"ws2s;": treeText, "m2l-tree;": treeText,
	}
	marks = map[string]mistake{
		"MONA_DFA": drawingText, "MONA_CODE_DAG": drawingText, "MONA_TREE": treeText, "GTA": treeText,
	}
)

// title reads up to the end of `MONA DFA`, past any report.
func (s *scanner) title() {
	s.next()
	start, found := s.At(s.start), unknownText
	for len(s.word) > 0 {
		found = max(found, marks[string(s.word)])
		if s.start == 0 {
			found = max(found, openings[string(s.word)])
		}
		if s.nextEndsTitle() {
			return
		}
	}
	source.Failf(start, "%s", remedies[found])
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
