package lattice

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
)

const realMark = "(real)"

// realEntry matches a comment with the line of a legend that makes a column real.
var realEntry = source.Pattern(`(?:\*|COMMENT)\s*(x\d+)\s+is\s+"\S*"\s+\(real\)`)

// Legend returns a line of comment for each column, in a format such as "* %s", with its name and sort.
// A name is quoted as one word with no star, so it can neither end the comment nor pass for a keyword.
func Legend(format string, names []string, sorts []automaton.Sort) []string {
	escape := strings.NewReplacer(" ", `\x20`, "*", `\x2a`)
	lines := automaton.DefaultNames(len(names))
	for i, name := range names {
		lines[i] += " is " + escape.Replace(strconv.Quote(name))
		if sorts[i] == automaton.Real {
			lines[i] += " " + realMark
		}
		lines[i] = fmt.Sprintf(format, lines[i])
	}
	return lines
}

// Columns returns the variables of a file. One is real if isReal is set, or if a [Legend] in the text says so.
func Columns(b *formula.Builder, text string, dim int, isReal bool) Coordinates {
	var marked map[string]bool
	if strings.Contains(text, realMark) { // far quicker than the pattern, on a large matrix
		entries := realEntry().FindAllStringSubmatch(text, -1)
		marked = lists.Set(lists.Map(entries, func(entry []string) string { return entry[1] }))
	}
	newVar := func(name string) *formula.Var { return b.NewVar(isReal || marked[name]) }
	return lists.Map(automaton.DefaultNames(dim), newVar)
}
