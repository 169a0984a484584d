package walnut

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/seq"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

var variableName = source.Pattern(`^[a-z]\w*$`)

// WriteHull writes the command that has Walnut prove that an automaton accepts only
// points of p. The advice is not written as comments, since Walnut 6 has none.
func WriteHull(w io.Writer, e Entry, names []string, p *polyhedron.Polyhedron) (advice []string, err error) {
	variables, notes := linear.Rename(names, variableName().MatchString)
	advice = seq.Map(notes, func(note string) string { return "in the command, " + note })
	tuple := strings.Join(variables, ",")
	var claim string
	switch {
	case p.Dim == 0:
		claim = "Ax x=x"
		const noTracks = "the automaton is `%t` and has no tracks, so there is no bound to prove"
		advice = append(advice, fmt.Sprintf(noTracks, !p.IsEmpty()))
	case p.IsEmpty():
		claim = fmt.Sprintf("~(E%s %s)", tuple, e.member(variables))
	default:
		claim = fmt.Sprintf("A%s %s => (%s)", tuple, e.member(variables), bounds(p, variables))
	}
	_, err = fmt.Fprintf(w, "eval %s_hull \"?%s %s\";\n", e.Name, e.System, claim)
	return advice, err
}

// bounds formats the constraints of a polyhedron that has variables.
func bounds(p *polyhedron.Polyhedron, variables []string) string {
	var all []string
	for _, row := range p.Equalities {
		all = append(all, comparison(row, "=", variables))
	}
	for _, row := range p.Inequalities {
		all = append(all, comparison(row, "<=", variables))
	}
	return cmp.Or(strings.Join(all, " & "), variables[0]+"="+variables[0])
}

// comparison formats a constraint with each term on the side where it is positive,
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
