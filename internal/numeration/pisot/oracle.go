// Package pisot finds the exact bounds of linear terms and of ratios on an automaton in number
// systems whose weights grow as the powers of a Pisot number β.
//
// There the value of c·x after a digit is no function of that before it, so Bellman and Ford's
// algorithm is of no use. But each weight is a lead, which grows by a factor in Q(β) with each
// turn of the clock, and a rest, which decays. That splits a long word in two:
//
//   - High up only the leads matter. The best are those of a discounted game, and a word that
//     strays from the best moves loses more than anything below can make up (leads.go).
//   - The low digits are swept from the end, in exact numbers, until that is so (sweep.go).
//
// What remains is the sum of the rests along the best moves (rests.go). It is exact where all
// those paths have the same sum, as they do for a rational c, and in degree 2, where it is a
// second game. Otherwise it is enclosed as closely as is asked.
package pisot

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/policy"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{
	Name: "bounding the objective", Unit: "digits",
	Advice: "try smaller coefficients and moduli in --where, or for an enclosure fewer --digits",
}

type (
	number = algebraic.Number
	node   = words.Node
	game   = policy.Game[number]
)

// A Status says what kind of bound an objective has.
type Status string

// The kinds of bound.
const (
	Attained   Status = "attained" // for a limit, by infinitely many members
	Approached Status = "approached"
	Undecided  Status = "undecided" // which of those two
	Unbounded  Status = "unbounded"
	Diverges   Status = "diverges" // for a limit: the objective tends to infinity the other way
	Empty      Status = "empty"    // for a limit, the set is finite
)

// HasValue reports whether a bound of this kind is a number.
func (s Status) HasValue() bool { return s == Attained || s == Approached || s == Undecided }

// A Bound is the supremum of an objective, or its upper limit.
type Bound struct {
	Status  Status
	Value   algebraic.Real
	Witness exact.Vec // a member that attains a supremum
	Family  *Family   // otherwise, members along which the objective tends to the bound, if such are known
}

// A Family is the members with the words Prefix Loopᵏ Suffix, for every k ≥ 0.
type Family struct{ Prefix, Loop, Suffix words.Word }

// Word returns the word of the member with k loops.
func (f *Family) Word(k int) words.Word {
	return slices.Concat(f.Prefix, slices.Repeat(f.Loop, k), f.Suffix)
}

// A Mode says which bound is wanted.
type Mode struct {
	Limit  bool // the upper limit as members leave every finite set
	Places int  // of an enclosure
}

// An Oracle answers for one graph, which has no leading zeros. It serves one goroutine.
type Oracle struct {
	*words.Graph
	meter  *limit.Meter
	rulers map[*numeration.System]*numeration.Ruler

	edges     []edge
	rows      [][]int32
	out, in   [][]int32 // by node: edges
	isEndless []bool    // by node: it starts an infinite path
}

type edge struct {
	from, to node
	row      int32
}

// New returns the oracle of a graph.
func New(m *limit.Meter, g *words.Graph) *Oracle {
	m.Enter(&phase)
	o := &Oracle{
		Graph: g, meter: m, rulers: map[*numeration.System]*numeration.Ruler{},
		out: make([][]int32, g.Len()), in: make([][]int32, g.Len()),
	}
	var rows numeration.Dictionary
	for from, out := range g.Out {
		m.Spend(limit.NodeCost * len(out))
		for _, e := range out {
			id := int32(len(o.edges))
			o.edges = append(o.edges, edge{node(from), e.To, rows.Number(e.Row)})
			o.out[from], o.in[e.To] = append(o.out[from], id), append(o.in[e.To], id)
		}
	}
	o.rows = rows.Lists
	o.isEndless = numeration.BelowCycles(g.Sources())
	return o
}

func (o *Oracle) ruler(s *numeration.System) *numeration.Ruler {
	if o.rulers[s] == nil {
		o.rulers[s] = numeration.NewRuler(s, o.Clock)
	}
	return o.rulers[s]
}

// endsTurn reports whether an edge between periodic levels leads to the next lower turn of the clock.
func (o *Oracle) endsTurn(e edge) bool { return o.Level[e.to] >= o.Level[e.from] }

// wordOf returns the word of a path.
func (o *Oracle) wordOf(path []int32) words.Word {
	return lists.Map(path, func(e int32) []int32 { return o.rows[o.edges[e].row] })
}

// Linear returns the bound of c·x + d, given as c and d in one list. The tracks whose coefficients are
// not 0 must have one system, or else only integer bases, and the numbers must lie in its field.
func (o *Oracle) Linear(c []number, mode Mode) Bound {
	q := o.pose(c)
	if l := q.play(); l != nil {
		return Bound{Status: Unbounded, Family: o.family(l)}
	}
	b, climbed := q.enclose(mode.Limit, func(x algebraic.Real) bool { return x.IsKnownTo(mode.Places) })
	if b.Status == Undecided && climbed.beatsEveryMember(b.Value.Low, mode.Limit) {
		b.Status = Approached
	}
	return b
}

// recurring returns a family of members that satisfy some equations, if infinitely many do.
func (o *Oracle) recurring(equations ...exact.Vec) *Family {
	g := o.Graph
	for _, equation := range equations {
		g = g.On(o.meter, equation)
	}
	on := New(o.meter, g)
	i := slices.IndexFunc(g.Initial, func(q node) bool { return on.isEndless[q] })
	if i < 0 {
		return nil
	}
	stem, loop := policy.Lasso(g.Initial[i], func(q node) (int32, node) {
		id := on.out[q][slices.IndexFunc(on.out[q], func(e int32) bool { return on.isEndless[on.edges[e].to] })]
		return id, on.edges[id].to
	})
	return on.family(&lasso{stem, loop})
}

// solveGame returns a game, solved. Its moves are by node, and the discount is the inverse of the base.
func (o *Oracle) solveGame(base, discount number, moves [][]automaton.Edge, payoffs []policy.Payoff[number]) *game {
	g := &game{
		Meter: o.meter, Cost: cost, Payoffs: payoffs, Base: base, Discount: discount,
		Float: number.Float, States: automaton.State(len(moves)),
		Moves: func(q automaton.State) []automaton.Edge { return moves[q] },
	}
	g.Solve()
	return g
}

// cost returns the steps of a sum or a product with x.
func cost(x number) int { return limit.AtomCost + limit.NumberCost(x.BitLen()) }

// A lasso is a path from a start, and a loop at its end.
type lasso struct{ stem, loop []int32 }

func (o *Oracle) family(l *lasso) *Family {
	return &Family{o.wordOf(l.stem), o.wordOf(l.loop), o.Exit(o.edges[l.loop[0]].from)}
}

// direction returns the leads of a lasso's members on the tracks of one system, up to a positive factor,
// and 0 on the others.
func (o *Oracle) direction(l *lasso, s *numeration.System) []number {
	r, z := o.ruler(s), make([]number, len(o.Systems))
	// sums returns what a path adds on a track, and the factor on what came before it.
	sums := func(path []int32, track int) (sum, factor number) {
		factor = algebraic.Small(1)
		for _, id := range path {
			e := o.edges[id]
			o.meter.Spend(limit.AtomCost)
			if o.endsTurn(e) {
				sum, factor = sum.Mul(r.Growth), factor.Mul(r.Growth)
			}
			sum = sum.Add(r.Lead(o.Level[e.to]).Scale(exact.NewInt(o.rows[e.row][track])))
		}
		return sum, factor
	}
	for track, own := range o.Systems {
		if own == s {
			head, _ := sums(l.stem, track)
			round, factor := sums(l.loop, track)
			z[track] = head.Mul(factor.Sub(algebraic.Small(1))).Add(round)
		}
	}
	return z
}
