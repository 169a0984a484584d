package cli

import (
	"fmt"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/request"
)

func (inv *invocation) build(operands []operand) error {
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	return request.WriteAutomaton(&inv.result, inv.solver, x.Set, inv.writer)
}

func (inv *invocation) formula(operands []operand) error {
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	return request.WriteFormula(&inv.result, inv.solver, x, inv.writer)
}

type definableJSON struct {
	Holds   bool      `json:"holds"`
	Formula string    `json:"formula,omitempty"`
	Reason  string    `json:"reason,omitempty"`
	Line    *lineJSON `json:"line,omitempty"`
}

type lineJSON struct {
	Start   []string `json:"start"`
	Step    []string `json:"step"`
	Changes []string `json:"changes"`
}

func (inv *invocation) definable(operands []operand) error {
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	d, err := request.Definable(inv.solver, x.Set)
	if err != nil {
		return err
	}
	report, text := definableJSON{Holds: d.Formula != "", Formula: d.Formula, Reason: d.Reason}, "holds\nformula: "+d.Formula
	if !report.Holds {
		text, inv.status = "does not hold\nreason: "+d.Reason, doesNotHold
	}
	if d.Line != nil {
		report.Line = &lineJSON{spelled(d.Line.Start), spelled(d.Line.Step), spelled(d.Line.Changes)}
	}
	if inv.wantsJSON() {
		return format.WriteJSON(&inv.result, report)
	}
	fmt.Fprintln(&inv.result, text)
	return nil
}

func spelled(numbers exact.Vec) (z []string) {
	for _, x := range numbers {
		z = append(z, x.String())
	}
	return z
}
