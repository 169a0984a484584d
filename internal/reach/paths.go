package reach

import (
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/step"
	"github.com/autohull/autohull/internal/smt/project"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// paths gathers states of one location, each of which the rules lead to as they were read.
type paths struct {
	*simplify.Simplifier
	model    *model.Model
	location int
	vars     []*formula.Var
	pieces   []*formula.Formula // on those
}

func newPaths(m *limit.Meter, source *model.Model, location int) *paths {
	s := simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)
	return &paths{Simplifier: s, model: source, location: location, vars: source.NewState(s.Builder, location)}
}

func (p *paths) set(f *formula.Formula) *formula.Set {
	return formula.NewSet(p.model.Locations[p.location].Variables, p.vars, f)
}

func (p *paths) all() *formula.Set { return p.set(p.Or(p.pieces...)) }

// A leg is a convex case of a rule, with no floor, between two copies of the states.
type leg struct {
	from, to []*formula.Var
	atoms    []*formula.Formula
}

// Only the last mostLegs of a run may vary, and its loops have at most longestLoop.
const mostLegs, longestLoop = 12, 4

// follow adds what the path of a run reaches, and returns a simple part of that, which has the furthest states.
func (p *paths) follow(run []step.Firing, beyond *formula.Set) *formula.Set {
	first := max(len(run)-mostLegs, 0)
	var state []exact.Rat
	if first > 0 {
		state = run[first-1].State
	}
	from := p.model.NewState(p.Builder, run[first].Rule.From)
	conjuncts := []*formula.Formula{p.At(formula.Terms(from), state)}
	var legs []leg
	for _, f := range run[first:] {
		l := p.leg(f, from, state)
		legs, conjuncts = append(legs, l), append(conjuncts, l.atoms...)
		from, state = l.to, f.State
	}
	p.add(p.And(conjuncts...), formula.Terms(from))
	for n := 1; n <= min(longestLoop, len(legs)); n++ {
		if run[len(run)-n].Rule.From == p.location && p.repeat(legs[len(legs)-n:], state, beyond) {
			return p.set(p.pieces[len(p.pieces)-1])
		}
	}
	return p.set(p.At(formula.Terms(p.vars), state))
}

// leg returns the case of a firing from a state.
func (p *paths) leg(f step.Firing, from []*formula.Var, state []exact.Rat) leg {
	l := leg{from: from, to: p.model.NewState(p.Builder, f.Rule.To)}
	terms := formula.Terms(slices.Concat(l.from, l.to))
	_, relation := symbolic.Opened(p.Simplifier, p.Import(f.Rule.Relation, terms))
	fired := p.And(relation, p.At(terms, slices.Concat(state, f.State)))
	point := search.New(p.Simplifier, simplify.Problem{Formula: fired}).Satisfy(p.Meter)
	if point == nil {
		panic(&limit.Fault{Message: "the run that was found does not replay on the model"})
	}
	atoms := project.Implicant(p.Builder, relation, point).Operands(formula.And)
	l.atoms, _ = symbolic.WithoutFloors(p.Builder, atoms, func(*formula.Var) bool { return true })
	return l
}

// add adds the values that some terms take on the solutions of a conjunction.
func (p *paths) add(f *formula.Formula, terms []formula.Term) {
	reduced := p.Reduce(simplify.Problem{Formula: f, Outputs: terms})
	conjuncts := []*formula.Formula{reduced.Formula}
	for i, t := range reduced.Outputs {
		conjuncts = append(conjuncts, p.Compare(p.vars[i].Term(), formula.Equal, t))
	}
	p.pieces = append(p.pieces, p.Exists(reduced.Vars(), p.And(conjuncts...)))
}

// repeat adds what any number of turns of a loop reach from a state, if two can each add the same and lead beyond.
//
// Its atoms are comparisons, and congruences that hold at two turns and so at all. So where they hold at the first turn
// and at a later one, they hold at all between.
func (p *paths) repeat(loop []leg, state []exact.Rat, beyond *formula.Set) bool {
	var atoms []*formula.Formula
	for _, l := range loop {
		atoms = append(atoms, l.atoms...)
	}
	turn, from, to := p.And(atoms...), formula.Terms(loop[0].from), formula.Terms(loop[len(loop)-1].to)
	vars := formula.Distinct(slices.Concat(turn.Free(), loop[0].from, loop[len(loop)-1].to))
	twins := map[*formula.Var]formula.Term{}
	for _, v := range vars {
		twins[v] = p.NewVar(v.Real).Term()
	}
	second := p.NewReplacer(maps.Clone(twins))
	conjuncts := []*formula.Formula{turn, second.Formula(turn), p.At(from, state)}
	var moves []*formula.Formula
	for i := range from {
		conjuncts = append(conjuncts, p.Compare(second.Term(from[i]), formula.Equal, to[i]),
			p.Compare(second.Term(to[i]).Sub(to[i]), formula.Equal, to[i].Sub(from[i])))
		moves = append(moves, p.Compare(to[i], formula.NotEqual, from[i]))
	}
	_, isBeyond := symbolic.Opened(p.Simplifier, p.Import(beyond, lists.Map(to, second.Term)))
	twice := p.And(append(conjuncts, isBeyond, p.Or(moves...))...)
	ahead := map[*formula.Var]formula.Term{}
	for _, v := range vars {
		ahead[v] = along(v.Term(), twins[v], farTurn)
	}
	point := lasting(p.Simplifier, twice, p.Substitute(turn, ahead))
	if point == nil {
		return false
	}
	turns, line := p.NewVar(false).Term(), map[*formula.Var]formula.Term{}
	for _, v := range vars {
		line[v] = turns.Scale(twins[v].At(point).Sub(point(v))).Plus(point(v))
	}
	later := p.NewReplacer(line)
	p.add(p.And(later.Formula(turn), p.Sign(turns, formula.GreaterEq)), lists.Map(to, later.Term))
	return true
}

// A loop that can take its farTurn is likely to have no end.
const farTurn = 1 << 20

// along returns the value at some turn of what has two others at the turns 0 and 1.
func along(first, second formula.Term, turn int) formula.Term {
	return first.Add(second.Sub(first).Scale(exact.NewRat(turn)))
}

// lasting returns a solution of the first turns of a loop, which also takes a far one if any does; or nil.
func lasting(s *simplify.Simplifier, first, far *formula.Formula) func(*formula.Var) exact.Rat {
	point := search.New(s, simplify.Problem{Formula: first}).Satisfy(s.Meter)
	if point == nil || formula.Evaluator(point).Holds(far) {
		return point
	} else if better := search.New(s, simplify.Problem{Formula: s.And(first, far)}).Satisfy(s.Meter); better != nil {
		return better
	}
	return point
}

// confined returns those of some vectors in which each Boolean is 0 or 1.
func (p *paths) confined(vectors *formula.Set) *formula.Set {
	conjuncts := []*formula.Formula{p.Import(vectors, formula.Terms(p.vars))}
	for i, x := range formula.Terms(p.vars) {
		if p.model.Locations[p.location].IsBool(i) {
			conjuncts = append(conjuncts, p.Sign(x, formula.GreaterEq), p.Bound(x, formula.LessEq, exact.NewRat(1)))
		}
	}
	return p.set(p.And(conjuncts...))
}
