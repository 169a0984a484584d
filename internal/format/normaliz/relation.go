package normaliz

import (
	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/formula"
)

// relations reads the item "constraints", in which each row names its relation.
func (r *reader) relations() error {
	count, err := r.count()
	if err != nil {
		return err
	}
	if r.accept("symbolic") {
		return r.repeat(count, func() error {
			if err := r.relation(r.sum, r.sum); err != nil {
				return err
			}
			return r.expect(";")
		})
	}
	coefficients := func() (formula.Term, error) {
		a, err := r.numbers(len(r.x))
		if err != nil {
			return formula.Term{}, err
		}
		return r.x.Term(a, exact.Rat{}), nil
	}
	constant := func() (formula.Term, error) {
		value, _, err := r.number()
		return formula.Constant(value), err
	}
	return r.repeat(count, func() error { return r.relation(coefficients, constant) })
}

// comparisons gives each relation as "left - right + shift rel 0". A strict
// one moves the right side by 1, even where the coefficients are fractions.
var comparisons = map[string]struct {
	rel   formula.Relation
	shift int
}{
	"<=": {formula.LessEq, 0}, "<": {formula.LessEq, 1},
	">=": {formula.GreaterEq, 0}, ">": {formula.GreaterEq, -1},
	"=": {formula.Equal, 0}, "~": {formula.Equal, 0},
}

// relation reads two sides with a relation between, and the modulus of a congruence.
func (r *reader) relation(readLeft, readRight func() (formula.Term, error)) error {
	left, err := readLeft()
	if err != nil {
		return err
	}
	w := r.next()
	comparison, ok := comparisons[w.Text]
	if !ok {
		return r.Expected(w, "one of <=, >=, =, <, > and ~")
	}
	right, err := readRight()
	if err != nil {
		return err
	}
	c := constraint{term: left.Sub(right).Plus(exact.NewRat(comparison.shift)), rel: comparison.rel}
	if w.Text == "~" {
		if err := r.expect("("); err != nil {
			return err
		}
		if c.modulus, err = r.modulus(); err != nil {
			return err
		}
		if err := r.expect(")"); err != nil {
			return err
		}
	}
	r.constraints = append(r.constraints, c)
	r.inequality = r.inequality || c.rel != formula.Equal
	return nil
}

// sum reads one side of a symbolic constraint, such as "2x[1] - x[3] + 3/2".
func (r *reader) sum() (formula.Term, error) {
	var terms []formula.Term
	for {
		negative := r.accept("-")
		if !negative && !r.accept("+") && terms != nil {
			return formula.Sum(terms...), nil
		}
		term, err := r.product()
		if err != nil {
			return term, err
		}
		if negative {
			term = term.Neg()
		}
		terms = append(terms, term)
	}
}

// product reads a number, a coordinate, or one times the other.
func (r *reader) product() (formula.Term, error) {
	coefficient := exact.NewRat(1)
	if startsNumber(r.peek().Text) {
		var err error
		if coefficient, _, err = r.number(); err != nil || !r.accept("*") && r.peek().Text != "x" {
			return formula.Constant(coefficient), err
		}
	}
	if w := r.next(); w.Text != "x" || !r.accept("[") {
		return formula.Term{}, r.Expected(w, "a number or a coordinate such as x[1]")
	}
	w := r.next()
	index, err := r.Count(w, "the number of a coordinate")
	if err != nil {
		return formula.Term{}, err
	}
	if index < 1 || index > len(r.x) {
		return formula.Term{}, r.Errorf(w, "there is no x[%.40s]; the coordinates count from 1 to %d", w.Text, len(r.x))
	}
	return r.x[index-1].Term().Scale(coefficient), r.expect("]")
}
