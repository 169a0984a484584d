package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Obligation is a claim about a set.
type Obligation struct {
	Set *formula.Set
	Claim
}

// Inductive returns what shows that each reachable state of a model is in the set for its location: that no rule leads
// out of those sets. If it is to be safe too, the rules that hold in bad states must lead nowhere.
func Inductive(m *limit.Meter, of *model.Model, invariant []*formula.Set, isSafe bool) (all []Obligation, _ error) {
	if len(invariant) != len(of.Locations) || isSafe && of.HasUnreadBad {
		return nil, errors.New("its invariant does not fit the model")
	}
	base := 0
	for l, set := range invariant {
		if base = cmp.Or(base, set.Base); len(set.Vars) != of.Dim(l) || set.System != nil || cmp.Or(set.Base, base) != base {
			return nil, fmt.Errorf("its invariant does not fit the location %.40q", of.Locations[l].Name)
		}
	}
	for _, rule := range of.Rules {
		if rule.To == model.Outside && !isSafe {
			continue
		}
		b, n := formula.NewBuilder(m), of.Dim(rule.From)
		vars := slices.Concat(of.NewState(b, rule.From), of.NewState(b, rule.To))
		terms := formula.Terms(vars)
		parts := []*formula.Formula{b.Import(rule.Relation, terms)}
		if rule.From != model.Outside {
			parts = append(parts, b.Import(invariant[rule.From], terms[:n]))
		}
		if rule.To != model.Outside {
			parts = append(parts, b.Not(b.Import(invariant[rule.To], terms[n:])))
		}
		set := formula.NewSet(automaton.DefaultNames(len(vars)), vars, b.And(parts...))
		set.Base = base
		all = append(all, Obligation{set, Empty})
	}
	return all, nil
}

// A Move is a rule and the state that it leads to, or else a loop. Its numbers are terms in the turns of the loops
// around it: the coefficient of each turn, from the outermost, and then a constant, with blanks between them.
type Move struct {
	Rule string `json:"rule,omitzero"`
	// State has a term for each variable. That of a loop is the state after some turns of its own.
	State []string `json:"state"`
	Times string   `json:"times,omitzero"`
	Body  []Move   `json:"body,omitzero"`
}

// Replay returns what shows that a run leads through the rules of a model from its start to a bad state.
// It does not take the turns of a loop one by one: no turn may be an exception.
func Replay(m *limit.Meter, of *model.Model, run []Move) ([]Obligation, error) {
	r := &replay{Builder: formula.NewBuilder(m), model: of, location: model.Outside, rules: map[string]*model.Rule{}}
	for i, rule := range of.Rules {
		r.rules[asInJSON(rule.Name)] = &of.Rules[i]
	}
	for _, move := range run {
		r.take(move)
	}
	if r.isBroken || !r.isOver {
		return nil, errors.New("its run does not lead from the start of the model to a bad state")
	}
	return r.all, nil
}

type replay struct {
	*formula.Builder
	model    *model.Model
	rules    map[string]*model.Rule
	location int
	state    []formula.Term
	turns    []*formula.Var
	ranges   []*formula.Formula // of those
	all      []Obligation

	isOver, isBroken bool
}

func (r *replay) take(move Move) {
	isLoop := len(move.Body) > 0
	if r.isBroken = r.isBroken || r.isOver || isLoop && move.Rule != "" || !isLoop && move.Times != ""; isLoop {
		r.loop(move)
		return
	}
	rule, next := r.rules[asInJSON(move.Rule)], r.terms(move.State...)
	if r.isBroken || rule == nil || rule.From != r.location || !r.fits(next, rule.To) {
		r.isBroken = true
		return
	}
	r.always(r.Import(rule.Relation, slices.Concat(r.state, next)))
	r.location, r.state, r.isOver = rule.To, next, rule.To == model.Outside
}

func (r *replay) loop(move Move) {
	times, turn, location := r.terms(move.Times)[0], r.NewVar(false), r.location
	r.isBroken = r.isBroken || !times.IsInteger()
	r.always(r.Sign(times, formula.Greater))
	r.turns = append(r.turns, turn)
	states := r.terms(move.State...)
	r.isBroken = r.isBroken || !r.fits(states, location)
	after := func(turns formula.Term) []formula.Term {
		shift := turns.Sub(turn.Term())
		return lists.Map(states, func(t formula.Term) formula.Term { return t.Add(shift.Scale(t.Coef(turn))) })
	}
	r.ranges = append(r.ranges, r.Sign(turn.Term(), formula.GreaterEq), r.Compare(turn.Term(), formula.Less, times))
	r.standsAt(after(formula.Term{}))
	r.state = states
	for _, inner := range move.Body {
		r.take(inner)
	}
	r.standsAt(after(turn.Term().Plus(exact.NewRat(1))))
	r.turns, r.ranges = r.turns[:len(r.turns)-1], r.ranges[:len(r.ranges)-2]
	r.state, r.isBroken = after(times), r.isBroken || r.isOver || r.location != location
}

// fits reports whether some terms are a state of a location at every turn.
func (r *replay) fits(state []formula.Term, location int) bool {
	return len(state) == r.model.Dim(location) && !slices.ContainsFunc(lists.Indices(len(state)), func(i int) bool {
		return !state[i].IsInteger() && !r.model.Locations[location].IsReal(i)
	})
}

func (r *replay) standsAt(state []formula.Term) {
	r.isBroken = r.isBroken || len(state) != len(r.state)
	for i := 0; i < len(state) && !r.isBroken; i++ {
		r.always(r.Compare(state[i], formula.Equal, r.state[i]))
	}
}

// always adds that a formula holds at every turn of the loops.
func (r *replay) always(f *formula.Formula) {
	turns, claim := slices.Clone(r.turns), Member(nil)
	if f.IsTrue() {
		return
	}
	if len(turns) > 0 {
		f, claim = r.And(append(slices.Clip(r.ranges), r.Not(f))...), Empty
	}
	r.all = append(r.all, Obligation{formula.NewSet(automaton.DefaultNames(len(turns)), turns, f), claim})
}

func (r *replay) terms(texts ...string) []formula.Term {
	return lists.Map(texts, func(text string) formula.Term {
		row, err := clausal.Numbers(r.Meter, strings.Fields(text))
		if err != nil || len(row) != len(r.turns)+1 {
			r.isBroken = true
			return formula.Term{}
		}
		t := formula.Constant(row[len(r.turns)])
		for i, turn := range r.turns {
			t = t.Add(turn.Term().Scale(row[i]))
		}
		return t
	})
}
