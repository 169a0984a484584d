package enumerate

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Box returns bounds for the columns of a cell: whole ones for every whole column, or else nil. Those
// that no row states come from the relaxation.
func Box(m *limit.Meter, c *cell.Cell) cell.Box {
	box := cell.BoxOf(c.Halves())
	var program *tableau.Relaxation
	for column := range c.Dim {
		for _, side := range []cell.Side{{Column: column, Sign: -1}, {Column: column, Sign: 1}} {
			end, isStated := box[side]
			if slices.Contains(c.Reals, column) {
				continue
			}
			if !isStated && program == nil {
				program = tableau.NewRelaxation(m, c.Dim, c.Equalities, c.Closed())
			}
			switch {
			case isStated:
			case program.IsEmpty():
				end = exact.NewRat(-1)
			default:
				outward := exact.Unit(c.Dim, column).Scale(exact.NewInt(side.Sign))
				furthest := program.Furthest(outward)
				if !polyhedron.IsPoint(furthest) {
					return nil
				}
				end = polyhedron.Height(outward, furthest)
			}
			box[side] = end.Floor().Rat()
		}
	}
	return box
}

// Range returns the least value of a whole column, and by how much the greatest exceeds it.
func Range(box cell.Box, column int) (low, width exact.Int) {
	low = box[cell.Side{Column: column, Sign: -1}].Num().Neg()
	return low, box[cell.Side{Column: column, Sign: 1}].Num().Sub(low)
}
