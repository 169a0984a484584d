package flow

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

// Timed is the graph of a network.
type Timed struct {
	*network.Machine
	Places []*Place

	simplifier *simplify.Simplifier
	root       *Place
	byState    map[string]*Place
	stays      map[network.Stay]*Stay
	failures   map[*Stay]string
	flows      map[*formula.Formula]*Flow
	moves      map[*network.Effect][]*Move
	ends       map[end][]*Move
	key        []byte
}

// An end is a condition under which states are bad, and the error that this is, if any.
type end struct {
	condition *formula.Formula
	failure   string
}

// Init makes g the graph of a network and its question.
func (g *Timed) Init(m *limit.Meter, n *network.Network) {
	*g = Timed{
		Machine: network.NewMachine(m, n), byState: map[string]*Place{},
		stays: map[network.Stay]*Stay{}, failures: map[*Stay]string{}, flows: map[*formula.Formula]*Flow{},
		moves: map[*network.Effect][]*Move{}, ends: map[end][]*Move{},
	}
	g.simplifier = simplify.New(g.Builder, simplify.AllRules, simplify.ForSearch)
	g.root = &Place{Number: -1, Dim: len(g.Columns), Stay: new(Stay)}
	g.root.Whole = lists.Filter(lists.Indices(len(g.Columns)), g.IsWhole)
}

// Root implements [Graph].
func (g *Timed) Root() *Place { return g.root }

// Jumps implements [Graph].
func (g *Timed) Jumps(from *Place) iter.Seq[Jump] {
	return func(yield func(Jump) bool) {
		all := func(moves []*Move, to *Place) bool {
			return !slices.ContainsFunc(moves, func(m *Move) bool { return !yield(Jump{m, to}) })
		}
		effects := g.Starts
		if from != g.root {
			if !all(g.badAt(from), nil) || g.failures[from.Stay] != "" {
				return
			}
			if from.Flow != nil && !from.Sweeps() && !yield(Jump{from.Flow.Delay, from}) {
				return
			}
			effects = g.Moves(from.State)
		}
		for e, state := range effects {
			var to *Place
			if e.Failure == "" {
				to = g.place(state)
			}
			if !all(g.movesOf(e), to) {
				return
			}
		}
	}
}

// Dead returns the columns that have no bearing on what can happen from a place on.
func (g *Timed) Dead(at *Place) []int {
	isLive := make([]bool, at.Dim)
	for u := range g.Uses(at.State) {
		isLive[u.Column] = true
	}
	return lists.Filter(lists.Indices(at.Dim), func(i int) bool { return !isLive[i] })
}

func (g *Timed) badAt(at *Place) []*Move {
	condition, name, isError := g.Bad(at.State, g.failures[at.Stay])
	if condition.IsFalse() {
		return nil
	}
	moves, isKnown := g.ends[end{condition, name}]
	if !isKnown {
		for _, r := range cases(g.simplifier, g.Columns, condition, formula.Terms(g.Columns)) {
			moves = append(moves, &Move{Relation: r, Name: name, IsError: isError})
		}
		g.ends[end{condition, name}] = moves
	}
	return moves
}

func (g *Timed) movesOf(e *network.Effect) []*Move {
	moves, isKnown := g.moves[e]
	if !isKnown {
		for _, r := range cases(g.simplifier, g.Columns, e.Guard, e.Next) {
			moves = append(moves, &Move{Relation: r, Name: e.Title(), Effect: e, IsError: e.Failure != ""})
		}
		g.moves[e] = moves
	}
	return moves
}

// place returns that of a state, which it does not keep.
func (g *Timed) place(s network.State) *Place {
	g.key = s.AppendKey(g.key[:0])
	g.Meter.Spend(limit.NodeCost)
	p := g.byState[string(g.key)]
	if p == nil {
		g.Meter.Spend(limit.AtomCost + limit.ItemCost*len(s))
		p = &Place{Number: len(g.Places), Dim: g.root.Dim, State: slices.Clone(s), Whole: g.root.Whole, Stay: g.stay(s)}
		g.Places, g.byState[string(g.key)] = append(g.Places, p), p
	}
	return p
}

func (g *Timed) stay(s network.State) *Stay {
	stated := g.Stay(s)
	z := g.stays[stated]
	if z == nil {
		z = &Stay{Invariant: convex.RowsOf(g.Columns, stated.Invariant)}
		if g.stays[stated] = z; stated.Failure != "" {
			g.failures[z] = stated.Failure
		} else if stated.Rates != nil {
			if _, isKnown := g.flows[stated.Rates]; !isKnown {
				g.flows[stated.Rates] = newFlow(g.Meter, convex.RowsOf(g.Primed, stated.Rates), len(g.Primed), len(g.Columns))
			}
			z.Flow = g.flows[stated.Rates]
		}
	}
	return z
}

// newFlow returns that of some rates for the first n of so many columns, or nil if there is no such rate.
func newFlow(m *limit.Meter, rates convex.Rows, n, dim int) *Flow {
	allowed := convex.Whole(n).Cut(m, rates)
	if allowed == nil {
		return nil
	}
	// The inputs are the time d and the change w, of which each row on rates says the same times d.
	length := dim + 1 + n + 1
	guard := rates.Map(func(row exact.Vec) exact.Vec {
		return slices.Concat(make(exact.Vec, dim), exact.Vec{row.Last()}, row.Linear(), make(exact.Vec, 1))
	})
	update := convex.Selection(length-1, lists.Indices(dim))
	for i := range n {
		update[i][dim+1+i] = exact.NewInt(1)
	}
	f, rel := new(Flow), formula.Greater
	isDirection := func(g exact.Vec) bool { return !polyhedron.IsPoint(g) }
	if len(allowed.Lines)+len(rates.Strict) == 0 && !slices.ContainsFunc(allowed.Rays, isDirection) {
		rel = formula.GreaterEq
		f.Rays = lists.Map(allowed.Rays, func(rate exact.Vec) exact.Vec {
			return slices.Concat(rate.Linear(), make(exact.Vec, dim-n+1)).Primitive()
		})
	}
	guard.Require(exact.Unit(length, dim), rel)
	delay := convex.Relation{From: dim, Inputs: 1 + n, Guard: guard, Update: update}
	f.Delay = &Move{Relation: delay.Solved(m), Name: "wait", IsDelay: true}
	return f
}
