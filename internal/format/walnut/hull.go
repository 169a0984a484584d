package walnut

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/polyhedron"
)

// Walnut takes a leading A, E or I for a quantifier.
var (
	variableName  = source.Pattern(`^[a-z]\w*$`)
	automatonName = source.Pattern(`^[a-zB-DF-HJ-Z]\w*$`)
	notInWord     = source.Pattern(`\W`)
)

// WriteHull writes the command that has Walnut prove that the automaton with a
// name, in a number system such as msd_2, accepts only points of p.
func WriteHull(w io.Writer, name, system string, names []string, p *polyhedron.Polyhedron) error {
	out := bufio.NewWriter(w)
	if !automatonName().MatchString(name) {
		given := name
		name = "set_" + notInWord().ReplaceAllString(name, "_")
		fmt.Fprintf(out, "# Save the automaton %s as Automata Library/%s.txt\n", quote(given), name)
	}
	variables := slices.Clone(names)
	for i, given := range names {
		if !variableName().MatchString(given) {
			fresh := "x" + strconv.Itoa(i+1)
			for slices.Contains(variables, fresh) {
				fresh += "_"
			}
			variables[i] = fresh
			fmt.Fprintf(out, "# %s stands for %s\n", fresh, quote(given))
		}
	}
	tuple := strings.Join(variables, ",")
	member := fmt.Sprintf("%s $%s(%[1]s)", tuple, name)
	var claim string
	switch {
	case p.Dim == 0:
		fmt.Fprintf(out, "# The automaton is `%t` and has no tracks, so there is no bound to prove\n", !p.IsEmpty())
		claim = "Ax x=x"
	case p.IsEmpty():
		claim = "~(E" + member + ")"
	default:
		var bounds []string
		for _, row := range p.Equalities {
			bounds = append(bounds, comparison(row, "=", variables))
		}
		for _, row := range p.Inequalities {
			bounds = append(bounds, comparison(row, "<=", variables))
		}
		claim = "A" + member + " => (" + cmp.Or(strings.Join(bounds, " & "), variables[0]+"="+variables[0]) + ")"
	}
	fmt.Fprintf(out, "eval %s_hull \"?%s %s\";\n", name, system, claim)
	return out.Flush()
}

// comparison spells a constraint with each term on the side where it is positive,
// since a difference of naturals cannot go below 0.
func comparison(row exact.Vec, relation string, variables []string) string {
	var left, right []string
	for i, c := range row {
		term := c.Abs().String()
		switch {
		case i == len(variables):
		case c.Abs().IsOne():
			term = variables[i]
		default:
			term += "*" + variables[i]
		}
		if c.Sign() > 0 {
			left = append(left, term)
		} else if c.Sign() < 0 {
			right = append(right, term)
		}
	}
	return cmp.Or(strings.Join(left, "+"), "0") + relation + cmp.Or(strings.Join(right, "+"), "0")
}

// quote returns a name as ASCII for a comment, without the marks that end a command.
func quote(name string) string {
	return strings.NewReplacer(";", `\x3b`, ":", `\x3a`).Replace(strconv.QuoteToASCII(name))
}
