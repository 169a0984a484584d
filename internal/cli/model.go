package cli

import (
	"errors"
	"fmt"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/reach"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// reach prints what it has proved even if a limit stops it. So a limit sets the status, and is no error.
func (inv *invocation) reach(operands []operand) error {
	if err := expect(operands, 1, "one model"); err != nil {
		return err
	}
	if inv.names != nil || inv.where != "" || inv.onto != nil {
		return errors.New("--names, --where and --onto shape the set at one location; use them with hull --at, or another command")
	}
	inv.wantsModel = true
	in, err := inv.load(operands[0], false)
	if err != nil {
		return err
	}
	if in.Model == nil {
		return fmt.Errorf("reach needs a model, in Horn clauses or a .spec or .fst file, but %s is a set in the format %s", in.Name, in.Format)
	}
	if err := inv.checkUse(in); err != nil {
		return err
	}
	only := model.Outside
	if inv.at != "" {
		only, err = request.Locate(in.Model, inv.at)
		if err != nil {
			return err
		}
	}
	r, err := request.NewReport(inv.solver, in.Model, inv.invariant, inv.writer.Name == "smt2")
	if err != nil {
		return err
	}
	inv.conclude(r)
	switch inv.writer.Name {
	case "smt2":
		err := r.WriteDefinitions(&inv.result)
		if errors.Is(err, limit.ErrReached) && r.Trace != nil {
			inv.warn("autohull: a bad state is reachable, and there are no definitions: " + err.Error())
			return nil
		}
		return err
	case "json":
		return r.WriteJSON(&inv.result, only)
	}
	return r.WriteText(&inv.result, only)
}

// conclude sets the status for a report, and says what stopped the work, and what else there is to be had.
func (inv *invocation) conclude(r *request.Report) {
	switch {
	case r.Trace != nil:
		inv.status = doesNotHold
	case !r.IsSettled():
		inv.status = limitReached
	}
	if r.Stopped != nil && r.Hulls == nil && r.Trace == nil {
		inv.warn("autohull: " + r.Stopped.Error())
	}
	if r.Hulls == nil && r.Definitions == nil && r.HasInvariant() && !inv.invariant && inv.writer.Name != "smt2" {
		inv.warn("autohull: --invariant gives an over-approximation")
	}
}

// asksForVerdict reports whether the answer of sat would be taken to say if a model is safe.
func (inv *invocation) asksForVerdict(in *format.Input) bool {
	if in.Model == nil || inv.at != "" {
		return false
	}
	return in.Questions != nil || inv.where == "" && (in.Model.HasBad || in.Model.HasUnreadBad)
}

// satVerdicts answers each question of a Horn script. Other models have no convention for sat.
func (inv *invocation) satVerdicts(in *format.Input) error {
	const advice = "to ask for a reachable state, name its location with --at"
	switch {
	case in.Questions == nil:
		return errors.New("sat does not say whether this model is safe; use reach for that, or " + advice)
	case inv.where != "" || inv.onto != nil:
		return errors.New("sat answers a Horn script as a Horn solver does; " + advice)
	}
	for _, q := range in.Questions {
		if err := inv.solveHorn(q); err != nil {
			return err
		}
		inv.settled = inv.result.Len()
	}
	return nil
}

// solveHorn answers as a Horn solver does.
func (inv *invocation) solveHorn(q format.Question) error {
	r, err := request.Explore(inv.solver, q.Model(), reach.Verdict)
	switch {
	case err != nil:
		return err
	case !r.HasVerdict():
		return r.Stopped
	}
	report := satJSON{Answer: "unsat"}
	if r.IsSafe != q.IsQuery {
		report.Answer = "sat"
	}
	if inv.wantsJSON() {
		return format.WriteJSON(&inv.result, report)
	}
	fmt.Fprintln(&inv.result, report.Answer)
	return nil
}

// locate gives an input that is a model its reachable set at the location of --at.
func (inv *invocation) locate(in *format.Input) (err error) {
	if in.Model != nil {
		in.Set, err = request.StatesAt(inv.solver, in.Model, inv.at, inv.wantsOnlyHull)
	}
	return err
}
