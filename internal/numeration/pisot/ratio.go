package pisot

import (
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/words"
)

// A ratio is N/D, for homogeneous rows on tracks of one system. D is positive on the set.
type ratio struct {
	*Oracle
	num, den exact.Vec
	system   *numeration.System
	least    exact.Vec // a member where D is
}

// Ratio returns the bound of a ratio of two homogeneous rows, on tracks of one system. If the
// denominator is not positive on the whole set, it returns a member that shows it instead.
func (o *Oracle) Ratio(num, den exact.Vec, mode Mode) (_ Bound, flaw exact.Vec) {
	one := exact.NewInt(1)
	lowest := o.Linear(algebraic.Numbers(den.Neg()), Mode{})
	switch {
	case lowest.Status == Empty:
		return lowest, nil
	case lowest.Status == Unbounded:
		return Bound{}, o.pose(algebraic.Numbers(den.Neg())).firstPositive()
	case den.Dot(lowest.Witness.With(one)).Sign() <= 0:
		return Bound{}, lowest.Witness
	}
	r := ratio{o, num, den, o.Systems[max(num.Linear().Leading(), den.Linear().Leading(), 0)], lowest.Witness}
	if mode.Limit {
		return r.limit(mode), nil
	}
	return r.supremum(mode), nil
}

// excess returns the question about N - λ·D.
func (r ratio) excess(lambda number) *question {
	return r.pose(minus(algebraic.Numbers(r.num), lambda, algebraic.Numbers(r.den)))
}

func (r ratio) at(member exact.Vec) number {
	x := member.With(exact.NewInt(1))
	return algebraic.Rational(r.num.Dot(x).Over(r.den.Dot(x)))
}

// asymptote returns the least λ for which N - λ·D is bounded above, as a bound that is approached, and the
// question about that. The bound is Empty if every λ will do, as D is bounded.
//
// It is Dinkelbach's method on the directions of lassos: λ rises, and simple lassos are finitely many.
func (r ratio) asymptote() (Bound, *question) {
	b, q := Bound{Status: Empty}, r.pose(algebraic.Numbers(r.den))
	l := q.play()
	if l == nil {
		q = r.excess(number{})
		l = q.play()
	}
	for ; l != nil; l = q.play() {
		direction := r.direction(l, r.system)
		n, d := algebraic.Dot(direction, algebraic.Numbers(r.num)), algebraic.Dot(direction, algebraic.Numbers(r.den))
		if d.IsZero() {
			return Bound{Status: Unbounded, Family: r.family(l)}, nil
		}
		b, q = Bound{Status: Approached, Value: algebraic.Exactly(n.Quo(d)), Family: r.family(l)}, r.excess(n.Quo(d))
	}
	return b, q
}

// supremum is the asymptote unless some member reaches that. Only the sign of N - λ·D is needed to
// tell, which is why the bound is exact in any degree. Above λ the questions are rational.
func (r ratio) supremum(mode Mode) Bound {
	b, q := r.asymptote()
	switch b.Status {
	case Unbounded:
		return b
	case Empty:
		return r.ascend(r.least)
	}
	least := algebraic.Whole(r.den.Dot(r.least.With(exact.NewInt(1))))
	enclosure := func(excess algebraic.Real) algebraic.Real {
		return algebraic.Real{Low: b.Value.Low, High: b.Value.Low.Add(excess.High.Quo(least))}
	}
	excess, _ := q.enclose(false, func(x algebraic.Real) bool {
		return x.High.Sign() < 0 || x.Low.Sign() > 0 || x.IsKnownTo(mode.Places) && enclosure(x).IsKnownTo(mode.Places)
	})
	switch {
	case excess.Value.Low.Sign() > 0:
		return r.ascend(q.firstPositive())
	case excess.Status == Attained && excess.Value.Low.IsZero():
		return Bound{Status: Attained, Value: b.Value, Witness: excess.Witness}
	case excess.Value.High.Sign() > 0:
		return Bound{Status: Undecided, Value: enclosure(excess.Value)}
	case excess.Status == Undecided && excess.Value.High.IsZero():
		b.Status = Undecided
	}
	return b
}

// ascend is Dinkelbach's method from a member whose ratio is above the asymptote. Only finitely
// many pairs of N and D have a greater one.
func (r ratio) ascend(member exact.Vec) Bound {
	for {
		value := r.at(member)
		b := r.Linear(r.excess(value).c, Mode{})
		if b.Value.Low.IsZero() {
			return Bound{Status: Attained, Value: algebraic.Exactly(value), Witness: member}
		}
		member = b.Witness
	}
}

// limit is the asymptote, unless a greater ratio belongs to a pair of N and D that infinitely many members share.
func (r ratio) limit(mode Mode) Bound {
	b, q := r.asymptote()
	switch {
	case r.IsFinite():
		return Bound{Status: Empty}
	case b.Status == Unbounded:
		return b
	case b.Status == Approached:
		q = r.excess(algebraic.Whole(b.Value.Low.Floor().Add(exact.NewInt(1))))
		q.play()
	}
	shared, _ := New(r.meter, r.sharing(q)).Ratio(r.num, r.den, Mode{Places: mode.Places})
	if shared.Status != Empty && (b.Status == Empty || shared.Value.High.Cmp(b.Value.Low) > 0) {
		b = Bound{Status: shared.Status, Value: shared.Value}
	}
	if b.Status == Empty {
		return Bound{Status: Diverges}
	}
	if value, ok := b.Value.Rat(); ok {
		if family := r.recurring(exact.Combine(value.Den(), r.num, value.Num().Neg(), r.den).Primitive()); family != nil {
			return Bound{Status: Attained, Value: b.Value, Family: family}
		}
	}
	return b
}

// sharing returns a graph of members whose N and D infinitely many share, with every such pair. The
// question is about N - μ·D, for a rational μ that leaves it bounded above.
//
// Long words with the same N and D start with paths that are tight for that and for -D, and pass a cycle.
// And as those terms are rational, every such path to a node is worth as much as any other.
func (r ratio) sharing(q *question) *words.Graph {
	other := r.pose(algebraic.Numbers(r.den.Neg()))
	other.play()
	for id, isTight := range other.isTight {
		q.isTight[id] = q.isTight[id] && isTight
	}
	for p, isTight := range other.isTightNode {
		q.isTightNode[p] = q.isTightNode[p] && isTight
	}
	type state struct {
		node   node
		isFree bool
	}
	type place = words.Place[state]
	starts := lists.Map(q.tightStarts(), func(p node) place { return place{Level: r.Level[p], State: state{p, false}} })
	t := q.top(true)
	return words.Explore(r.meter, r.Clock, r.Systems, starts, func(from place, add func([]int32, place)) {
		for _, id := range r.out[from.State.node] {
			if e := r.edges[id]; from.State.isFree || q.isTight[id] {
				add(r.rows[e.row], place{Level: r.Level[e.to], State: state{e.to, from.State.isFree || t.has[e.to]}})
			}
		}
	})
}
