package network

import (
	"encoding/binary"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Effect is what some edges do together, given the discrete values that they read.
type Effect struct {
	Name    string
	Key     string           // tells it from the others at one state, in any machine
	Failure string           // the error to which they lead if the guard holds, or ""
	Guard   *formula.Formula // on the columns, and on Primed
	Next    []formula.Term   // by column

	changes []change
}

// Title returns the name of an effect, after its error if it has one.
func (e *Effect) Title() string {
	if e.Failure != "" {
		return e.Failure + ", in " + e.Name
	}
	return e.Name
}

// A change gives a new entry to a state.
type change struct{ at, to int32 }

// Starts yields the initial states. The guard of each effect says what holds there.
func (k *Machine) Starts(yield func(*Effect, State) bool) {
	locations, conditions := make([]int32, len(k.Processes)), make([]*Expr, len(k.Processes))
	var choose func(p int) bool
	count := 0
	choose = func(p int) bool {
		if p < len(k.Processes) {
			return !slices.ContainsFunc(k.Processes[p].Starts, func(s Start) bool {
				locations[p], conditions[p] = int32(s.Location), s.Condition
				return !choose(p + 1)
			})
		}
		s := k.stateAt(locations)
		e := &Effect{Name: "start", Key: strconv.Itoa(count), Next: k.terms}
		count++
		e.Guard, e.Failure = k.Holds(s, Of(And, append(conditions, k.Initial)...))
		for i, d := range k.Discretes {
			if column, isColumn := k.columnOf[i]; isColumn {
				e.Guard = k.And(e.Guard, k.Bound(k.terms[column], formula.Equal, d.Initial))
			}
		}
		return e.Guard.IsFalse() || yield(e, s)
	}
	choose(0)
}

// Moves yields those from a state that its discrete values allow, with the states that they lead to, which are lent.
func (k *Machine) Moves(s State) iter.Seq2[*Effect, State] {
	return func(yield func(*Effect, State) bool) {
		next := make(State, len(s))
		isCommitted := func(p int) bool { return k.sites[p][s[p]].Urgency == Committed }
		mustCommit := slices.ContainsFunc(lists.Indices(len(k.Processes)), isCommitted)
		take := func(edges []*link) bool {
			commits := func(e *link) bool { return isCommitted(e.process) }
			if len(edges) == 0 || mustCommit && !slices.ContainsFunc(edges, commits) {
				return true
			}
			return !slices.ContainsFunc(k.effectsOf(s, edges), func(e *Effect) bool {
				copy(next, s)
				for _, c := range e.changes {
					next[c.at] = c.to
				}
				return !yield(e, next)
			})
		}
		for p := range k.Processes {
			edges := k.sites[p][s[p]].edges
			for i, e := range edges {
				if !e.IsJoint && !take(edges[i:i+1]) {
					return
				}
			}
		}
		chosen := make([]*link, 0, len(k.Processes))
		for _, sync := range k.Syncs {
			if !k.choose(s, sync, chosen, take) {
				return
			}
		}
	}
}

// choose calls take with each way to add edges for some parts to those that have been chosen, until it reports false.
func (k *Machine) choose(s State, parts []Part, chosen []*link, take func([]*link) bool) bool {
	if len(parts) == 0 {
		return take(chosen)
	}
	k.Meter.Spend(limit.LookupCost)
	part := parts[0]
	edges := k.sites[part.Process][s[part.Process]].byEvent[part.Event]
	if edges == nil && part.IsWeak {
		return k.choose(s, parts[1:], chosen, take)
	}
	return !slices.ContainsFunc(edges, func(e *link) bool { return !k.choose(s, parts[1:], append(chosen, e), take) })
}

// effectsOf returns those that some edges may have at a state. It works each out once.
func (k *Machine) effectsOf(s State, edges []*link) []*Effect {
	k.key = k.key[:0]
	for _, e := range edges {
		k.key = binary.AppendUvarint(k.key, uint64(e.number))
		for _, i := range e.reads {
			k.key = binary.AppendUvarint(k.key, uint64(s[len(k.Processes)+i]))
		}
	}
	k.Meter.Spend(limit.ItemCost + len(k.key))
	effects, isKnown := k.effects[string(k.key)]
	if !isKnown {
		v := k.valuation(s)
		e := v.effect(edges)
		e.Key = strings.Join(lists.Map(edges, func(e *link) string { return strconv.Itoa(e.number) }), " ")
		for i, other := range v.errors {
			other.Name, other.Key, other.Next = e.Name, e.Key+" !"+strconv.Itoa(i), k.terms
		}
		effects = slices.DeleteFunc(append(v.errors, e), func(e *Effect) bool { return e.Guard.IsFalse() })
		k.effects[string(k.key)] = effects
	}
	return effects
}

// effect returns that of some edges where no counter leaves its range.
func (v *valuation) effect(edges []*link) *Effect {
	k := v.Machine
	e := &Effect{Name: strings.Join(lists.Map(edges, func(e *link) string { return e.name }), "+")}
	if event := edges[0].Event; event != "" {
		e.Name = event + "(" + e.Name + ")"
	}
	v.primed = slices.Clone(k.terms)
	for _, edge := range edges {
		for _, i := range edge.Sets {
			v.primed[i] = k.primed[i]
		}
	}
	e.Guard = v.holds(Of(And, lists.Map(edges, func(e *link) *Expr { return e.Guard })...))
	if v.failure != "" {
		return &Effect{Name: e.Name, Failure: v.failure, Guard: k.True, Next: k.terms}
	} else if e.Guard.IsFalse() {
		return e
	}
	v.terms, v.givens = v.primed, append(v.givens, e.Guard)
	for _, edge := range edges {
		v.run(edge.Do)
		e.changes = append(e.changes, change{int32(edge.process), int32(edge.To)})
		for _, i := range edge.reads {
			if k.Discretes[i].IsLocal {
				v.values[i] = k.Discretes[i].Initial
			}
			e.changes = append(e.changes, change{int32(len(k.Processes) + i), k.number(v.values[i])})
		}
	}
	e.Guard, e.Next, e.Failure = v.given(k.True), v.terms, v.failure
	return e
}
