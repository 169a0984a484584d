package walnut

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

var variableName = source.Pattern(`^[a-z]\w*$`)

// WriteHull writes the command that has Walnut prove that an automaton accepts only
// points of p. The advice is not written as comments, since Walnut 6 has none.
func WriteHull(w io.Writer, e Entry, names []string, p *polyhedron.Polyhedron) (advice []string, err error) {
	variables, notes := linear.Rename(names, variableName().MatchString)
	advice = lists.Map(notes, func(note string) string { return "in the command, " + note })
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
	equation := func(row exact.Vec) string { return side(row, variables) + "=" + side(row.Neg(), variables) }
	all := lists.Map(p.Equalities, equation)
	for _, row := range p.Inequalities {
		all = append(all, side(row, variables)+"<="+side(row.Neg(), variables))
	}
	return cmp.Or(strings.Join(all, " & "), variables[0]+"="+variables[0])
}

// side formats the positive terms of a constraint. The others go to the other side,
// since a difference of naturals cannot go below 0.
func side(row exact.Vec, variables []string) string {
	var terms []string
	for i, c := range row {
		switch {
		case c.Sign() <= 0:
		case i == len(variables):
			terms = append(terms, c.String())
		default:
			terms = append(terms, linear.Sum(row[i:], variables[i:i+1], "*"))
		}
	}
	return cmp.Or(strings.Join(terms, "+"), "0")
}
