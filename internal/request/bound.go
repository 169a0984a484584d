package request

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// A Sense says which bound is wanted.
type Sense uint8

// The senses.
const (
	AsStated Sense = iota // by the input, whose objective it is
	Maximize
	Minimize
)

// Kind returns that of the function of a stated sense.
func (s Sense) Kind() quasi.Kind {
	if s == Minimize {
		return quasi.Minimum
	}
	return quasi.Maximum
}

// Bound asks for the supremum or the infimum of an objective, or for its limit.
type Bound struct {
	// The objective is a text, or else a homogeneous row. With neither, it is the input's own.
	Text *string
	Row  []exact.Rat

	Sense   Sense
	IsLimit bool // as members leave every finite set
}

// An Optimum is a bound.
type Optimum struct {
	Notes
	*solve.Bound // or nil, if a limit has left only an enclosure
	Enclosure    *solve.Enclosure
	Names        []string // of the first coordinates of its points; the others are no variables of the set
	Places       int      // of an irrational value

	question Bound
	goal     formula.Goal
	set      *Subject      // that the goal is over
	script   *source.Check // whose objective it is, or nil
}

var errNoObjective = errors.New("expected an objective; this input has none of its own")

// pose returns an optimum that has yet to be found.
func (q Bound) pose(m *limit.Meter, x *Subject) (_ *Optimum, err error) {
	z := &Optimum{Places: x.Options.DecimalPlaces(), question: q}
	switch {
	case q.Text != nil:
		z.goal = format.ParseGoal(x.Set.Set, *q.Text)
	case q.Row != nil:
		z.goal.Objective, err = linearObjective(q.Row, len(x.Vars))
	case x.Input.Script != nil:
		z.script = x.Input.Script.End
		x, err = z.takeScript(m, x, z.script)
	default:
		x, err = z.takeOwn(m, x, q.Sense)
	}
	if err != nil {
		return nil, err
	}
	if q.Sense != AsStated {
		if z.script != nil {
			z.noteSense(q.Sense)
		}
		z.goal.Maximize = q.Sense == Maximize
	}
	z.goal.Limit, z.set = q.IsLimit, x
	return z, nil
}

// Answer is a [Question].
func (q Bound) Answer(m *limit.Meter, x *Subject) (*Optimum, error) {
	z, err := q.pose(m, x)
	if err != nil {
		return nil, err
	}
	x = z.set
	if q.IsLimit || x.Applies(plan.Words) {
		z.Bound, err = x.Bound(m, z.goal)
	} else {
		z.Bound, z.Enclosure, err = x.Enclose(m, z.goal)
	}
	if err != nil {
		return nil, err
	}
	if z.Enclosure != nil {
		z.Outcome, z.Names = Unsettled, x.Named()
		z.advise(z.Enclosure.Stopped.Error())
		return z, nil
	}
	if z.script != nil && !q.IsLimit && z.Status == solve.Attained {
		best, err := x.follow(m, z.script, z.Bound)
		if err != nil {
			return nil, err
		}
		z.Witness = best.member
		z.advise(best.advice)
	}
	_, isRational := z.Value.Rat()
	z.HasDecimals = z.Status.HasValue() && !isRational
	z.Names = z.Bound.Names(x.Named())
	z.advise(x.hint(z.Status == solve.Empty && !q.IsLimit))
	return z, nil
}

func linearObjective(row []exact.Rat, dim int) (formula.Objective, error) {
	if len(row) != dim+1 {
		return nil, fmt.Errorf("the objective has %d coefficients, and the set has %d variables", len(row)-1, dim)
	}
	return func(_ *formula.Builder, vars []*formula.Var) (num, den formula.Term, err error) {
		monomials := make([]formula.Monomial, dim)
		for i, v := range vars {
			monomials[i] = formula.Monomial{Var: v, Coef: row[i]}
		}
		return formula.Linear(monomials, row[dim]), formula.Constant(exact.NewRat(1)), nil
	}, nil
}

// noteSense warns if a sense is not that of the goal, which is the file's.
func (z *Optimum) noteSense(sense Sense) {
	if sense != AsStated && z.goal.Maximize != (sense == Maximize) {
		z.advise("the file asks for the opposite sense; the one that was given is used")
	}
}

var errCombined = errors.New("the file's objective is over its own set, and not over one that is made from others")

// takeOwn makes the objective of a file the goal, and returns the set that it is over.
func (z *Optimum) takeOwn(m *limit.Meter, x *Subject, sense Sense) (*Subject, error) {
	own := x.Input.Objective
	switch {
	case own == nil:
		return nil, errNoObjective
	case x.isRearranged:
		return nil, errors.New("--onto would take away variables of the file's objective; give an objective")
	case own.Set != nil && x.isCombined:
		return nil, errCombined
	}
	z.goal = formula.Goal{Objective: cmp.Or(own.Set, x.Input.Set).Objective(own.Term), Maximize: own.Maximize}
	if !own.Unstated {
		z.noteSense(sense)
	}
	if own.Set == nil {
		return x, nil
	}
	over := x.Input.subject(own.Set)
	over.unnamed = len(own.Set.Vars) - len(x.Input.Set.Vars)
	return x.shaping.replay(m, over)
}

// takeScript makes the first objective of a check the goal, and returns the set that has the values of them all.
func (z *Optimum) takeScript(m *limit.Meter, x *Subject, c *source.Check) (*Subject, error) {
	switch {
	case c.Refusal != nil:
		return nil, source.In(x.Input.Name, c.Refusal)
	case len(c.Objectives) == 0:
		return nil, fmt.Errorf("%w in force at its end", errNoObjective)
	case x.isCombined:
		return nil, errCombined
	}
	x, err := x.shaping.replay(m, x.Input.subjectOf(c.Models(m)))
	if err == nil {
		z.goal = formula.Goal{Objective: x.objective(0), Maximize: c.Objectives[0].Maximize}
	}
	return x, err
}

type boundJSON struct {
	ValueJSON
	Witness   *Assignment `json:"witness,omitempty"`
	Direction *Assignment `json:"direction,omitempty"`
	Pole      *Assignment `json:"pole,omitempty"`
	Family    *FamilyJSON `json:"family,omitempty"`
}

func (z *Optimum) Write(w io.Writer, f *format.Format) error {
	if z.Enclosure != nil {
		return z.writeEnclosure(w, f)
	}
	report := boundJSON{
		ValueJSON: newValueJSON(z.Status, z.Value, z.Places),
		Witness:   Assign(z.Names, z.Witness),
		Direction: Assign(z.Names, z.Direction),
		Pole:      Assign(z.Names, z.Pole),
		Family:    NewFamilyJSON(z.Family),
	}
	lines := valueLines(z.Status, z.Value, z.Places)
	lines[0] += z.qualifier()
	lines = append(lines, familyLines(z.Family, ident.ShowAll(z.Names))...)
	lines = append(lines, report.Witness.line("witness"), report.Direction.line("direction"))
	return writeShort(w, f, report, append(lines, report.Pole.line("towards the pole"))...)
}

// qualifier returns what follows the status in the text.
func (z *Optimum) qualifier() string {
	switch {
	case z.Status == pisot.Diverges && z.goal.Maximize:
		return " to minus infinity"
	case z.Status == pisot.Diverges:
		return " to infinity"
	case z.Status == solve.Empty && z.goal.Limit:
		return ": the set is finite"
	case z.Status == solve.Attained && z.goal.Limit:
		return " infinitely often"
	case z.Status == pisot.Undecided:
		return " whether attained"
	}
	return ""
}
