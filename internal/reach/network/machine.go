package network

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Machine gives a network its meaning, one discrete state at a time, in formulas on its columns. Those are the reals,
// then the tallies, and then perhaps the counters: discrete variables that would make the discrete states too many.
// It serves one goroutine.
type Machine struct {
	*Network
	*formula.Builder
	Columns []*formula.Var
	Primed  []*formula.Var // by real: its new value in a guard, and its derivative in rates

	terms, primed []formula.Term                        // of those
	rates         map[*formula.Formula]*formula.Formula // all, by those that are stated
	columnOf      map[int]int                           // by discrete variable, for those that are one
	tallies       []*formula.Var
	numbers       []exact.Rat // that discrete variables have had
	numbered      map[string]int32
	sites         [][]site // by process and location
	always        []Use    // by the question
	effects       map[string][]*Effect
	key           []byte
}

// A site is a location, with what is known of it beforehand.
type site struct {
	*Location
	edges   []*link
	byEvent map[string][]*link // the joint ones
	uses    []Use
	// These are nil until they are needed, and the first stays so if it reads a discrete variable.
	invariant, rates *formula.Formula
}

// A link is an edge, with what is known of it beforehand.
type link struct {
	*Edge
	name    string
	process int
	number  int
	reads   []int // the discrete variables that it may read or write
}

// NewMachine returns one that reports its work to m.
func NewMachine(m *limit.Meter, n *Network) *Machine {
	k := &Machine{Network: n, Builder: formula.NewBuilder(m), columnOf: map[int]int{}}
	k.numbered, k.effects = map[string]int32{}, map[string][]*Effect{}
	tallies, counters := n.columns()
	if !n.HasCounters {
		counters = nil
	}
	for _, i := range slices.Concat(tallies, counters) {
		k.columnOf[i] = len(n.Reals) + len(k.columnOf)
	}
	newReal := func(int) *formula.Var { return k.NewVar(true) }
	k.Columns = lists.Map(lists.Indices(len(n.Reals)+len(k.columnOf)), newReal)
	k.tallies = k.Columns[len(n.Reals):][:len(tallies)]
	k.Primed = lists.Map(lists.Indices(len(n.Reals)), newReal)
	k.terms, k.primed, k.rates = formula.Terms(k.Columns), formula.Terms(k.Primed), map[*formula.Formula]*formula.Formula{}
	edges := 0
	for p := range n.Processes {
		k.sites = append(k.sites, make([]site, len(n.Processes[p].Locations)))
		for l := range k.sites[p] {
			k.sites[p][l] = k.newSite(p, l, edges)
			edges += len(k.sites[p][l].edges)
		}
	}
	k.findUses()
	return k
}

func (k *Machine) newSite(p, l, first int) site {
	process := &k.Processes[p]
	s := site{Location: &process.Locations[l], byEvent: map[string][]*link{}}
	for i := range s.Edges {
		k.Meter.Spend(limit.NodeCost)
		e := &link{Edge: &s.Edges[i], process: p, number: first + i}
		if e.name = s.Name + "->" + process.Locations[e.To].Name; len(k.Processes) > 1 {
			e.name = process.Name + ":" + e.name
		}
		e.reads = e.Guard.variables(Variable)
		eachStatement(e.Do, func(s Statement) {
			e.reads = append(e.reads, Of(And, s.Target, s.Value).variables(Variable)...)
		})
		slices.Sort(e.reads)
		e.reads = slices.Compact(e.reads)
		if s.edges = append(s.edges, e); e.IsJoint {
			s.byEvent[e.Event] = append(s.byEvent[e.Event], e)
		}
	}
	return s
}

func (k *Machine) valuation(s State) *valuation {
	n := len(k.Processes)
	v := &valuation{Machine: k, locations: s[:n], terms: k.terms, primed: k.primed}
	v.values = lists.Map(s[n:], func(i int32) exact.Rat { return k.numbers[i] })
	return v
}

// A Stay says what holds while the discrete state stays the same.
type Stay struct {
	Invariant *formula.Formula // with the horizon of the question
	Rates     *formula.Formula // on Primed, or nil if no time passes
	Failure   string           // an error that it is to be there, or ""
}

// Stay returns that of a state.
func (k *Machine) Stay(s State) Stay {
	v := k.valuation(s)
	var invariants, rates []*formula.Formula
	isUrgent := false
	for p, l := range v.locations {
		at := &k.sites[p][l]
		invariant := at.invariant
		if invariant == nil {
			if invariant = v.holds(at.Invariant); !at.Invariant.Has(Variable, Element) && v.failure == "" {
				at.invariant = invariant
			}
		}
		if at.rates == nil {
			at.rates = v.holds(at.Rates)
		}
		invariants, rates = append(invariants, invariant), append(rates, at.rates)
		isUrgent = isUrgent || at.Urgency != Patient
	}
	stay := Stay{Invariant: k.And(append(invariants, k.horizon(s))...), Failure: v.failure}
	if v.failure != "" {
		stay.Invariant = k.True
	} else if !isUrgent {
		stay.Rates, stay.Failure = k.completed(k.And(rates...))
	}
	return stay
}

// completed returns the rates that some locations state, with those of the reals that they leave out.
func (k *Machine) completed(stated *formula.Formula) (rates *formula.Formula, failure string) {
	if rates = k.rates[stated]; rates == nil {
		all := []*formula.Formula{stated}
		for i, x := range k.Reals {
			if x.Kind == Parameter {
				all = append(all, k.Sign(k.primed[i], formula.Equal))
			} else if x.Kind == Clock && !stated.Has(k.Primed[i]) {
				all = append(all, k.Bound(k.primed[i], formula.Equal, exact.NewRat(1)))
			}
		}
		rates = k.And(all...)
		k.rates[stated] = rates
	}
	isOfClocks := !slices.ContainsFunc(k.Reals, func(x Real) bool { return x.Kind == Analog })
	if isOfClocks && (stated.IsFalse() || len(stated.Operands(formula.And)) > len(stated.Free())) {
		return nil, "error: a clock has two rates at once"
	}
	return rates, ""
}

// Holds returns a condition at a state, or else the error that it is to ask.
func (k *Machine) Holds(s State, condition *Expr) (f *formula.Formula, failure string) {
	v := k.valuation(s)
	if f = v.holds(condition); v.failure != "" {
		return k.True, v.failure
	}
	return v.given(f), ""
}

// horizon returns that of the question at a state.
func (k *Machine) horizon(s State) *formula.Formula {
	if k.Question == nil || k.Question.Horizon == nil {
		return k.True
	}
	return k.valuation(s).holds(k.Question.Horizon)
}

// Bad returns the condition under which the states at one are bad, and the name of that, given the failure of its stay.
func (k *Machine) Bad(s State, failure string) (condition *formula.Formula, name string, isError bool) {
	if failure != "" {
		return k.True, failure, true
	} else if k.Question == nil {
		return k.False, "", false
	}
	condition, failure = k.Holds(s, k.Question.Bad)
	return condition, cmp.Or(failure, k.Question.Name), failure != ""
}
