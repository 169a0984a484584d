package solve

import (
	"errors"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/task/limit"
)

// An objective with the floor or the ceiling of an irrational term T is k·(round(T) + L) + c, for a k > 0
// and a linear L. Where L is whole it goes inside the rounding, which leaves one linear term to bound.
// If L has a denominator d, the set falls into d parts, on each of which L is whole but for a constant.

// A rounding is what such an objective has beside T + L.
type rounding struct {
	isCeiling bool
	scale     algebraic.Number   // k
	outside   []algebraic.Number // the coefficients of L
	constant  algebraic.Number   // c
}

// unround returns T + L and the rounding, or else the row of a term that has none.
func unround(term *formula.AlgebraicTerm) ([]algebraic.Number, *rounding) {
	if term.Factor.IsZero() {
		return term.Row, nil
	}
	n := len(term.Row) - 1
	r := &rounding{isCeiling: term.Factor.Sign() < 0, scale: term.Factor.Abs(), constant: term.Row[n]}
	inside := make([]algebraic.Number, n+1)
	for i, v := range term.Floored {
		inside[i] = v.Mul(algebraic.Small(term.Factor.Sign())) // -⌊x⌋ = ⌈-x⌉
	}
	for i, v := range term.Row[:n] {
		r.outside = append(r.outside, v.Quo(r.scale))
		inside[i] = inside[i].Add(r.outside[i])
	}
	return inside, r
}

// names reports whether there is a rounding, and L has a coordinate.
func (r *rounding) names(i int) bool { return r != nil && !r.outside[i].IsZero() }

// boundRounded is Bound for a goal with a rounding.
func (p *posed) boundRounded(m *limit.Meter, goal formula.Goal) (*Bound, error) {
	r, sense := p.rounding, algebraic.Small(1)
	if !goal.Maximize {
		sense = sense.Neg()
	}
	outside := make([]exact.Rat, len(p.kept))
	for i, v := range pick(r.outside, p.kept) {
		var isRational bool
		outside[i], isRational = v.Mul(sense).Rat()
		if !isRational {
			return nil, errors.New("beside a floor or a ceiling, the coefficients must be rational multiples " +
				"of its own; give the rounded term a track of the automaton")
		}
	}
	row := exact.Homogeneous(outside)
	best := &Bound{Status: Empty, Columns: p.kept}
	for residue := 0; exact.NewInt(residue).Cmp(row.Last()) < 0 && best.Status != Unbounded; residue++ {
		b, err := p.boundPart(m, goal, row, exact.NewInt(residue))
		if err != nil {
			return nil, err
		}
		if exceeds(b, best) {
			best = b
		}
	}
	if best.Status == Attained {
		best.Value = algebraic.Exactly(best.Value.Low.Mul(sense).Mul(r.scale).Add(r.constant))
	}
	return best, nil
}

// boundPart returns the upper bound of ±(round(T) + L) where d·(±L) has a residue modulo d. The sign is
// that of the goal's sense, and row has the coefficients of d·(±L), and then d.
func (p *posed) boundPart(m *limit.Meter, goal formula.Goal, row exact.Vec, residue exact.Int) (*Bound, error) {
	part, err := p.set.Where(m, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return b.Multiple(formula.Row(row.Linear().With(residue.Neg()), formula.Terms(vars)), row.Last()), nil
	})
	if err != nil {
		return nil, err
	}
	inside, fraction := slices.Clone(p.num), algebraic.Rational(residue.Over(row.Last()))
	inside[len(p.kept)] = inside[len(p.kept)].Sub(fraction)
	g, err := p.graphOf(m, part)
	if err != nil {
		return nil, err
	}
	mode := pisot.Mode{Limit: goal.Limit, Places: max(part.Options.DecimalPlaces(), usualPlaces)}
	found := pisot.New(m, g).Rounded(inside, p.rounding.isCeiling == goal.Maximize, mode)
	if found.Status == pisot.Undecided {
		return nil, errors.New("without its floor or ceiling the objective has a bound at or near a whole number, " +
			"and which way that rounds cannot be decided; ask for that bound instead")
	}
	found.Value = algebraic.Exactly(found.Value.Low.Add(fraction))
	return p.bound(g, found), nil
}

// exceeds reports whether one exact upper bound is above another.
func exceeds(x, y *Bound) bool {
	if x.Status == Attained && y.Status == Attained {
		return x.Value.Low.Cmp(y.Value.Low) > 0
	}
	rank := map[Status]int{Empty: 0, pisot.Diverges: 1, Attained: 2, Unbounded: 3}
	return rank[x.Status] > rank[y.Status]
}
