package direct

import (
	"slices"

	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A bounds holds the least and the greatest value of a variable, each nil if none is known.
type bounds [2]*exact.Rat

// side returns the index of the bound at which a multiple of the variable is least.
func side(coefficient exact.Int) int { return (1 - coefficient.Sign()) / 2 }

// rows returns the inequalities, and both halves of each equality.
func (s *system) rows() []exact.Vec {
	rows := slices.Clone(s.inequalities)
	for _, row := range s.equalities {
		rows = append(rows, row, row.Neg())
	}
	return rows
}

// box returns bounds for the variables: whole ones for every integer, or else nil. Those
// that no row states come from the relaxation.
func (s *system) box(m *limit.Meter) []bounds {
	box := make([]bounds, len(s.vars))
	for _, row := range s.rows() {
		if i := row.Linear().Leading(); row.Linear()[i+1:].IsZero() {
			box[i][side(row[i].Neg())] = new(row.Last().Neg().Over(row[i]))
		}
	}
	var program *tableau.Relaxation
	for i, v := range s.vars {
		for end, sign := range [...]int{-1, 1} {
			if v.Real || box[i][end] != nil {
				continue
			}
			if program == nil {
				program = tableau.NewRelaxation(m, len(s.vars), s.equalities, s.inequalities)
			}
			if program.IsEmpty() {
				return nil
			}
			g := program.Furthest(exact.Unit(len(s.vars), i).Scale(exact.NewInt(sign)))
			if g.Last().IsZero() {
				return nil
			}
			outward := exact.NewInt(sign)
			box[i][end] = new(g[i].Mul(outward).Div(g.Last()).Mul(outward).Rat())
		}
	}
	return box
}
