package request

import (
	"cmp"
	"errors"
	"io"

	"github.com/autohull/autohull/internal/certify/vipr"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// VIPR asks for the optimum of a mixed-integer program, and writes its proof in that format.
type VIPR struct {
	Bound
	To io.Writer
}

var errNoProgram = errors.New("--vipr needs a linear objective on a conjunction of closed linear rows; " +
	"--certificate proves any other optimum")

// Answer is a [Question].
func (q VIPR) Answer(m *limit.Meter, x *Subject) (*Optimum, error) {
	z, err := q.pose(m, x)
	if err != nil {
		return nil, err
	}
	p, err := z.program(m)
	if err == nil {
		z, err = q.Bound.Answer(m, x)
	}
	switch {
	case err != nil:
		return nil, err
	case z.Enclosure != nil:
		return nil, z.Enclosure.Stopped
	case z.Status == solve.Unbounded:
		return nil, errors.New("the objective is unbounded, which --vipr cannot state; --certificate can")
	}
	m.As("proof", func(m *limit.Meter) { err = vipr.Write(m, q.To, p, z.Witness) })
	return z, err
}

// program returns that of a question, with the rows of a file as it has them.
func (z *Optimum) program(m *limit.Meter) (vipr.Program, error) {
	x := z.set
	p := vipr.Program{Names: x.Names, Vars: x.Vars, Maximize: z.goal.Maximize}
	var isProgram bool
	if p.Rows, isProgram, _ = x.Input.Constraints(x.Set.Set); z.goal.Limit || !isProgram {
		return p, errNoProgram
	}
	graph, num, den, err := x.Rows(m, z.goal.Objective)
	if err != nil || graph != x.Set || !den.Linear().IsZero() || den.Last().Sign() <= 0 {
		return p, cmp.Or(err, errNoProgram)
	}
	p.Objective = formula.Row(num, formula.Terms(x.Vars)).Scale(exact.NewInt(1).Over(den.Last()))
	return p, nil
}
