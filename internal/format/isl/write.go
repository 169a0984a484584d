package isl

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
	"github.com/autohull/autohull/internal/polyhedron"
)

var (
	asciiName = source.Pattern(`^[A-Za-z_]\w*'*$`)
	// reserved matches the keywords of isl, and the words that are operators here.
	reserved = source.Pattern(`^(?i:and|or|not|implies|exists|true|false|mod|min|max|floord?|ceild?|rat|infty|infinity|nan|forall|iff)'*$`)
)

// WriteHull writes the points of p that are of the given sorts. If no sort is
// real, isl reads it too: a name that isl would refuse is replaced, with a comment.
func WriteHull(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.System) error {
	names, notes := linear.Rename(names, func(name string) bool {
		return asciiName().MatchString(name) && !reserved().MatchString(name)
	})
	var comments strings.Builder
	for _, note := range notes {
		comments.WriteString("# " + note + "\n")
	}
	var constraints []string
	for _, row := range p.Equalities {
		constraints = append(constraints, linear.Constraint(row, true, names))
	}
	for _, row := range p.Inequalities {
		constraints = append(constraints, linear.Constraint(row, false, names))
	}
	if p.IsEmpty() {
		constraints = []string{"false"}
	}
	_, err := io.WriteString(w, comments.String()+braces(names, sorts, strings.Join(constraints, " and ")))
	return err
}

// WriteSet writes s on one line. Its formula must be a Boolean combination of
// comparisons and congruences of its variables, and of floors and conditionals. Names are quoted where needed.
func WriteSet(w io.Writer, s *formula.Set) error {
	const longest = 1 << 26
	columns, err := linear.ColumnsOf(s)
	if err != nil {
		return err
	}
	if s.Formula.Length().Intricacy > longest {
		return &limit.Error{Reason: "the formula repeats its parts too often to be written out", Advice: "SMT-LIB can name them: use --to smt2"}
	}
	p := printer{columns, slices.Clone(s.Names)}
	for i, name := range p.names {
		if !isIdentifier(name) || reserved().MatchString(name) {
			p.names[i] = strconv.Quote(name)
		}
	}
	condition := ""
	if !s.Formula.IsTrue() {
		condition = p.formula(s.Formula)
	}
	_, err = io.WriteString(w, braces(p.names, s.Sorts, condition))
	return err
}

// braces returns the line for a set with a condition, which may be empty.
func braces(names []string, sorts []automaton.Sort, condition string) string {
	elements := slices.Clone(names)
	for i, sort := range sorts {
		if sort == automaton.Real {
			elements[i] = "real " + names[i]
		}
	}
	if condition != "" {
		condition = " : " + condition
	}
	return "{ [" + strings.Join(elements, ", ") + "]" + condition + " }\n"
}
