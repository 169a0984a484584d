package cli

import (
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format/smt2"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

type satJSON struct {
	Answer  string      `json:"answer"`
	Witness *assignment `json:"witness,omitempty"`
}

func (j *job) sat(operands []operand) error {
	if err := expect(operands, 1, "one input"); err != nil {
		return err
	}
	in, err := j.read(operands[0], false)
	if err != nil {
		return err
	}
	checks := []*smt2.Check{{Set: in.Set, Shown: len(in.Set.Vars)}}
	if in.Script != nil && len(in.Script.Checks) > 0 {
		checks = in.Script.Checks
	}
	for _, c := range checks {
		if err := j.answerCheck(c); err != nil {
			return err
		}
		j.settled = j.result.Len()
	}
	return nil
}

// answerCheck answers one check-sat. A script's own requests take the place of the
// witness, unless flags have changed the variables that they are about.
func (j *job) answerCheck(c *smt2.Check) error {
	names := j.names
	if names != nil {
		names = append(names[:len(names):len(names)], c.Set.Names[c.Shown:]...)
	}
	set, err := j.shape(c.Set, names)
	if err != nil {
		return err
	}
	member, err := j.solver.Member(set)
	if err != nil {
		return err
	}
	shown := set.Names
	if j.onto == nil {
		shown = shown[:c.Shown]
	}
	answer := satJSON{"sat", assign(shown, member)}
	if member == nil {
		answer.Answer = "unsat"
	}
	if j.to == "json" {
		return writeJSON(&j.result, answer)
	}
	if fmt.Fprintln(&j.result, answer.Answer); c.Asks() && j.onto == nil {
		return c.Respond(&j.result, member)
	}
	answer.Witness.show(&j.result, "witness")
	return nil
}

type verdictJSON struct {
	Holds          bool        `json:"holds"`
	Counterexample *assignment `json:"counterexample,omitempty"`
}

func (j *job) verdict(holds bool, counterexample *assignment) error {
	text := "holds"
	if !holds {
		text, j.status = "does not hold", doesNotHold
	}
	if j.to == "json" {
		return writeJSON(&j.result, verdictJSON{holds, counterexample})
	}
	fmt.Fprintln(&j.result, text)
	counterexample.show(&j.result, "counterexample")
	return nil
}

func (j *job) valid(operands []operand) error {
	_, set, err := j.one(operands)
	if err != nil {
		return err
	}
	missing, err := j.solver.Missing(set)
	if err != nil {
		return err
	}
	return j.verdict(missing == nil, assign(set.Names, missing))
}

func (j *job) subset(operands []operand) error { return j.compare(operands, j.solver.Excess) }

func (j *job) equal(operands []operand) error { return j.compare(operands, j.solver.Distinguish) }

func (j *job) compare(operands []operand, refute func(x, y *formula.Set) ([]exact.Rat, error)) error {
	sets, err := j.two(operands)
	if err != nil {
		return err
	}
	counterexample, err := refute(sets[0], sets[1])
	if err != nil {
		return err
	}
	return j.verdict(counterexample == nil, assign(sets[0].Names, counterexample))
}

func (j *job) contains(operands []operand) error {
	var point []exact.Rat
	if text := strings.Trim(j.point, " ()[]"); text != "" {
		for field := range strings.SplitSeq(text, ",") {
			v, err := source.Number(strings.TrimSpace(strings.ReplaceAll(field, "−", "-")))
			if err != nil {
				return fmt.Errorf("--point: %w", err)
			}
			point = append(point, v)
		}
	}
	_, set, err := j.one(operands)
	if err != nil {
		return err
	}
	holds, err := j.solver.Contains(set, point)
	if err != nil {
		return err
	}
	return j.verdict(holds, nil)
}
