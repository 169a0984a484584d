package request

import (
	"io"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Extreme is the first or the last member of a set in lexicographic order.
type Extreme struct {
	Notes
	Status quasi.Status
	Values []exact.Rat // as in a [quasi.Piece]
	Names  []string
}

// extreme finds that, by bounding one variable after another.
func extreme(m *limit.Meter, x *Subject, kind quasi.Kind) (*Extreme, error) {
	set := x.Set
	z := &Extreme{Status: quasi.Attained, Values: []exact.Rat{}, Names: set.Names}
	if member, err := set.Member(m); member == nil || err != nil {
		z.Status = quasi.Empty
		return z, err
	}
	for i, v := range set.Vars {
		b, err := set.Bound(m, formula.Goal{Objective: set.Objective(v.Term()), Maximize: kind.Sign() > 0})
		if err != nil {
			return nil, err
		}
		value, _ := b.Value.Rat() // a variable has a rational bound
		if z.Status = quasi.Status(b.Status); b.Status.HasValue() {
			z.Values = append(z.Values, value)
		}
		if b.Status != solve.Attained {
			break
		}
		set, err = set.Where(m, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
			return b.Bound(vars[i].Term(), formula.Equal, value), nil
		})
		if err != nil {
			return nil, err
		}
	}
	return z, nil
}

type extremeJSON struct {
	Status   quasi.Status `json:"status"`
	Witness  *Assignment  `json:"witness,omitempty"`
	Variable string       `json:"variable,omitempty"`
	Bounds   *Assignment  `json:"bounds,omitempty"`
}

func (e *Extreme) Write(w io.Writer, f *format.Format) error {
	z, known := extremeJSON{Status: e.Status}, Assign(e.Names[:len(e.Values)], e.Values)
	switch e.Status {
	case quasi.Empty:
		return writeShort(w, f, z, string(e.Status))
	case quasi.Attained:
		z.Witness = known
		return writeShort(w, f, z, string(e.Status), known.line("witness"))
	case quasi.Approached:
		z.Variable = e.Names[len(e.Values)-1]
	default:
		z.Variable = e.Names[len(e.Values)]
	}
	z.Bounds = known
	return writeShort(w, f, z, string(e.Status)+" in "+ident.Show(z.Variable), known.line("bounds"))
}
