package transition

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A set of states is a minimal automaton with variable i on track i. In an image, that is on track
// 2i, and its next value beside it.

// A Relation is a transition as automata. It has tracks only for the next values that differ from the old.
//
// A single automaton would have a carry for each of them at once. So it is a list of small ones, and an
// old value is forgotten as soon as the rest do not need it.
type Relation []stage

type stage struct {
	*dfa.DFA
	forgotten []int // the tracks that go after it
}

// stageSize is the number of states up to which conjuncts share a stage, as each stage costs a product.
const stageSize = 400

// Compile returns the relation of a transition.
func (s *System) Compile(m *limit.Meter, t *Transition) Relation {
	b := formula.NewBuilder(m)
	vars, u := b.NewIntegers(2*max(t.Parameters, len(t.Update))), b.NewIntegers(t.Inputs())
	var x, next []formula.Term
	for i := range t.Parameters {
		x = append(x, vars[2*i].Term())
	}
	for i := range t.Update {
		next = append(next, vars[2*i+1].Term())
		if t.Keeps(i) {
			next[i] = x[i]
		}
	}
	conjuncts := slices.Clone(simplified(b, u, t.leads(b, append(x, formula.Terms(u)...), next)))
	// The guard comes first, and then each next value with what is said of it.
	rank := func(f *formula.Formula) (last int) {
		for track, v := range vars {
			if track%2 == 1 && f.Has(v) {
				last = track
			}
		}
		return last
	}
	slices.SortStableFunc(conjuncts, func(f, g *formula.Formula) int { return rank(f) - rank(g) })
	r := Relation{{DFA: dfa.Constant(s.Base, true)}}
	for _, f := range conjuncts {
		r = r.with(m, s.States(m, vars, f))
	}
	for i := range t.Parameters {
		if t.Keeps(i) {
			continue
		}
		last := len(r) - 1
		for last > 0 && !slices.Contains(r[last].Tracks(), dfa.Track{ID: 2 * i}) {
			last--
		}
		r[last].forgotten = append(r[last].forgotten, 2*i)
	}
	return r
}

// Escapes reports whether a rule, as it was read, leads from one of some states to one that is not among some others.
// It uses no transition, and so checks what those have given.
func (s *System) Escapes(m *limit.Meter, rule *model.Rule, from, to *dfa.DFA) bool {
	if from.IsEmpty() {
		return false
	}
	b, n := formula.NewBuilder(m), s.Dim(rule.From)
	vars := b.NewIntegers(2 * max(n, s.Dim(rule.To)))
	tracks := lists.Map(lists.Indices(n), func(i int) int { return 2 * i })
	for i := range s.Dim(rule.To) {
		tracks = append(tracks, 2*i+1)
	}
	relation := func() *formula.Formula { return b.Import(rule.Relation, formula.Terms(lists.Pick(vars, tracks))) }
	isStated := lists.Set(relation().Operands(formula.And))
	for i := range min(n, s.Dim(rule.To)) { // a value that stays needs one track
		if isStated[b.Compare(vars[2*i].Term(), formula.Equal, vars[2*i+1].Term())] {
			tracks[n+i] = 2 * i
		}
	}
	r := Relation{{DFA: dfa.Constant(s.Base, true)}}
	for _, f := range simplified(b, nil, simplify.New(b, simplify.AllRules, simplify.ForAutomata).Lower(relation())) {
		r = r.with(m, s.States(m, vars, f))
	}
	steps := from.Renamed(func(i int) int { return tracks[i] })
	for _, stage := range r {
		steps = dfa.And(m, steps, stage.DFA)
	}
	return !dfa.And(m, steps, dfa.Not(to.Renamed(func(i int) int { return tracks[n+i] }))).IsEmpty()
}

// simplified returns the conjuncts of ∃hidden. f, for an automaton.
func simplified(b *formula.Builder, hidden []*formula.Var, f *formula.Formula) []*formula.Formula {
	return simplify.New(b, simplify.AllRules, simplify.ForAutomata).Formula(b.Exists(hidden, f)).Parts(formula.And)
}

// with returns r with one more conjunct.
func (r Relation) with(m *limit.Meter, x *dfa.DFA) Relation {
	last := &r[len(r)-1]
	if last.Len() == 0 || last.Len() <= stageSize && x.Len() <= stageSize {
		if both := dfa.And(m, last.DFA, x); both.Len() <= max(stageSize, x.Len()) {
			last.DFA = both
			return r
		}
	}
	return append(r, stage{DFA: x})
}

// Image returns the states that some lead to.
func (r Relation) Image(m *limit.Meter, states *dfa.DFA) *dfa.DFA {
	states = states.Renamed(func(i int) int { return 2 * i })
	for _, s := range r {
		if s.Len() > 0 || s.IsEmpty() {
			states = dfa.And(m, states, s.DFA)
		}
		for _, track := range s.forgotten {
			states = dfa.Project(m, states, track)
		}
	}
	return states.Renamed(func(track int) int { return track / 2 })
}

// Before returns a firing of t from one of some states to a given one. There must be one.
func (s *System) Before(m *limit.Meter, t *Transition, states *dfa.DFA, next exact.Vec) Firing {
	if d, isTranslation := t.Shift(); isTranslation && t.Inputs() == 0 {
		return Firing{t, next.Minus(one, d), nil, next}
	}
	if t.Loop != nil && t.Inputs() == 1 {
		if point := t.turnsBefore(m, states, next); point != nil {
			return Firing{t, point[:t.Parameters], point[t.Parameters:t.Dim], next}
		}
	}
	b := formula.NewBuilder(m)
	vars := b.NewIntegers(t.Dim)
	conjuncts := simplified(b, vars[t.Parameters:], t.leads(b, formula.Terms(vars), Constants(next)))
	z := Firing{Transition: t, X: make(exact.Vec, t.Parameters), Next: next}
	given := 0 // variables, by an equation each
	for _, g := range conjuncts {
		if g.Kind == formula.Compare && g.Rel == formula.Equal && len(g.Free()) == 1 {
			z.X[slices.Index(vars, g.Free()[0])] = g.Bound.Num()
			given++
		}
	}
	if given != t.Parameters {
		z.X = dfa.Common(m, states, s.States(m, vars, conjuncts...), t.Parameters)
	}
	if t.Inputs() > 0 {
		z.U = t.InputsBetween(m, z.X, next)
	}
	return z
}

// turnsBefore is a short cut of Before, for a loop with no other input. It returns the point (x, k, 1) if the most
// turns that the loop can have taken will do, or one of the fewest, and otherwise nil.
func (t *Transition) turnsBefore(m *limit.Meter, states *dfa.DFA, next exact.Vec) exact.Vec {
	const fewest = 8 // each costs one walk, where Before would build an automaton

	back := t.Loop.Step.Linear().Neg().With(one).With(exact.Int{}) // what one more turn does to x and k
	end := next.With(exact.Int{}).With(one)
	var tries []exact.Int
	for _, row := range t.Inequalities {
		if growth := row.Dot(back); growth.Sign() > 0 {
			tries = []exact.Int{slices.MinFunc(append(tries, row.Dot(end).Neg().Div(growth)), exact.Int.Cmp)}
		}
	}
	for i := range fewest {
		tries = append(tries, exact.NewInt(i+1))
	}
	for _, k := range tries {
		m.Spend(limit.ScanCost((t.Dim + 1) * len(t.Inequalities)))
		if point := end.Minus(k.Neg(), back); t.Holds(point) && states.Contains(m, point) {
			return point
		}
	}
	return nil
}
