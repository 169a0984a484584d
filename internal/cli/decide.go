package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/answer"
	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/solve"
)

type satJSON struct {
	Answer  string             `json:"answer"`
	Witness *answer.Assignment `json:"witness,omitempty"`
}

func (inv *invocation) sat(operands []operand) error {
	if err := expect(operands, 1, "one input"); err != nil {
		return err
	}
	in, err := inv.load(operands[0], false)
	switch {
	case err != nil:
		return err
	case inv.at != "" && in.Model == nil:
		return errNoModel
	case inv.asksForVerdict(in):
		return inv.satVerdicts(in)
	}
	if err := inv.locate(in); err != nil {
		return err
	}
	if in.Objective != nil && slices.ContainsFunc(in.Checks(), (*format.Check).ShowsValues) {
		inv.warn("autohull: sat passes over the script's objective, so its values need not be optimal; use maximize or minimize")
	}
	for _, c := range in.Checks() {
		if err := inv.answerCheck(c); err != nil {
			return err
		}
		inv.settled = inv.result.Len()
	}
	return nil
}

// answerCheck answers one check-sat. A script's own requests take the place of the
// witness, unless flags have changed the variables that they are about.
func (inv *invocation) answerCheck(c *format.Check) error {
	names := listedNames(inv.names, nil)
	if names != nil {
		names = append(names, c.Set.Names[c.Shown:]...)
	}
	set, err := inv.shape(c.Set, names)
	if err != nil {
		return err
	}
	member, err := inv.solver.Member(set)
	if err != nil {
		return err
	}
	shown := set.Names
	if inv.onto == nil {
		shown = shown[:c.Shown]
	}
	report := satJSON{"sat", answer.Assign(shown, member)}
	if member == nil {
		report.Answer = "unsat"
	}
	if inv.wantsJSON() {
		return format.WriteJSON(&inv.result, report)
	}
	fmt.Fprintln(&inv.result, report.Answer)
	if c.Asks() && inv.onto == nil {
		return c.Respond(&inv.result, member)
	}
	report.Witness.Show(&inv.result, "witness")
	return nil
}

type verdictJSON struct {
	Holds          bool               `json:"holds"`
	Counterexample *answer.Assignment `json:"counterexample,omitempty"`
}

func (inv *invocation) verdict(holds bool, counterexample *answer.Assignment) error {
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

func (inv *invocation) valid(operands []operand) error {
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	missing, err := inv.solver.Missing(x.Set)
	if err != nil {
		return err
	}
	return inv.verdict(missing == nil, answer.Assign(x.Names, missing))
}

func (inv *invocation) subset(operands []operand) error {
	return inv.compare(operands, inv.solver.Excess)
}

func (inv *invocation) equal(operands []operand) error {
	return inv.compare(operands, inv.solver.Distinguish)
}

func (inv *invocation) compare(operands []operand, refute func(x, y *formula.Set) (*solve.Counterexample, error)) error {
	sets, err := inv.two(operands)
	if err != nil {
		return err
	}
	counterexample, err := refute(sets[0], sets[1])
	if err != nil {
		return err
	}
	if counterexample == nil {
		return inv.verdict(true, nil)
	}
	return inv.verdict(false, answer.Assign(counterexample.Names, counterexample.Values))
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
	holds, err := answer.Contains(inv.solver, x.Set, point)
	if err != nil {
		return err
	}
	return inv.verdict(holds, nil)
}
