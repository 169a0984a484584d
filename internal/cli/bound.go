package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/solve"
)

type boundJSON struct {
	request.ValueJSON
	Witness   *request.Assignment `json:"witness,omitempty"`
	Direction *request.Assignment `json:"direction,omitempty"`
	Pole      *request.Assignment `json:"pole,omitempty"`
	Family    *request.FamilyJSON `json:"family,omitempty"`
}

func (inv *invocation) optimize(operands []operand, maximize bool) error {
	term, given := "", len(operands) > 1
	if i := slices.IndexFunc(operands, func(o operand) bool { return !o.inline }); given && i >= 0 {
		term = strings.TrimPrefix(operands[i].text, " ")
		operands = slices.Delete(operands, i, i+1)
	}
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	goal, shown := format.ParseGoal(x.Set, term), len(x.Names)
	switch own := x.Input.Objective; {
	case given:
	case x.Input.Script != nil:
		return inv.followScript(x.Input, maximize)
	case own == nil:
		return errNoObjective
	case inv.onto != nil:
		return errors.New("--onto would take away variables of the file's objective; give an objective before the input")
	default:
		inv.noteSense(!own.Unstated && own.Maximize != maximize)
		goal = formula.Goal{Objective: cmp.Or(own.Set, x.Input.Set).Objective(own.Term)}
		if own.Set != nil {
			x, err = inv.shape(request.Subject{Set: own.Set, Input: x.Input}, slices.Concat(x.Names, own.Set.Names[len(x.Names):]))
		}
		if err != nil {
			return err
		}
	}
	goal.Maximize, goal.Limit = maximize, inv.limit
	bound, err := inv.solver.Bound(x.Set, goal)
	if err != nil {
		return err
	}
	inv.hint(x.Input, bound.Status == solve.Empty && !inv.limit)
	return inv.writeBound(bound.Names(x.Names[:shown]), bound, maximize)
}

var errNoObjective = errors.New("expected an objective before the input; this file has none of its own")

func (inv *invocation) noteSense(isOpposite bool) {
	if isOpposite {
		inv.warn("autohull: the file asks for the opposite sense; the command's is used")
	}
}

// followScript bounds the first objective in force at the end of a script, with a witness that is best for the others.
func (inv *invocation) followScript(in *format.Input, maximize bool) error {
	c := in.Script.End
	if err := c.Fault(); err != nil {
		return source.In(in.Name, err)
	}
	if len(c.Objectives) == 0 {
		return fmt.Errorf("%w in force at its end", errNoObjective)
	}
	inv.noteSense(c.Objectives[0].Maximize != maximize)
	x, err := inv.shape(request.Checked(in, c), listedNames(inv.names, nil))
	if err != nil {
		return err
	}
	bound, best, err := request.FirstBound(inv.solver, x, c, formula.Goal{Maximize: maximize, Limit: inv.limit})
	if err != nil {
		return err
	}
	inv.advise(best)
	return inv.writeBound(x.Named(), bound, maximize)
}

func (inv *invocation) advise(best request.Best) {
	if best.Advice != "" {
		inv.warn("autohull: " + best.Advice)
	}
}

// writeBound writes a bound, and of its points the first coordinates, which have these names.
func (inv *invocation) writeBound(names []string, b *solve.Bound, maximize bool) error {
	places := inv.solver.DecimalPlaces()
	report := boundJSON{
		request.NewValueJSON(b.Status, b.Value, places),
		request.Assign(names, b.Witness), request.Assign(names, b.Direction), request.Assign(names, b.Pole), request.NewFamilyJSON(b.Family),
	}
	if inv.wantsJSON() {
		return format.WriteJSON(&inv.result, report)
	}
	lines := request.ValueLines(b.Status, b.Value, places)
	switch {
	case b.Status == pisot.Diverges && maximize:
		lines[0] += " to minus infinity"
	case b.Status == pisot.Diverges:
		lines[0] += " to infinity"
	case b.Status == solve.Empty && inv.limit:
		lines[0] += ": the set is finite"
	case b.Status == solve.Attained && inv.limit:
		lines[0] += " infinitely often"
	case b.Status == pisot.Undecided:
		lines[0] += " whether attained"
	}
	fmt.Fprintln(&inv.result, strings.Join(append(lines, request.FamilyLines(b.Family, ident.ShowAll(names))...), "\n"))
	report.Witness.Show(&inv.result, "witness")
	report.Direction.Show(&inv.result, "direction")
	report.Pole.Show(&inv.result, "towards the pole")
	return nil
}
