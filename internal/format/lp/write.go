package lp

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/lists"
)

// lineWidth is where a long sum goes on to the next line.
const lineWidth = 78

// WriteHull writes p as a program whose objective is 0.
//
// The objective names every column, which fixes their order. Every constraint
// is a row, and the default bound x ≥ 0 stays only on natural numbers. Integer
// columns are declared so: the members of the set are still feasible, and the
// hull of the feasible points is therefore p again.
func WriteHull(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.System) error {
	out := bufio.NewWriter(w)
	columns, _ := linear.Rename(names, isPortable)
	var domains, integers []string
	for i, column := range columns {
		if column != names[i] {
			writeRenaming(out, column, names[i])
		}
		if sorts[i] != automaton.Natural {
			domains = append(domains, column+" free")
		}
		if sorts[i] != automaton.Real {
			integers = append(integers, column)
		}
	}
	if p.Dim == 0 {
		fmt.Fprintf(out, "\\ The set has no variables, and %s only fills a place.\n", placeholder)
		columns = []string{placeholder}
	}
	writeSection(out, "Minimize", []string{"obj: 0 " + strings.Join(columns, " + 0 ")})
	writeSection(out, "Subject To", rows(columns, p))
	writeSection(out, "Bounds", domains)
	writeSection(out, "Generals", integers)
	fmt.Fprintln(out, "End")
	return out.Flush()
}

// rows returns the constraints of p. A program needs at least one.
func rows(columns []string, p *polyhedron.System) []string {
	lines := linear.Constraints(p, columns, " ")
	for i, line := range lines {
		lines[i] = fmt.Sprintf("c%d: %s", i+1, line)
	}
	switch {
	case p.IsEmpty():
		return []string{"never: 0 " + columns[0] + " >= 1"}
	case lines == nil:
		return []string{"always: 0 " + columns[0] + " >= 0"}
	}
	return lines
}

// writeSection writes a section unless it is empty, breaking long lines before a sign.
func writeSection(out *bufio.Writer, keyword string, lines []string) {
	if len(lines) > 0 {
		fmt.Fprintln(out, keyword)
	}
	for _, line := range lines {
		width := 0
		for word := range strings.SplitSeq(line, " ") {
			if width > lineWidth && (word == "+" || word == "-") {
				fmt.Fprint(out, "\n  ")
				width = 2
			}
			fmt.Fprint(out, " ", word)
			width += 1 + len(word)
		}
		fmt.Fprintln(out)
	}
}

// maxName is the length of the longest name that cbc keeps. Other solvers take 255 characters.
const maxName = 100

// unportable is what a name may hold in some solvers, but not in all.
const unportable = "[]/|"

// reserved has every word that a solver may take for a keyword, or for a part of
// one: cbc stops at "subject", wherever it stands.
var reserved = sync.OnceValue(func() map[string]bool {
	phrases := append(slices.Collect(maps.Keys(keywords)), "free", placeholder)
	return lists.Set(strings.Fields(strings.Join(phrases, " ")))
})

// badStart matches what HiGHS takes for the start of a number or of a comment.
var badStart = source.Pattern(`(?i)^(inf|nan|;)`)

// isPortable reports whether every solver reads a name.
func isPortable(text string) bool {
	isForeign := func(c rune) bool { return c > unicode.MaxASCII || strings.ContainsRune(unportable, c) }
	return text != "" && len(text) <= maxName && name(text) == len(text) && !strings.ContainsFunc(text, isForeign) &&
		!reserved()[strings.ToLower(text)] && !badStart().MatchString(text)
}

// writeRenaming writes the comment that gives a column's own name. A long name
// takes several lines, since cbc aborts at a word of about 1,000 bytes.
func writeRenaming(out *bufio.Writer, column, name string) {
	fmt.Fprintf(out, `\ %s is`, column)
	for {
		piece := fmt.Sprintf("%.*s", lineWidth, name)
		fmt.Fprintf(out, " %q\n", piece)
		name = name[len(piece):]
		if name == "" {
			return
		}
		fmt.Fprint(out, `\  `)
	}
}
