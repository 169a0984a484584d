package request

import (
	"errors"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/task/limit"
)

// constant returns the answer to the plain question as a function of nothing. A member has only so many of
// the last variables, as those before are parameters with one value.
func (q Parametric) constant(m *limit.Meter, u Union, outputs int) (*quasi.Function, error) {
	z, piece := &quasi.Function{Kind: q.Kind}, quasi.Piece{Where: formula.NewBuilder(m).True, Status: quasi.Infinite}
	switch {
	case q.Kind == quasi.Count:
		n, err := u.Count(m)
		if err != nil {
			return nil, err
		}
		if n.Count != nil {
			piece.Status, piece.Count = quasi.Attained, quasi.Constant(n.Count.Rat())
			piece.Written = piece.Count.Plain()
		}
	case q.Kind.IsMember():
		e, err := extreme(m, u[0], q.Kind)
		if err != nil {
			return nil, err
		}
		fixed := len(e.Names) - outputs
		z.Outputs, piece.Status = e.Names[fixed:], e.Status
		piece.Values = lists.Map(e.Values[min(fixed, len(e.Values)):], formula.Constant)
	default:
		b, err := q.Bound.Answer(m, u[0])
		switch {
		case err != nil:
			return nil, err
		case b.Enclosure != nil:
			return nil, b.Enclosure.Stopped
		case b.HasDecimals || b.Status == pisot.Undecided:
			return nil, errors.New("this bound has no form as a function; text and json give it")
		}
		if piece.Status = quasi.Status(b.Status); b.Status.HasValue() {
			value, _ := b.Value.Rat()
			piece.Values = []formula.Term{formula.Constant(value)}
		}
	}
	if piece.Status != quasi.Empty {
		z.Pieces = []quasi.Piece{piece}
	}
	return z, nil
}
