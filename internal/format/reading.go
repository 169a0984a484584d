package format

import (
	"slices"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A Reading gives the facets of a hull the rows that the author of its input would know. Beside equalities a facet has
// many rows, and the canonical one is seldom among those.
type Reading struct {
	equalities []exact.Vec          // canonical
	sparse     []exact.Vec          // as many, the input's own first
	own        map[string]exact.Vec // the input's inequalities, by the key of their canonical form
	bounds     map[string]exact.Vec // ± each variable, by that of the left side

	isList    bool // the input is just its rows, and has an integer
	isRounded bool // the reader may have tightened them
	stated    int  // how many of the equalities are its own
}

// NewReading returns that for a set which was made from an input, given the equalities of its hull. The input may be
// nil.
func NewReading(set *formula.Set, in *Input, equalities []exact.Vec) *Reading {
	r := &Reading{equalities: equalities, own: map[string]exact.Vec{}, bounds: map[string]exact.Vec{}}
	rows, isWhole, isWritten := in.Constraints(set)
	if in != nil && in.IsModel() { // the rows of its states are those of whichever method has found them
		rows, isWhole = nil, false
	}
	r.isRounded = !isWritten
	r.isList = isWhole && slices.ContainsFunc(set.Vars, func(v *formula.Var) bool { return !v.Real })
	var span []exact.Vec
	add := func(equality exact.Vec) {
		if span = polyhedron.Extend(span, equality); len(span) > len(r.sparse) {
			r.sparse = append(r.sparse, equality)
		}
	}
	isStated := map[string]bool{}
	for _, c := range rows {
		row := c.Row(set.Vars)
		isStated[row.Key()] = true
		if key := polyhedron.Reduce(row, equalities).Key(); c.Rel == formula.Equal || isStated[row.Neg().Key()] {
			add(row)
		} else if known := r.own[key]; known == nil || terms(row) < terms(known) {
			r.own[key] = row
		}
	}
	r.stated = len(span)
	for _, equality := range equalities {
		add(equality)
	}
	for i := 0; i < 2*len(set.Vars) && len(equalities) > 0; i++ {
		bound := exact.Unit(len(set.Vars)+1, len(set.Vars)-1-i/2).Scale(exact.NewInt(i%2*2 - 1))
		r.bounds[polyhedron.Reduce(bound, equalities).Linear().Primitive().Key()] = bound
	}
	return r
}

func terms(row exact.Vec) int {
	return lists.Count(row.Linear(), func(x exact.Int) bool { return !x.IsZero() })
}

// Equalities returns the text of those of the hull.
func (r *Reading) Equalities(names []string) []string {
	return linear.Constraints(&polyhedron.System{Equalities: r.sparse}, names, "")
}

// Facet returns the input's own row for a canonical one, or else a sparse row.
func (r *Reading) Facet(canonical exact.Vec) (row exact.Vec, isNew bool) {
	if row = r.own[canonical.Key()]; row != nil {
		return row, false
	}
	if bound := r.bounds[canonical.Linear().Primitive().Key()]; bound != nil && terms(canonical) > 1 {
		return r.like(canonical, bound), true
	}
	row = canonical
	for before := len(row); terms(row) < before; {
		before = terms(row)
		for _, equality := range r.sparse {
			row = thinned(row, equality)
		}
	}
	return row, true
}

// like returns the row of a facet that has a given left side.
func (r *Reading) like(canonical, side exact.Vec) exact.Vec {
	reduced := make([]exact.Rat, len(side))
	for i, x := range side {
		reduced[i] = x.Rat()
	}
	for _, equality := range r.equalities {
		factor := reduced[polyhedron.Pivot(equality)].Scale(exact.NewInt(1), equality[polyhedron.Pivot(equality)])
		for i, x := range equality {
			reduced[i] = reduced[i].Sub(factor.Mul(x.Rat()))
		}
	}
	j := canonical.Leading()
	constant := reduced[j].Scale(canonical.Last(), canonical[j]).Sub(reduced[len(side)-1])
	return polyhedron.AtMost(side.Linear(), constant.Neg())
}

// thinned returns a row plus the multiple of an equality that cancels most terms, if that leaves fewer.
func thinned(row, equality exact.Vec) exact.Vec {
	counts, most, gained := map[string]int{}, 0, 0
	var best exact.Rat
	for i, x := range equality.Linear() {
		switch {
		case x.IsZero():
		case row[i].IsZero():
			gained++
		default:
			ratio := row[i].Over(x)
			key := string(ratio.AppendKey(nil))
			if counts[key]++; counts[key] > most {
				best, most = ratio, counts[key]
			}
		}
	}
	if most <= gained {
		return row
	}
	return exact.Combine(best.Den(), row, best.Num().Neg(), equality).Primitive()
}

const newMark = "  (new)"

// constraints returns the lines of a system, and what is to be said of the input's formulation, or "".
func (r *Reading) constraints(names []string, p *polyhedron.System) (lines []string, remark string) {
	lines, news := r.Equalities(names), 0
	for i := r.stated; i < len(lines) && r.isList; i++ {
		lines[i] += newMark
	}
	for _, facet := range p.Inequalities {
		row, isNew := r.Facet(facet)
		if lines = append(lines, RowText(names, row)); isNew && r.isList {
			lines[len(lines)-1] += newMark
			news++
		}
	}
	switch {
	case !r.isList || news > 0:
		return lines, ""
	case r.stated < len(r.sparse):
		return lines, "no facet is new"
	case r.isRounded:
		return lines, "no facet is new: the formulation is ideal, once each row on integers is rounded"
	}
	return lines, "no facet is new: the formulation is ideal"
}
