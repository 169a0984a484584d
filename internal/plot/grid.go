package plot

import (
	"iter"

	"github.com/autohull/autohull/internal/number/exact"
)

// space is the most variables that a picture shows.
const space = 3

// An axis cuts a range into cells. A unit is the numbers that share their digits
// down to that of baseˡᵉᵛᵉˡ, and a cell is a group of units in a row.
type axis struct {
	whole       bool // the variable is an integer; then level ≥ 0
	level       int
	unit        exact.Rat // baseˡᵉᵛᵉˡ
	first       exact.Int // the first cell starts at first·unit
	group, size int       // units in a cell, and cells
}

// newAxis covers r with between cells and 3·cells cells, or with one for each
// integer if that takes fewer.
func newAxis(r Range, whole bool, base, cells int) axis {
	a := axis{whole: whole, level: logarithm(base, r.length().Quo(exact.NewRat(cells)))}
	if whole {
		a.level = max(a.level, 0)
	}
	a.unit = power(base, a.level)
	a.first = r.Low.Quo(a.unit).Ceil().Sub(exact.NewInt(1))
	if whole {
		a.first = r.Low.Ceil().Over(a.unit.Num()).Floor()
	}
	units := max(small(r.High.Quo(a.unit).Floor().Sub(a.first))+1, 1)
	a.group = (units-1)/(3*cells) + 1
	a.size = (units-1)/a.group + 1
	return a
}

// small returns a number that is known to fit an int.
func small(v exact.Int) int {
	n, _ := v.Int64()
	return int(n)
}

// isDiscrete reports whether each cell is a single integer.
func (a axis) isDiscrete() bool { return a.whole && a.level == 0 && a.group == 1 }

// cells returns the range of the cells from i up to j. That of a real variable is
// closed, so neighbours share an end.
func (a axis) cells(i, j int) Range {
	start := func(i int) exact.Rat { return a.first.Add(exact.NewInt(i * a.group)).Rat().Mul(a.unit) }
	if a.whole {
		return Range{start(i), start(j).Sub(exact.NewRat(1))}
	}
	return Range{start(i), start(j)}
}

// A grid marks cells of the window. Every member in the window lies in a marked
// cell, and every marked cell holds a member.
type grid struct {
	dim    int         // of the set
	axes   [space]axis // those that the set lacks have one cell, the integer 0
	marked []bool      // row by row, and layer by layer
}

// newGrid returns a grid with no mark, for a set of that many variables.
func newGrid(view box, whole [space]bool, dim, base, cells int) *grid {
	g, size := &grid{dim: dim}, 1
	for i := range g.axes {
		g.axes[i] = axis{whole: true, unit: exact.NewRat(1), group: 1, size: 1}
		if i < dim {
			g.axes[i] = newAxis(view[i], whole[i], base, cells)
		}
		size *= g.axes[i].size
	}
	g.marked = make([]bool, size)
	return g
}

// A cell has an index on each axis.
type cell [space]int

// A block is the cells from low up to high on each axis.
type block struct{ low, high cell }

// alone returns the block of one cell.
func (c cell) alone() block { return block{c, cell{c[0] + 1, c[1] + 1, c[2] + 1}} }

func (b block) cells() iter.Seq[cell] {
	return func(yield func(cell) bool) {
		for z := b.low[2]; z < b.high[2]; z++ {
			for y := b.low[1]; y < b.high[1]; y++ {
				for x := b.low[0]; x < b.high[0]; x++ {
					if !yield(cell{x, y, z}) {
						return
					}
				}
			}
		}
	}
}

func (g *grid) all() block { return block{high: cell{g.axes[0].size, g.axes[1].size, g.axes[2].size}} }

// box returns the numbers of a block, in the plane or in space.
func (g *grid) box(b block) box {
	area := make(box, max(g.dim, 2))
	for i := range area {
		area[i] = g.axes[i].cells(b.low[i], b.high[i])
	}
	return area
}

// isDiscrete reports whether each cell is a single point.
func (g *grid) isDiscrete() bool {
	return g.axes[0].isDiscrete() && g.axes[1].isDiscrete() && g.axes[2].isDiscrete()
}

func (g *grid) at(c cell) *bool { return &g.marked[(c[2]*g.axes[1].size+c[1])*g.axes[0].size+c[0]] }

func (g *grid) mark(b block) {
	for c := range b.cells() {
		*g.at(c) = true
	}
}

// markPoint marks the cell of a point, if that is in the window.
func (g *grid) markPoint(view box, point []exact.Rat) {
	if !view[:len(point)].contains(point) {
		return
	}
	var c cell
	for i, x := range point {
		a := g.axes[i]
		c[i] = min(small(x.Quo(a.unit).Floor().Sub(a.first))/a.group, a.size-1)
	}
	*g.at(c) = true
}

func (g *grid) count() (marks int) {
	for _, marked := range g.marked {
		if marked {
			marks++
		}
	}
	return marks
}

// points returns the marked cells of a discrete grid.
func (g *grid) points() (points [][]exact.Rat) {
	for c := range g.all().cells() {
		if *g.at(c) {
			points = append(points, g.box(c.alone()).corners()[0])
		}
	}
	return points
}

// blocks returns the marked cells of the plane, joined along each axis for which join is set.
func (g *grid) blocks(join [2]bool) (blocks []block) {
	width := g.axes[0].size
	latest := map[[2]int]int{} // by its ends, the last block that took a run
	for y := range g.axes[1].size {
		for x := 0; x < width; x++ {
			if !*g.at(cell{x, y}) {
				continue
			}
			start := x
			for join[0] && x+1 < width && *g.at(cell{x + 1, y}) {
				x++
			}
			if i, ok := latest[[2]int{start, x}]; ok && join[1] && blocks[i].high[1] == y {
				blocks[i].high[1]++
				continue
			}
			latest[[2]int{start, x}] = len(blocks)
			blocks = append(blocks, block{cell{start, y}, cell{x + 1, y + 1, 1}})
		}
	}
	return blocks
}
