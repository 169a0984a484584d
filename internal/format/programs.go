package format

import (
	"io"

	"github.com/autohull/autohull/internal/format/lp"
	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/mps"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// The adapters of the formats for mixed-integer programs: LP and MPS.

func readLP(q request, r io.Reader) (*Input, error) { return readProgram(q, r, lp.Read) }

func readMPS(q request, r io.Reader) (*Input, error) { return readProgram(q, r, mps.Read) }

func readProgram(q request, r io.Reader, read func(*limit.Meter, string) (*mip.Model, error)) (*Input, error) {
	return parse(q, r, func(b *formula.Builder, text string) (*Input, error) {
		model, err := read(b.Meter, text)
		if err != nil {
			return nil, err
		}
		if q.Real {
			model.Relax()
		}
		p, err := model.Program(b)
		if err != nil {
			return nil, err
		}
		objective := &Objective{Term: p.Objective, Maximize: p.Sense == mip.Maximize, Unstated: p.Sense == mip.Unstated}
		return &Input{Set: p.Set, Objective: objective, Warnings: p.Warnings}, nil
	})
}
