package request

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/reach"
)

// mostRules is how long a list of rules may get by writing out the loops in it.
const mostRules = 10_000

// RuleNames returns the rules that some moves take in turn. An inner loop is written out if that has
// a fixed and moderate length, and is otherwise one entry, as the text shows it.
func RuleNames(moves []reach.Move) (names []string) {
	for _, m := range moves {
		if m.Body == nil {
			names = append(names, m.Rule)
			continue
		}
		body := RuleNames(m.Body)
		if times, fits := m.Times.Last().Int64(); fits && isFixed(m) && times <= int64(mostRules/len(body)) {
			names = append(names, slices.Repeat(body, int(times))...)
		} else {
			names = append(names, movesText([]reach.Move{m}))
		}
	}
	return names
}

// isFixed reports whether a move is the same at every turn of the loops around it, and so are its own.
func isFixed(m reach.Move) bool {
	varies := func(inner reach.Move) bool { return !isFixed(inner) }
	return m.Body == nil || m.Times.Linear().IsZero() && !slices.ContainsFunc(m.Body, varies)
}

// movesText returns moves as in "a (b c)^(3 + 2i) d", where i, j, k, … count the turns of the loops around, from 0.
func movesText(moves []reach.Move) string {
	var words []string
	for _, m := range moves {
		if m.Body == nil {
			words = append(words, ident.Show(m.Rule))
			continue
		}
		times := m.Times.Last().String()
		for depth, growth := range m.Times.Linear() {
			counter := string(rune('i'+depth%3)) + strings.Repeat("'", depth/3)
			sign := " + "
			if growth.Sign() < 0 {
				sign = " - "
			}
			switch size := growth.Abs(); {
			case size.IsOne():
				times += sign + counter
			case !size.IsZero():
				times += sign + size.String() + counter
			}
		}
		bracketed := func(text string) string {
			if strings.ContainsAny(text, " ^") {
				return "(" + text + ")"
			}
			return text
		}
		if times == "1" && isFixed(m) {
			words = append(words, movesText(m.Body))
		} else {
			words = append(words, bracketed(movesText(m.Body))+"^"+bracketed(times))
		}
	}
	return strings.Join(words, " ")
}
