package format

import (
	"github.com/autohull/autohull/internal/format/lp"
	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/mps"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// The adapters of the formats for mixed-integer programs: LP and MPS.

func readLP(q *source.Request) *Input { return readProgram(q, lp.Read) }

func readMPS(q *source.Request) *Input { return readProgram(q, mps.Read) }

func readProgram(q *source.Request, read func(*limit.Meter, string) (*mip.Model, error)) *Input {
	model, err := read(q.Meter, q.Scanner().Text)
	source.Must(err)
	if q.Real {
		model.Relax()
	}
	p, err := model.Program(q.Builder)
	source.Must(err)
	objective := &Objective{Term: p.Objective, Maximize: p.Sense == mip.Maximize, Unstated: p.Sense == mip.Unstated}
	return &Input{Set: p.Set, Objective: objective, Warnings: p.Warnings}
}
