package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/hulljson"
	"github.com/autohull/autohull/internal/format/text"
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
	if j.to == "text" {
		return text.WriteAffine(&j.result, set.Names, hull)
	}
	answer := affineJSON{append([]string{}, set.Names...), hull.Empty, hulljson.Rows(hull.Equalities), []congruenceJSON{}}
	for _, c := range hull.Congruences {
		answer.Congruences = append(answer.Congruences, congruenceJSON{hulljson.Numbers(c.Coefficients), c.Remainder.String(), c.Modulus.String()})
	}
	return writeJSON(&j.result, answer)
}

type boundJSON struct {
	Status    solve.Status `json:"status"`
	Value     string       `json:"value,omitempty"`
	Witness   *assignment  `json:"witness,omitempty"`
	Direction *assignment  `json:"direction,omitempty"`
	Pole      *assignment  `json:"pole,omitempty"`
}

func (j *job) optimize(operands []operand, maximize bool) error {
	term, given := "", len(operands) > 1
	if i := slices.IndexFunc(operands, func(o operand) bool { return !o.inline }); given && i >= 0 {
		term = strings.TrimPrefix(operands[i].text, " ")
		operands = slices.Delete(operands, i, i+1)
	}
	in, set, err := j.one(operands)
	if err != nil {
		return err
	}
	objective := solve.ParseObjective(set, term)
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
