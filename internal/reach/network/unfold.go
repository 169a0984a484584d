package network

import (
	"cmp"
	"iter"
	"slices"
	"strconv"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
)

// An Unfolding is a part of a network as a model of rules, for the checker: a location for each of some discrete
// states, whose variables are the columns.
type Unfolding struct {
	*model.Model
	machine *Machine
	after   []*formula.Var
	places  map[string]int
}

// Unfold returns the locations of some states, with no rule yet.
func (k *Machine) Unfold(states []State) *Unfolding {
	u := &Unfolding{Model: &model.Model{HasBad: true}, machine: k, places: map[string]int{}}
	u.after = lists.Map(k.Columns, func(*formula.Var) *formula.Var { return k.NewVar(true) })
	for _, s := range states {
		u.include(s)
	}
	return u
}

// include gives a state a location, unless it has one.
func (u *Unfolding) include(s State) {
	if n := len(u.after); u.location(s) == model.Outside {
		u.places[string(s.AppendKey(nil))] = len(u.Locations)
		u.Locations = append(u.Locations, model.Location{
			Name: u.machine.Location(s), Variables: automaton.DefaultNames(n), Reals: slices.Repeat([]bool{true}, n),
		})
	}
}

// location returns that of a state, or Outside if there is none.
func (u *Unfolding) location(s State) int {
	if l, has := u.places[string(s.AppendKey(nil))]; has {
		return l
	}
	return model.Outside
}

// add adds the rule from a state to another, by which the columns get some values, and returns its name. Either may be
// nil. A state that has no location counts as bad.
func (u *Unfolding) add(from, to State, guard *formula.Formula, next []formula.Term) string {
	k, rule := u.machine, model.Rule{Name: strconv.Itoa(len(u.Rules)), From: u.location(from), To: u.location(to)}
	conjuncts := []*formula.Formula{guard}
	var vars []*formula.Var
	if from != nil {
		vars = k.Columns
	}
	if to != nil {
		values := map[*formula.Var]formula.Term{}
		for i, v := range u.after {
			values[k.Columns[i]] = v.Term()
			conjuncts = append(conjuncts, k.Compare(v.Term(), formula.Equal, next[i]))
		}
		conjuncts = append(conjuncts, k.Substitute(k.Stay(to).Invariant, values))
	}
	if rule.To != model.Outside {
		vars = slices.Concat(vars, u.after)
	}
	f := k.And(conjuncts...)
	f = k.Exists(lists.Filter(f.Free(), func(v *formula.Var) bool { return !slices.Contains(vars, v) }), f)
	rule.Relation = formula.NewSet(automaton.DefaultNames(len(vars)), vars, f)
	u.Rules = append(u.Rules, rule)
	return rule.Name
}

// from yields the moves from a state, or the starts if that is nil. An error leads to nil.
func (u *Unfolding) from(s State) iter.Seq2[*Effect, State] {
	moves := u.machine.Starts
	if s != nil {
		moves = u.machine.Moves(s)
	}
	return func(yield func(*Effect, State) bool) {
		for e, to := range moves {
			if e.Failure != "" {
				to = nil
			}
			if !yield(e, to) {
				return
			}
		}
	}
}

// Take adds the rule of the move with some key from a state, or from the start if that is nil, and the location that it
// leads to. It returns the name of the rule, or "" if there is no such move, the title of the move, and its state.
func (u *Unfolding) Take(s State, key string) (rule, title string, next State) {
	for e, to := range u.from(s) {
		if e.Key == key {
			if to != nil {
				u.include(to)
			}
			return u.add(s, to, e.Guard, e.Next), e.Title(), slices.Clone(to)
		}
	}
	return "", "", nil
}

// Delay adds the rule by which time passes at a state, so much unless that is nil, and returns its name.
func (u *Unfolding) Delay(at State, length *exact.Rat) string {
	k := u.machine
	time, next := k.NewVar(true).Term(), slices.Clone(k.terms)
	if length != nil {
		time = formula.Constant(*length)
	}
	copy(next, k.primed)
	rates, changes := cmp.Or(k.Stay(at).Rates, k.False), map[*formula.Var]formula.Term{}
	for i, v := range k.Primed {
		changes[v] = next[i].Sub(k.terms[i])
	}
	conjuncts, replacer := []*formula.Formula{k.Sign(time, formula.Greater)}, k.NewReplacer(changes)
	for _, atom := range rates.Operands(formula.And) {
		if atom.Kind == formula.Compare {
			atom = k.Compare(replacer.Term(atom.Form.Term), atom.Rel, time.Scale(atom.Bound))
		}
		conjuncts = append(conjuncts, atom)
	}
	rest := []*formula.Formula{k.Sign(time, formula.Equal)}
	for _, change := range lists.Map(k.Primed, func(v *formula.Var) formula.Term { return replacer.Term(v.Term()) }) {
		rest = append(rest, k.Sign(change, formula.Equal))
	}
	return u.add(at, at, k.Or(k.And(conjuncts...), k.And(rest...)), next)
}

// End adds the rule that holds in the bad states at one, and returns its name and theirs.
func (u *Unfolding) End(at State) (rule, name string) {
	bad, name, _ := u.machine.Bad(at, u.machine.Stay(at).Failure)
	return u.add(at, nil, bad, nil), name
}

// Close adds all the rules from the start, and from some states.
func (u *Unfolding) Close(states []State) {
	for _, s := range append([]State{nil}, states...) {
		if s != nil {
			u.Delay(s, nil)
			u.End(s)
		}
		for e, to := range u.from(s) {
			u.add(s, to, e.Guard, e.Next)
		}
	}
}
