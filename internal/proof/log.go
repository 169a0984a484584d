// Package proof keeps the reasons of the engines, as steps that package clausal can check.
//
// An engine notes every step that it takes, of which the end as a rule needs few. Only those are written (write.go).
// Nothing here checks a step: a wrong one makes a certificate that is refused.
package proof

import (
	"cmp"
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Lit is a literal of the problem's table.
type Lit = clausal.Lit

// A Step is the number of one in its log, from 1. It stands for its clause.
type Step int32

// A Log has the steps about one problem. It serves one goroutine.
type Log struct {
	*clausal.Problem
	Meter *limit.Meter
	steps []Entry
	facts []Step // by symbol: the step that has settled it, or 0
	end   Step   // the first with no literal left, or 0
}

// An Entry is a step.
type Entry struct {
	Rule    string
	Lits    []Lit       // that it names
	Weights []exact.Int // of those, in a sum
	Hints   []Step      // of a chain
	Clause  []Lit       // sorted, and less the literals that facts denied then
}

// NewLog returns one in which the literals of a problem are facts.
func NewLog(m *limit.Meter, p *clausal.Problem) *Log {
	l := &Log{Problem: p, Meter: m, steps: make([]Entry, 1)}
	l.Whole(clausal.True)
	for _, given := range p.Given {
		l.add(Entry{Rule: clausal.Given, Lits: []Lit{given}})
	}
	return l
}

// Entry returns that of a step.
func (l *Log) Entry(s Step) *Entry { return &l.steps[s] }

// Fact returns the step that shows a literal for every member, or 0.
func (l *Log) Fact(lit Lit) Step {
	if at := int(lit.Symbol()); at < len(l.facts) && l.facts[at] != 0 && l.steps[l.facts[at]].Clause[0] == lit {
		return l.facts[at]
	}
	return 0
}

// Shows returns a step from which a literal follows, or 0.
func (l *Log) Shows(lit Lit) Step { return cmp.Or(l.Fact(lit), l.end) }

// Has reports whether the clause of a step has a literal.
func (l *Log) Has(s Step, lit Lit) bool {
	_, found := slices.BinarySearch(l.steps[s].Clause, lit)
	return found
}

// stated returns the clause of a step before facts are taken into account.
func (l *Log) stated(e *Entry) []Lit {
	switch e.Rule {
	case clausal.Part:
		return []Lit{-e.Lits[0], e.Lits[1]}
	case clausal.Whole:
		return append(clausal.Negated(l.Symbols[e.Lits[0]].Parts), e.Lits[0])
	case clausal.Sum:
		return clausal.Negated(e.Lits)
	}
	return slices.Clone(e.Lits)
}

func (l *Log) add(e Entry) Step {
	l.Meter.Spend(limit.NodeCost + len(e.Lits))
	clause := slices.DeleteFunc(l.stated(&e), func(lit Lit) bool { return l.Fact(-lit) != 0 })
	slices.Sort(clause)
	e.Clause = slices.Clone(slices.Compact(clause))
	s := Step(len(l.steps))
	switch l.steps = append(l.steps, e); len(e.Clause) {
	case 0:
		l.end = cmp.Or(l.end, s)
	case 1:
		at := int(e.Clause[0].Symbol())
		l.facts = append(l.facts, make([]Step, max(at+1-len(l.facts), 0))...)
		l.facts[at] = cmp.Or(l.facts[at], s)
	}
	return s
}

// Part says that a conjunction implies one of its parts.
func (l *Log) Part(whole, part Lit) Step {
	return l.add(Entry{Rule: clausal.Part, Lits: []Lit{whole, part}})
}

// Whole says that the parts of a conjunction imply it.
func (l *Log) Whole(whole Lit) Step { return l.add(Entry{Rule: clausal.Whole, Lits: []Lit{whole}}) }

// An Addend is a multiple of the inequality of a literal, with the form that its atom has. The sign of the weight does
// not count.
type Addend struct {
	Lit
	Weight exact.Int
}

// Sum says that some addends add up to a falsehood.
func (l *Log) Sum(addends ...Addend) Step {
	e := Entry{Rule: clausal.Sum, Lits: make([]Lit, 0, len(addends)), Weights: make([]exact.Int, 0, len(addends))}
	var divisor exact.Int
	for _, a := range addends {
		switch {
		case a.Weight.IsZero() || a.Lit == clausal.True:
		case a.Lit == clausal.False:
			return l.Fact(clausal.True)
		default:
			e.Lits, e.Weights = append(e.Lits, a.Lit), append(e.Weights, a.Weight.Abs())
			divisor = exact.GCD(a.Weight, divisor)
		}
	}
	for i := 0; i < len(e.Weights) && !divisor.IsOne(); i++ {
		e.Weights[i] = e.Weights[i].Div(divisor)
	}
	return l.add(e)
}

// Chain says that a clause follows from some steps by unit propagation, in their order. It keeps both lists.
func (l *Log) Chain(clause []Lit, hints []Step) Step {
	clause = slices.DeleteFunc(clause, func(lit Lit) bool { return l.Fact(-lit) != 0 })
	return l.add(Entry{Rule: clausal.Chain, Lits: clause, Hints: hints})
}

// Either joins a step that may suppose a literal to one that may suppose its negation.
func (l *Log) Either(lit Lit, ifSo, ifNot Step) Step {
	if !l.Has(ifNot, lit) {
		return ifNot
	}
	r := l.Resolve(ifSo)
	r.Cite(lit, func() Step { return ifNot })
	return r.Step()
}

// A Resolvent is a clause that loses one supposition after another, the latest first.
type Resolvent struct {
	log   *Log
	has   map[Lit]bool
	hints []Step
}

// Resolve starts from the clause of a step.
func (l *Log) Resolve(s Step) *Resolvent {
	return &Resolvent{l, lists.Set(l.steps[s].Clause), []Step{s}}
}

// Cite replaces a literal by what that rests on, if the clause supposes it. Only then does it ask for the reason.
func (r *Resolvent) Cite(lit Lit, reason func() Step) {
	if !r.has[-lit] {
		return
	}
	delete(r.has, -lit)
	s := reason()
	r.hints = append(r.hints, s)
	for _, other := range r.log.steps[s].Clause {
		if other != lit {
			r.has[other] = true
		}
	}
}

// Step ends the work, and returns the step of the clause.
func (r *Resolvent) Step() Step {
	if len(r.hints) == 1 {
		return r.hints[0]
	}
	slices.Reverse(r.hints)
	return r.log.Chain(slices.Sorted(maps.Keys(r.has)), r.hints)
}
