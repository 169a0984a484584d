package pieces

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Piece is some states of a place: those of a polyhedron whose first columns, which count the turns of loops, are
// whole.
type Piece struct {
	*convex.Set
	Counts int
	Place  *flow.Place

	box    convex.Box // of the states, once it is among others
	before *Piece     // or nil at the root
	jump   flow.Jump
	loop   *flow.Loop   // that follows the jump, or nil
	entry  *convex.Span // what the jump has led to, if loops are looked for
	// isCovered says that a later piece has all its states.
	isCovered bool
	// members is On for the variables of a cover, without quantifiers, once that is needed.
	members *formula.Formula
}

// On returns "these terms are a state of the piece".
func (p *Piece) On(b *formula.Builder, state []formula.Term) *formula.Formula {
	counts := b.NewIntegers(p.Counts)
	return b.Exists(counts, p.Rows().On(b, append(formula.Terms(counts), state...)))
}

// Union returns "these terms are a state of one of the pieces".
func Union(b *formula.Builder, pieces []*Piece, state []formula.Term) *formula.Formula {
	return b.Or(lists.Map(pieces, func(p *Piece) *formula.Formula { return p.On(b, state) })...)
}

// Onto returns the values that some columns have in p.
func (p *Piece) Onto(m *limit.Meter, columns []int) *Piece {
	shifted := lists.Map(columns, func(i int) int { return p.Counts + i })
	return &Piece{Set: p.Span().Onto(append(lists.Indices(p.Counts), shifted...)).Set(m), Counts: p.Counts}
}

// Path returns the one that has led to p.
func (p *Piece) Path() (path flow.Path) {
	var pieces []*Piece
	for ; p.before != nil; p = p.before {
		pieces = append(pieces, p)
	}
	for _, q := range slices.Backward(pieces) {
		path = path.With(q.jump, q.loop)
	}
	return path
}

// includes reports whether p plainly has all of some states, of which so many columns are counts.
func (p *Piece) includes(m *limit.Meter, x *convex.Span, counts int) bool {
	if p.Counts == counts {
		return p.Includes(m, x)
	}
	return p.Counts == 0 && p.Rows().Inserted(0, counts).Holds(m, x)
}

// added returns some pieces with one more, and without those that it includes.
func added(m *limit.Meter, pieces []*Piece, p *Piece) []*Piece {
	m.Spend(len(pieces))
	p.box = p.Span().Box(m, p.Dim()-p.Counts)
	return append(slices.DeleteFunc(pieces, func(q *Piece) bool {
		q.isCovered = p.box.MayInclude(q.box) && p.includes(m, q.Span(), q.Counts)
		return q.isCovered
	}), p)
}

// isPlainlyIn reports whether one of some pieces includes some states. The latest are the likeliest.
func isPlainlyIn(m *limit.Meter, pieces []*Piece, x *convex.Span, counts int) bool {
	if len(pieces) == 0 {
		return false
	}
	m.Spend(len(pieces))
	box := x.Box(m, x.Length-1-counts)
	for _, p := range slices.Backward(pieces) {
		if p.box.MayInclude(box) && p.includes(m, x, counts) {
			return true
		}
	}
	return false
}

// At returns those of a place, among some that are by the numbers of the places.
func At(all [][]*Piece, place *flow.Place) []*Piece {
	if place.Number >= len(all) {
		return nil
	}
	return all[place.Number]
}

// Along returns all that a path from the root leads to, or nil for nothing.
func Along(m *limit.Meter, root *flow.Place, path flow.Path) *Piece {
	p := &Piece{Set: convex.Whole(root.Dim)}
	for _, leg := range path {
		r, isCounted := leg.Turns()
		if r = r.Carrying(p.Counts); isCounted {
			p.Counts++
		}
		image := r.Post(m, p.Set, leg.To.Invariant.Inserted(0, p.Counts))
		if image == nil {
			return nil
		}
		p.Set, p.Place = image.Set(m), leg.To
	}
	return p
}
