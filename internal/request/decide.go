package request

import (
	"io"
	"slices"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/synth"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// A Verdict says whether a claim holds.
type Verdict struct {
	Notes
	Counterexample *Assignment // or nil
	Space          string      // of that, if there are several

	command    string       // that has asked, if it has certificates
	exceptions []*solve.Set // to the claim: all, if they are empty, and else the one with the counterexample
}

// decide looks for a member of some sets of exceptions.
func decide(m *limit.Meter, command string, exceptions []*solve.Set, of ...*Subject) (*Verdict, error) {
	v := &Verdict{command: command}
	for _, set := range exceptions {
		member, err := set.Member(m)
		if err != nil {
			return nil, err
		}
		if v.exceptions = append(v.exceptions, provable(set, of...)); member != nil {
			v.Outcome, v.Counterexample = Refuted, Assign(set.Names, member)
			v.exceptions = v.exceptions[len(v.exceptions)-1:]
			break
		}
	}
	return v, nil
}

func newVerdict(holds bool) *Verdict {
	if holds {
		return &Verdict{}
	}
	return &Verdict{Notes: Notes{Outcome: Refuted}}
}

// Holds reports whether the claim does.
func (v *Verdict) Holds() bool { return v.Outcome == Answered }

func (v *Verdict) text() string {
	if v.Holds() {
		return "holds"
	}
	return "does not hold"
}

type verdictJSON struct {
	Holds          bool        `json:"holds"`
	Space          string      `json:"space,omitempty"`
	Counterexample *Assignment `json:"counterexample,omitempty"`
}

func (v *Verdict) Write(w io.Writer, f *format.Format) error {
	report := verdictJSON{v.Holds(), v.Space, v.Counterexample}
	return writeShort(w, f, report, v.text(), spaceLine(v.Space), v.Counterexample.line("counterexample"))
}

// Valid asks whether a set has every vector in the range of its variables.
func Valid(m *limit.Meter, x *Subject) (*Verdict, error) {
	return decide(m, "valid", []*solve.Set{x.missing(m)}, x)
}

// missing returns the vectors in the range of the variables that are not in the set.
func (x *Subject) missing(m *limit.Meter) *solve.Set {
	x = x.Whole(m)
	return x.confined(m, x.Set.Complement(m))
}

// Compare asks whether a set is in another, or else whether they are equal.
type Compare struct {
	Other      *Subject
	IsEquality bool
	Shape      Shape // applies to both, once their variables have been matched
}

// Answer is a [Question].
func (q Compare) Answer(m *limit.Meter, x *Subject) (*Verdict, error) {
	exceptions, err := q.exceptions(m, x)
	if err != nil {
		return nil, err
	}
	if q.IsEquality {
		return decide(m, "equal", exceptions, x, q.Other)
	}
	return decide(m, "subset", exceptions, x, q.Other)
}

// exceptions returns the first set less the second, and for an equality the second less the first too.
func (q Compare) exceptions(m *limit.Meter, x *Subject) ([]*solve.Set, error) {
	sets, err := q.matched(m, [2]*Subject{x, q.Other})
	if err == nil && q.IsEquality {
		sets[0], sets[1], err = solve.Match(m, sets[0], sets[1])
	}
	var all []*solve.Set
	for i := 0; err == nil && (i == 0 || i == 1 && q.IsEquality); i++ {
		all = append(all, nil)
		all[i], err = sets[i].Combine(m, solve.Difference, sets[1-i])
	}
	return all, err
}

// matched returns the sets under the same names, and shaped. Beside a script, a bare formula takes the range of its
// Booleans too.
func (q Compare) matched(m *limit.Meter, given [2]*Subject) (sets [2]*solve.Set, err error) {
	var whole [2]*Subject
	for i := range whole {
		if whole[i], err = q.withBooleans(m, given[i], given[1-i]); err != nil {
			return sets, err
		}
	}
	if sets[0], sets[1], err = solve.MatchAs(m, q.Shape.Names, whole[0].Set, whole[1].Set); err != nil {
		return sets, err
	}
	for i, set := range sets {
		if whole[i].Bare != nil {
			set = whole[1-i].confined(m, set)
		}
		x, err := whole[i].Combined(set).Shaped(m, Shape{Where: q.Shape.Where, Onto: q.Shape.Onto})
		if err != nil {
			return sets, err
		}
		sets[i] = x.Set
	}
	return sets, nil
}

// withBooleans returns one of the sets with those of its script. Under a projection, those that it does not name and
// the other input lacks go at once, so that they need no match.
func (q Compare) withBooleans(m *limit.Meter, x, other *Subject) (*Subject, error) {
	all := x.AllNames()
	if q.Shape.Onto == nil || len(all) == len(x.Names) {
		return x.Whole(m), nil
	}
	wanted := slices.Concat(x.Names, other.AllNames(), q.Shape.Onto(all))
	isSpare := func(name string) bool { return !slices.Contains(wanted, name) }
	return x.Project(m, slices.DeleteFunc(slices.Clone(all), isSpare))
}

// Contains asks whether a point is a member.
type Contains struct{ Point []exact.Rat }

// Answer is a [Question].
//
// On the border of an automaton's set, a run never settles, and a decimal has too long a period to follow. But such
// a border is as a rule a plane. So a long run shares the steps with a search for the set's formula.
func (q Contains) Answer(m *limit.Meter, x *Subject) (*Verdict, error) {
	if len(q.Point) != len(x.Names) && len(q.Point) == len(x.AllNames()) {
		x = x.Whole(m)
	}
	var holds, holdsOfFormula bool
	var err error
	evaluate := func(t *task.Task) bool {
		holds, err = x.Contains(t.Meter(), q.Point)
		return true
	}
	offers := plan.Offers{plan.Words: evaluate, plan.Evaluation: evaluate}
	if slices.ContainsFunc(q.Point, func(v exact.Rat) bool { return !v.IsInt() }) && x.Formula.DependsOnBase() {
		offers[plan.Recovery] = func(t *task.Task) bool {
			found, err := synth.Formula(t.Meter(), x.Set)
			if err == nil {
				holdsOfFormula, err = x.Options.Prepare(found).Contains(t.Meter(), q.Point)
			}
			return err == nil
		}
	}
	if plan.Contains.Race(m, x.Offer(offers)) == plan.Recovery {
		return newVerdict(holdsOfFormula), nil
	}
	return newVerdict(holds), err
}
