package search

import (
	"github.com/autohull/autohull/internal/limit"
	"github.com/autohull/autohull/internal/oracle/search/program"
	"github.com/autohull/autohull/internal/oracle/search/tableau"
)

// narrow is the most dimensions in which lattice branching needs no help.
const narrow = 10

// A portfolio is a program with the solvers that suit it, each made when it first gets a turn.
type portfolio struct {
	*program.Program
	lattice *tableau.Solver
}

func (p *portfolio) isNarrow() bool { return len(p.IsReal) <= narrow }

func (p *portfolio) restart() {}

// Maximize implements [program.Solver].
func (p *portfolio) Maximize(m *limit.Meter, q *program.Question) program.Answer {
	if p.lattice == nil {
		if m.Spent()+int64(tableau.Cost(p.Program)) > q.Deadline {
			return program.Answer{}
		}
		p.lattice = tableau.New(m, p.Program)
	}
	return p.lattice.Maximize(m, q)
}
