package convex

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Relation leads from a vector x to an affine function of x and some real inputs u, if those satisfy its guard.
// It is never changed.
type Relation struct {
	From, Inputs int // the lengths of x and u
	Guard        Rows
	Update       polyhedron.Map
}

// Selection returns the map that keeps some columns of so many.
func Selection(dim int, columns []int) polyhedron.Map {
	return lists.Map(append(slices.Clip(columns), dim), func(i int) exact.Vec { return exact.Unit(dim+1, i) })
}

// Range returns the columns from first up to end.
func Range(first, end int) []int { return lists.Indices(end)[first:] }

// Solved returns r without the inputs that its equalities give, the last of them first.
func (r *Relation) Solved(m *limit.Meter) *Relation {
	if r.Inputs == 0 {
		return r
	}
	guard := Rows{slices.Clone(r.Guard.Equal), slices.Clone(r.Guard.Closed), slices.Clone(r.Guard.Strict)}
	update, kept := slices.Clone(r.Update), lists.Indices(r.From+r.Inputs+1)
	for column := r.From + r.Inputs - 1; column >= r.From; column-- {
		i := slices.IndexFunc(guard.Equal, func(row exact.Vec) bool { return !row[column].IsZero() })
		if i < 0 {
			continue
		}
		pivot := guard.Equal[i]
		if pivot[column].Sign() < 0 {
			pivot = pivot.Neg()
		}
		m.Spend(len(pivot))
		guard.Equal, kept = slices.Delete(guard.Equal, i, i+1), slices.Delete(kept, column, column+1)
		for _, rows := range [...][]exact.Vec{guard.Equal, guard.Closed, guard.Strict} {
			for j, row := range rows {
				if !row[column].IsZero() {
					rows[j] = exact.Eliminate(pivot[column], row, row[column], pivot)
				}
			}
		}
		for j, row := range update {
			if !row[column].IsZero() || !pivot[column].IsOne() { // they keep a common denominator
				update[j] = exact.Combine(pivot[column], row, row[column].Neg(), pivot)
			}
		}
	}
	pick := func(row exact.Vec) exact.Vec { return lists.Pick(row, kept) }
	return &Relation{r.From, len(kept) - 1 - r.From, guard.Map(pick), lists.Map(update, pick)}
}

// Carrying returns r on vectors that have n more columns in front, which stay as they are.
func (r *Relation) Carrying(n int) *Relation {
	if n == 0 {
		return r
	}
	z := &Relation{r.From + n, r.Inputs, r.Guard.Inserted(0, n), nil}
	for i := range n {
		z.Update = append(z.Update, exact.Unit(z.From+z.Inputs+1, i).Scale(r.Update[len(r.Update)-1].Last()))
	}
	z.Update = append(z.Update, lists.Map(r.Update, inserter(0, n))...)
	return z
}

// Post returns what r leads to from a set, as far as that satisfies some rows, or nil for nothing.
func (r *Relation) Post(m *limit.Meter, s *Set, within Rows) *Span {
	if s = s.Inserted(r.From, r.Inputs).Cut(m, r.Guard); s == nil {
		return nil
	}
	image := s.Span().Image(m, r.Update)
	if within.Holds(m, image) {
		return image
	}
	if s = s.Cut(m, within.Before(r.Update)); s == nil {
		return nil
	}
	return s.Span().Image(m, r.Update)
}

// On returns the guard and the next vector, given terms for x and u.
func (r *Relation) On(b *formula.Builder, terms []formula.Term) (guard *formula.Formula, next []formula.Term) {
	last := len(r.Update) - 1
	unit := exact.NewInt(1).Over(r.Update[last].Last())
	value := func(row exact.Vec) formula.Term { return formula.Row(row, terms).Scale(unit) }
	return r.Guard.On(b, terms), lists.Map(r.Update[:last], value)
}
