package cli

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/aut"
	"github.com/autohull/autohull/internal/format/dot"
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/format/lash"
	"github.com/autohull/autohull/internal/format/smt2"
	"github.com/autohull/autohull/internal/format/walnut"
	"github.com/autohull/autohull/internal/synth"
)

func (j *job) build(operands []operand) error {
	_, set, err := j.one(operands)
	if err != nil {
		return err
	}
	build, negative := j.solver.Build, false
	if j.to == "lash" && slices.Contains(set.Sorts, automaton.Real) {
		build = j.solver.BuildReal
	}
	if j.to == "walnut" {
		if set, negative, err = j.solver.Naturals(set); err != nil {
			return err
		}
	}
	a, err := build(set)
	if err != nil {
		return err
	}
	j.solver.Meter.Enter(&writing)
	switch j.to {
	case "walnut":
		return walnut.Write(&j.result, a, negative)
	case "lash":
		return lash.Write(&j.result, a)
	case "dot":
		return dot.Write(&j.result, a)
	}
	return aut.Write(&j.result, a)
}

type formulaJSON struct {
	Formula string `json:"formula"`
}

func (j *job) formula(operands []operand) error {
	_, set, err := j.one(operands)
	if err != nil {
		return err
	}
	if set, err = synth.Formula(j.solver, set); err != nil {
		return err
	}
	if j.to == "smt2" {
		return smt2.WriteSet(&j.result, set)
	}
	var text strings.Builder
	if err := isl.WriteSet(&text, set); err != nil {
		return err
	}
	if j.to == "json" {
		return writeJSON(&j.result, formulaJSON{strings.TrimSpace(text.String())})
	}
	j.result.WriteString(text.String())
	return nil
}
