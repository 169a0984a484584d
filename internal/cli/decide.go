package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/solve"
)

type satJSON struct {
	Answer  string              `json:"answer"`
	Witness *request.Assignment `json:"witness,omitempty"`
}

func (inv *invocation) sat(operands []operand) error {
	if err := expect(operands, 1, "one input"); err != nil {
		return err
	}
	in, err := inv.load(operands[0], false)
	if err == nil {
		err = inv.checkUse(in)
	}
	switch {
	case err != nil:
		return err
	case inv.asksForVerdict(in):
		return inv.satVerdicts(in)
	}
	if err := inv.locate(in); err != nil {
		return err
	}
	for _, c := range in.Checks() {
		if err := inv.answerCheck(in, c); err != nil {
			return err
		}
		inv.settled = inv.result.Len()
	}
	return nil
}

// answerCheck answers one check-sat. A script's own requests take the place of the
// witness, unless flags have changed the variables that they are about.
func (inv *invocation) answerCheck(in *format.Input, c *format.Check) error {
	x, err := inv.shape(request.Checked(in, c), listedNames(inv.names, nil))
	if err != nil {
		return err
	}
	best, err := request.Follow(inv.solver, x, c)
	if err != nil {
		return err
	}
	inv.advise(best)
	report := satJSON{"sat", request.Assign(x.Named(), best.Member)}
	if best.Member == nil {
		report.Answer = "unsat"
	}
	if inv.wantsJSON() {
		return format.WriteJSON(&inv.result, report)
	}
	fmt.Fprintln(&inv.result, report.Answer)
	if c.Asks() && inv.onto == nil {
		return c.Respond(&inv.result, best.Member, best.Optima)
	}
	report.Witness.Show(&inv.result, "witness")
	return nil
}

type verdictJSON struct {
	Holds          bool                `json:"holds"`
	Counterexample *request.Assignment `json:"counterexample,omitempty"`
}

func (inv *invocation) verdict(holds bool, counterexample *request.Assignment) error {
	text := "holds"
	if !holds {
		text, inv.status = "does not hold", doesNotHold
	}
	if inv.wantsJSON() {
		return format.WriteJSON(&inv.result, verdictJSON{holds, counterexample})
	}
	fmt.Fprintln(&inv.result, text)
	counterexample.Show(&inv.result, "counterexample")
	return nil
}

// whole is one, but the Booleans of a script are variables too.
func (inv *invocation) whole(operands []operand) (request.Subject, error) {
	x, err := inv.one(operands)
	if err != nil {
		return x, err
	}
	return x.Whole(inv.solver)
}

func (inv *invocation) valid(operands []operand) error {
	x, err := inv.whole(operands)
	if err != nil {
		return err
	}
	missing, err := x.Missing(inv.solver)
	if err != nil {
		return err
	}
	return inv.verdict(missing == nil, request.Assign(x.Names, missing))
}

func (inv *invocation) subset(operands []operand) error {
	return inv.compare(operands, (*solve.Solver).Excess)
}

func (inv *invocation) equal(operands []operand) error {
	return inv.compare(operands, (*solve.Solver).Distinguish)
}

func (inv *invocation) compare(operands []operand, refute request.Refuter) error {
	sets, err := inv.two(operands)
	if err != nil {
		return err
	}
	counterexample, err := refute(inv.solver, sets[0].Set, sets[1].Set)
	if err != nil {
		return err
	}
	if counterexample == nil {
		return inv.verdict(true, nil)
	}
	return inv.verdict(false, request.Assign(counterexample.Names, counterexample.Values))
}

// compared returns the sets of two inputs, with the Booleans of a script. Under --onto, those that
// it does not name and the other input lacks are projected away at once, so that they need no match.
func (inv *invocation) compared(inputs [2]*format.Input) (sets [2]request.Subject, err error) {
	var subjects [2]request.Subject
	for i, in := range inputs {
		subjects[i], err = request.NewSubject(in)
		if err != nil {
			return sets, err
		}
	}
	for i, x := range subjects {
		if all := x.AllNames(); inv.onto != nil && len(all) > len(x.Names) {
			wanted := slices.Concat(x.Names, subjects[1-i].AllNames(), listedNames(inv.onto, all))
			isSpare := func(name string) bool { return !slices.Contains(wanted, name) }
			x, err = x.Project(inv.solver, slices.DeleteFunc(slices.Clone(all), isSpare))
		} else {
			x, err = x.Whole(inv.solver)
		}
		if err != nil {
			return sets, err
		}
		sets[i] = x
	}
	return sets, nil
}

func (inv *invocation) contains(operands []operand) error {
	var point []exact.Rat
	if text := strings.Trim(inv.point, " ()[]"); text != "" {
		for field := range strings.SplitSeq(text, ",") {
			v, err := source.Number(strings.TrimSpace(strings.ReplaceAll(field, "−", "-")))
			if err != nil {
				return fmt.Errorf("--point: %w", err)
			}
			point = append(point, v)
		}
	}
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	holds, err := request.Contains(inv.solver, x.Set, point)
	if err != nil {
		return err
	}
	return inv.verdict(holds, nil)
}
