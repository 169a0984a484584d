package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/hulljson"
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/load"
	"github.com/autohull/autohull/internal/solve"
)

type affineJSON struct {
	Variables   []string         `json:"variables"`
	Empty       bool             `json:"empty"`
	Equalities  []hulljson.Row   `json:"equalities"`
	Congruences []congruenceJSON `json:"congruences"`
}

type congruenceJSON struct {
	Coefficients []string `json:"coefficients"`
	Remainder    string   `json:"remainder"`
	Modulus      string   `json:"modulus"`
}

func (j *job) affine(operands []operand) error {
	_, set, err := j.one(operands)
	if err != nil {
		return err
	}
	hull, err := j.solver.Affine(set)
	if err != nil {
		return err
	}
	answer := affineJSON{append([]string{}, set.Names...), hull.Empty, hulljson.Rows(hull.Equalities), []congruenceJSON{}}
	lines := equations(hull.Equalities, set.Names)
	for _, c := range hull.Congruences {
		answer.Congruences = append(answer.Congruences, congruenceJSON{hulljson.Numbers(c.Coefficients), c.Remainder.String(), c.Modulus.String()})
		sum := linear.Sum(c.Coefficients, set.Names, "")
		if !slices.Contains(set.Names, sum) {
			sum = "(" + sum + ")"
		}
		lines = append(lines, fmt.Sprintf("%s mod %v = %v", sum, c.Modulus, c.Remainder))
	}
	switch {
	case j.to == "json":
		return writeJSON(&j.result, answer)
	case hull.Empty:
		lines = []string{"empty"}
	case lines == nil:
		lines = []string{"the whole space"}
	}
	fmt.Fprintln(&j.result, strings.Join(lines, "\n"))
	return nil
}

type boundJSON struct {
	Status    solve.Status `json:"status"`
	Value     string       `json:"value,omitempty"`
	Witness   *assignment  `json:"witness,omitempty"`
	Direction *assignment  `json:"direction,omitempty"`
	Pole      *assignment  `json:"pole,omitempty"`
}

func (j *job) optimize(operands []operand, maximize bool) error {
	text, given := "", len(operands) > 1
	if i := slices.IndexFunc(operands, func(o operand) bool { return !o.inline }); given && i >= 0 {
		text = strings.TrimPrefix(operands[i].text, " ")
		operands = slices.Delete(operands, i, i+1)
	}
	in, set, err := j.one(operands)
	if err != nil {
		return err
	}
	objective := func(b *formula.Builder, vars []*formula.Var) (num, den formula.Term, err error) {
		num, den, err = isl.ReadObjective(b, text, set.Names, vars)
		return num, den, source.In("objective", err)
	}
	if !given {
		if objective, err = j.ownObjective(in, maximize); err != nil {
			return err
		}
	}
	bound, err := j.solver.Optimize(set, objective, maximize)
	if err != nil {
		return err
	}
	answer := boundJSON{bound.Status, "", assign(set.Names, bound.Witness), assign(set.Names, bound.Direction), assign(set.Names, bound.Pole)}
	summary := string(bound.Status)
	if bound.Status == solve.Attained || bound.Status == solve.Approached {
		answer.Value = bound.Value.String()
		summary = answer.Value + ", " + summary
	}
	if j.to == "json" {
		return writeJSON(&j.result, answer)
	}
	fmt.Fprintln(&j.result, summary)
	answer.Witness.show(&j.result, "witness")
	answer.Direction.show(&j.result, "direction")
	answer.Pole.show(&j.result, "towards the pole")
	return nil
}

// ownObjective returns the objective of an LP or MPS file.
func (j *job) ownObjective(in *load.Input, maximize bool) (solve.Objective, error) {
	switch {
	case in.Objective == nil:
		return nil, errors.New("expected an objective before the input; only an LP or MPS file has its own")
	case j.onto != nil:
		return nil, errors.New("--onto would take away variables of the file's objective; give an objective before the input")
	case in.Objective.Maximize != maximize:
		j.warn("autohull: the file asks for the opposite sense; the command's is used")
	}
	return solve.Linear(in.Set, in.Objective.Term), nil
}
