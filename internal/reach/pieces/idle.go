package pieces

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/flow"
)

// A watch says when a column of a network is idle: no guard will tell its values apart until it is set. That is so if
// nothing reads it, or if it never falls and is beyond all that it is compared with. What the text of the network does
// not show of that, the watch learns from the jumps that are met.
type watch struct {
	graph   *flow.Timed
	columns []sighting
	moves   map[*flow.Move]bool
	stays   map[*flow.Stay]bool
	// isStale says that an answer which was given has been proved wrong.
	isStale bool
}

// A sighting is what the jumps so far do with a column.
type sighting struct {
	ceiling   exact.Rat // no constant that it is compared with is greater
	isTangled bool      // it may fall, or is read together with another
	// These say that an answer has relied on either.
	needsCeiling, needsOrder bool
}

func newWatch(g *flow.Timed) *watch {
	columns := make([]sighting, g.Root().Dim)
	return &watch{graph: g, columns: columns, moves: map[*flow.Move]bool{}, stays: map[*flow.Stay]bool{}}
}

// idle returns for each column a row that is negative where it is idle at a place.
func (w *watch) idle(at *flow.Place) []exact.Vec {
	constants := make([][]exact.Rat, at.Dim)
	for u := range w.graph.Uses(at.State) {
		c := &w.columns[u.Column]
		for _, constant := range [...]*exact.Rat{u.Lower, u.Upper} {
			if constant != nil {
				w.raise(c, *constant) // as x := x + 1 hides it from the places before, though its guard may never be met
				constants[u.Column] = append(constants[u.Column], *constant)
			}
		}
		c.needsOrder, c.needsCeiling = true, c.needsCeiling || u.IsVague
		if u.IsVague {
			constants[u.Column] = append(constants[u.Column], c.ceiling)
		}
	}
	return lists.Map(lists.Indices(at.Dim), func(i int) exact.Vec {
		if constants[i] == nil {
			return exact.Unit(at.Dim+1, at.Dim).Neg()
		} else if w.columns[i].isTangled {
			return make(exact.Vec, at.Dim+1)
		}
		return polyhedron.AtMost(exact.Unit(at.Dim, i), slices.MaxFunc(constants[i], exact.Rat.Cmp)).Neg()
	})
}

// seeMove learns from one that is no start.
func (w *watch) seeMove(move *flow.Move) {
	if w.moves[move] {
		return
	}
	w.moves[move] = true
	w.seeRows(move.Guard)
	unit := move.Update[len(w.columns)].Last()
	for i, row := range move.Update[:len(w.columns)] {
		if read := readBy(row); len(read) != 1 || read[0] != i || row[i].Cmp(unit) != 0 || row.Last().Sign() < 0 {
			w.tangle(read...)
		}
	}
}

func (w *watch) seeStay(s *flow.Stay) {
	if w.stays[s] {
		return
	}
	w.stays[s] = true
	if w.seeRows(s.Invariant); s.Flow == nil {
		return
	}
	for _, rates := range s.Flow.Rays { // any other flow is a move
		w.tangle(lists.Filter(readBy(rates), func(i int) bool { return rates[i].Sign() < 0 })...)
	}
}

func (w *watch) seeRows(rows convex.Rows) {
	for row := range rows.All {
		read := readBy(row)
		if len(read) != 1 || read[0] >= len(w.columns) {
			w.tangle(read...)
			continue
		}
		w.raise(&w.columns[read[0]], row.Last().Neg().Over(row[read[0]]))
	}
}

// raise records that a column is compared with a constant.
func (w *watch) raise(c *sighting, constant exact.Rat) {
	if constant.Cmp(c.ceiling) > 0 {
		c.ceiling = slices.MaxFunc([]exact.Rat{constant, c.ceiling.Add(c.ceiling)}, exact.Rat.Cmp) // so it rises seldom
		w.isStale = w.isStale || c.needsCeiling && !c.isTangled
	}
}

// tangle records that of some columns. Those beyond the state are inputs.
func (w *watch) tangle(columns ...int) {
	for _, i := range columns {
		if i < len(w.columns) && !w.columns[i].isTangled {
			w.columns[i].isTangled, w.isStale = true, w.isStale || w.columns[i].needsOrder
		}
	}
}

// readBy returns the columns in which a row is not 0.
func readBy(row exact.Vec) []int {
	return lists.Filter(lists.Indices(len(row)-1), func(i int) bool { return !row[i].IsZero() })
}
