package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A set of states is a minimal automaton with variable i on track i. In an image, that is on track
// 2i, and its next value beside it.

// A relation is a piece as automata. It has tracks only for the next values that differ from the old.
//
// A single automaton would have a carry for each of them at once. So it is a list of small ones, and an
// old value is forgotten as soon as the rest do not need it.
type relation []stage

type stage struct {
	*dfa.DFA
	forgotten []int // the tracks that go after it
}

// stageSize is the number of states up to which conjuncts share a stage.
const stageSize = 400

func (p *piece) relation(m *limit.Meter, base int) relation {
	b := formula.NewBuilder(m)
	vars, u := newVars(b, 2*max(p.sources, len(p.update))), newVars(b, p.inputs)
	var terms []formula.Term
	var old []int // the tracks to forget
	for i := range p.sources {
		terms = append(terms, vars[2*i].Term())
		if !p.keeps(i) {
			old = append(old, 2*i)
		}
	}
	terms = append(terms, formula.Terms(u)...)
	conjuncts := []*formula.Formula{p.on(b, terms)}
	for i, t := range p.after(terms) {
		if !p.keeps(i) && (p.isFree == nil || !p.isFree[i]) {
			conjuncts = append(conjuncts, b.Compare(vars[2*i+1].Term(), formula.Equal, t))
		}
	}
	conjuncts = slices.Clone(simplify.New(b, simplify.AllRules, simplify.ForAutomata).Formula(b.Exists(u, b.And(conjuncts...))).Parts(formula.And))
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
	r := relation{{DFA: dfa.Constant(base, true)}}
	for _, f := range conjuncts {
		r = r.with(m, compile.Restrict(m, dfa.Constant(base, true), vars, f))
	}
	for _, track := range old {
		last := len(r) - 1
		for last > 0 && !slices.Contains(r[last].Tracks(), dfa.Track{ID: track}) {
			last--
		}
		r[last].forgotten = append(r[last].forgotten, track)
	}
	return r
}

// keeps reports whether variable i of the next state is the same as of this one.
func (p *piece) keeps(i int) bool {
	return i < p.sources && i < len(p.update) && p.update[i].Cmp(exact.Unit(p.width(), i)) == 0
}

// with returns r with one more conjunct.
func (r relation) with(m *limit.Meter, x *dfa.DFA) relation {
	last := &r[len(r)-1]
	if last.Len() == 0 || last.Len() <= stageSize && x.Len() <= stageSize {
		if both := dfa.And(m, last.DFA, x); both.Len() <= max(stageSize, x.Len()) {
			last.DFA = both
			return r
		}
	}
	return append(r, stage{DFA: x})
}

// image returns the states that some lead to.
func (r relation) image(m *limit.Meter, states *dfa.DFA) *dfa.DFA {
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

// before returns one of some states that a piece leads from to a given one, and its inputs. There must be one.
func (p *piece) before(m *limit.Meter, states *dfa.DFA, next exact.Vec) (x, u exact.Vec) {
	next = slices.Clone(next)
	for i, isFree := range p.isFree {
		if isFree {
			next[i] = exact.Int{}
		}
	}
	if d, isTranslation := p.shift(); isTranslation && p.inputs == 0 {
		return next.Minus(one, d), nil
	}
	if p.loop != nil && p.inputs == 1 {
		if x, k := p.turnsBefore(m, states, next); x != nil {
			return x, exact.Vec{k}
		}
	}
	b := formula.NewBuilder(m)
	vars := newVars(b, p.width()-1)
	f := b.And(p.on(b, formula.Terms(vars)), equal(b, p.after(formula.Terms(vars)), constants(next)))
	f = simplify.New(b, simplify.AllRules, simplify.ForAutomata).Formula(b.Exists(vars[p.sources:], f))
	conjuncts := f.Parts(formula.And)
	isValue := func(g *formula.Formula) bool {
		return g.Kind == formula.Compare && g.Rel == formula.Equal && len(g.Free()) == 1
	}
	values := slices.DeleteFunc(slices.Clone(conjuncts), func(g *formula.Formula) bool { return !isValue(g) })
	if len(values) == p.sources {
		x = make(exact.Vec, p.sources)
		for _, g := range values {
			x[slices.Index(vars, g.Free()[0])] = g.Bound.Num()
		}
	} else {
		x = dfa.Common(m, states, compile.Restrict(m, dfa.Constant(states.Base(), true), vars, conjuncts...), p.sources)
	}
	if p.inputs > 0 {
		u = p.inputsBetween(m, x, next)
	}
	return x, u
}

// turnsBefore is before for a loop with no other input, if the most turns that it can have taken will do, or one of the fewest.
func (p *piece) turnsBefore(m *limit.Meter, states *dfa.DFA, next exact.Vec) (x exact.Vec, k exact.Int) {
	const few = 8
	back := p.loop.step.Linear().Neg().With(one).With(exact.Int{}) // what one more turn does to x and k
	end, tries := next.With(exact.Int{}).With(one), []exact.Int{}
	for _, row := range p.inequalities {
		if growth := row.Dot(back); growth.Sign() > 0 {
			tries = []exact.Int{slices.MinFunc(append(tries, row.Dot(end).Neg().Div(growth)), exact.Int.Cmp)}
		}
	}
	for i := range few {
		tries = append(tries, exact.NewInt(i+1))
	}
	for _, k := range tries {
		m.Spend(limit.ScanCost(p.width() * len(p.inequalities)))
		if point := end.Minus(k.Neg(), back); p.holds(point) && states.Contains(m, point) {
			return point[:p.sources], k
		}
	}
	return nil, k
}
