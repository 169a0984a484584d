package porta

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// relations lists a spelling before any that is its prefix.
var relations = []struct {
	spelling string
	formula.Relation
}{
	{"<=", formula.LessEq}, {"=<", formula.LessEq}, {">=", formula.GreaterEq}, {"=>", formula.GreaterEq},
	{"==", formula.Equal}, {"=", formula.Equal},
}

// constraint = [ label ] [ sum ] relation sum
func (r *reader) constraint(z *rows) error {
	if err := r.label(); err != nil {
		return err
	}
	var left formula.Term
	rel, found := r.relation()
	if !found {
		var err error
		left, err = r.sum()
		if err != nil {
			return err
		}
		rel, found = r.relation()
	}
	if !found {
		return r.expected(`"+", "-", "<=", ">=" or "="`)
	}
	right, err := r.sum()
	if err != nil {
		return err
	}
	if err := r.endOfRow("the end of the line, since each constraint has its own"); err != nil {
		return err
	}
	z.constraints = append(z.constraints, r.b.Compare(left, rel, right))
	return nil
}

func (r *reader) relation() (rel formula.Relation, found bool) {
	for _, candidate := range relations {
		if r.accept(candidate.spelling) {
			return candidate.Relation, true
		}
	}
	return 0, false
}

// sum = [ sign ] term { sign term }
func (r *reader) sum() (formula.Term, error) {
	var terms []formula.Term
	for len(terms) == 0 || r.atSign() {
		sign := r.sign()
		t, err := r.term()
		if err != nil {
			return formula.Term{}, err
		}
		terms = append(terms, t.Scale(sign))
	}
	return formula.Sum(terms...), nil
}

// term = number | [ number ] "x" digits
func (r *reader) term() (t formula.Term, err error) {
	coefficient := exact.NewRat(1)
	if !r.at("x") {
		coefficient, err = r.magnitude("a number or a variable such as x1")
		if err != nil {
			return t, err
		}
	}
	if !r.accept("x") {
		return formula.Constant(coefficient), nil
	}
	start := r.Offset - 1
	index, err := r.Count(r.While(source.IsDigit), "the number of a variable")
	if err != nil {
		return t, err
	}
	if name := r.Since(start); index < 1 || index > len(r.x) {
		return t, r.Errorf(name, "there is no variable %.40s; they count from x1, and DIM is %d", name.Text, len(r.x))
	}
	return r.x[index-1].Term().Scale(coefficient), nil
}
