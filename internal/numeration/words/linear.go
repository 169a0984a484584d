package words

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// A linear test is about a·x + b, for tracks of one system. Its states are the prefixes of a·x.
//
// A comparison is decided once the prefix outweighs all that may follow. At a periodic level that
// must hold for any number of turns, and does if it holds for the lead with room for the rests. So an open
// state has a bounded lead, and its conjugates are bounded anyway: the states are finitely many.
type linear struct {
	*numeration.Ruler
	meter   *limit.Meter
	row     exact.Vec        // a and b
	rel     formula.Relation // of a·x + b, or of its remainder, to 0
	modulus exact.Int        // or 0 for a comparison

	least, most exact.Int        // the k digits to come add between these multiples of |Uₖ|
	room        algebraic.Number // for b and the rests

	prefixes []numeration.Prefix
	states   map[Place[string]]int32
	steps    map[step]int32 // that have been taken
}

type step struct {
	state int32
	level int
	digit int64
}

// newLinear returns a test for the words of g. Some coefficient must not be 0.
func newLinear(m *limit.Meter, g *Graph, row exact.Vec, modulus exact.Int, rel formula.Relation) *linear {
	s := g.Systems[row.Leading()]
	t := &linear{
		Ruler: numeration.NewRuler(s, g.Clock), meter: m, row: row, rel: rel, modulus: modulus,
		states: map[Place[string]]int32{}, steps: map[step]int32{},
	}
	var size exact.Int
	for _, a := range row.Linear() {
		size = size.Add(a.Abs())
		if a.Sign() > 0 {
			t.most = t.most.Add(a)
		} else {
			t.least = t.least.Add(a)
		}
	}
	if s.Negative || g.hasNegativeDigit() {
		t.least, t.most = size.Neg(), size
	}
	t.room = t.Tail(g.Preperiod).Scale(size.Mul(exact.NewInt(s.Highest + 1))).Add(algebraic.Whole(row.Last().Abs()))
	return t
}

func (g *Graph) hasNegativeDigit() bool {
	return slices.ContainsFunc(g.Out, func(out []Edge) bool {
		return slices.ContainsFunc(out, func(e Edge) bool { return slices.Min(e.Row) < 0 })
	})
}

func (t *linear) start(level int) int32 { return t.state(level, t.Start(level)) }

func (t *linear) next(state int32, from, to int, row []int32) int32 {
	var digit exact.Int
	for track, a := range t.row.Linear() {
		digit = digit.Add(a.Mul(exact.NewInt(row[track])))
	}
	small, fits := digit.Int64()
	key := step{state, to, small}
	next, isKnown := t.steps[key]
	if !isKnown || !fits {
		next = t.state(to, t.Advance(t.prefixes[state], from, to, digit))
	}
	if fits {
		t.steps[key] = next
	}
	return next
}

func (t *linear) state(level int, x numeration.Prefix) int32 {
	t.meter.Spend(len(x) * (limit.NodeCost + limit.NumberCost(x[0].BitLen())))
	if !t.modulus.IsZero() {
		for i, v := range x {
			x[i] = v.Mod(t.modulus)
		}
	}
	key := Place[string]{level, x.Key()}
	state, isKnown := t.states[key]
	if !isKnown {
		state = int32(len(t.prefixes))
		if sign, isDecided := t.decide(level, x); isDecided {
			state = verdict(t.rel.Holds(sign))
		} else {
			t.prefixes = append(t.prefixes, x)
		}
		t.states[key] = state
	}
	return state
}

// decide returns the sign that every word with a prefix ends with, if it can tell.
func (t *linear) decide(level int, x numeration.Prefix) (sign int, isDecided bool) {
	value := x[0].Add(t.row.Last())
	switch {
	case !t.modulus.IsZero():
		return value.Mod(t.modulus).Sign(), level == 0
	case level == 0:
		return value.Sign(), true
	}
	centre, unit := algebraic.Whole(value), algebraic.Whole(t.Weight(level).Abs())
	var room algebraic.Number
	if t.Clock.IsPeriodic(level) {
		t.meter.Spend(limit.AtomCost * len(x))
		centre, unit = t.LeadOf(x), t.Lead(level).Abs()
		room = t.room
	}
	switch {
	case centre.Add(unit.Scale(t.least)).Cmp(room) > 0:
		return 1, true
	case centre.Add(unit.Scale(t.most)).Cmp(room.Neg()) < 0:
		return -1, true
	}
	return 0, false
}

// On returns the words of g whose members satisfy an equation, given as a homogeneous row on tracks of one system.
func (g *Graph) On(m *limit.Meter, equation exact.Vec) *Graph {
	switch {
	case equation.IsZero():
		return g
	case equation.Linear().IsZero():
		return &Graph{Clock: g.Clock, Systems: g.Systems}
	}
	return g.filter(m, newLinear(m, g, equation, exact.Int{}, formula.Equal))
}
