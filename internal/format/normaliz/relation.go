package normaliz

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// An expression is a constant plus entries, which may repeat a column.
type expression struct {
	entries  []entry
	constant exact.Rat
}

// add adds sign·y to x.
func (x *expression) add(sign int, y expression) {
	factor := exact.NewRat(sign)
	for _, e := range y.entries {
		x.entries = append(x.entries, entry{e.column, e.value.Mul(factor), e.word})
	}
	x.constant = x.constant.Add(y.constant.Mul(factor))
}

// A side reads one side of a constraint on so many coordinates.
type side func(width int) (expression, error)

// relations reads the item "constraints", in which each row names its relation.
// In "hom_constraints" the constant is the coefficient of the last coordinate.
func (r *reader) relations(name source.Word) error {
	if err := r.needDimension(name); err != nil {
		return err
	}
	count, err := r.Count(r.next(), "the number of rows")
	if err != nil {
		return err
	}
	width := r.dim
	if name.Text == "hom_constraints" {
		width--
	}
	if width < 0 {
		return r.Errorf(name, "%q needs a coordinate for the right side", name.Text)
	}
	var left, right side = r.coefficients, r.constant
	symbolic := r.accept("symbolic")
	if symbolic {
		left, right = r.sum, r.sum
	}
	for range count {
		if err := r.relation(left, right, width); err != nil {
			return err
		}
		if !r.accept(";") && symbolic {
			return r.expect(";")
		}
	}
	return nil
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
func (r *reader) relation(readLeft, readRight side, width int) error {
	left, err := readLeft(width)
	if err != nil {
		return err
	}
	w := r.next()
	comparison, ok := comparisons[w.Text]
	homogenized := width < r.dim
	switch {
	case !ok:
		return r.Expected(w, "one of <=, >=, =, <, > and ~")
	case homogenized && comparison.shift != 0:
		return r.Errorf(w, `"hom_constraints" cannot be strict; use "excluded_faces"`)
	}
	right, err := readRight(width)
	if err != nil {
		return err
	}
	c := constraint{expression: left, rel: comparison.rel}
	c.add(-1, right)
	if homogenized {
		c.expression = expression{entries: append(c.entries, entry{width, c.constant, w})}
	}
	r.inhomogeneous = r.inhomogeneous || !c.constant.IsZero() || comparison.shift != 0
	c.constant = c.constant.Add(exact.NewRat(comparison.shift))
	if w.Text == "~" {
		c.modulus, err = r.modulus()
	}
	r.spelledOut = append(r.spelledOut, c)
	return err
}

// modulus reads a number in parentheses.
func (r *reader) modulus() (exact.Rat, error) {
	if err := r.expect("("); err != nil {
		return exact.Rat{}, err
	}
	modulus, w, err := r.number()
	if err != nil {
		return modulus, err
	}
	if err := r.checkModulus(modulus, w); err != nil {
		return modulus, err
	}
	return modulus, r.expect(")")
}

func (r *reader) coefficients(width int) (expression, error) {
	x, err := r.plainRow(width)
	return expression{entries: x.entries}, err
}

func (r *reader) constant(int) (expression, error) {
	value, _, err := r.number()
	return expression{constant: value}, err
}

// sum reads one side of a symbolic constraint, such as "2x[1] - x[3] + 3/2".
func (r *reader) sum(width int) (expression, error) {
	var sum expression
	for first := true; ; first = false {
		sign := 1
		if r.accept("-") {
			sign = -1
		} else if !r.accept("+") && !first {
			return sum, nil
		}
		term, err := r.product(width)
		if err != nil {
			return sum, err
		}
		sum.add(sign, term)
	}
}

// product reads a number, a coordinate, or one times the other.
func (r *reader) product(width int) (expression, error) {
	coefficient := exact.NewRat(1)
	if startsNumber(r.peek().Text) {
		number, err := r.constant(width)
		if err != nil || !r.accept("*") && r.peek().Text != "x" {
			return number, err
		}
		coefficient = number.constant
	}
	w := r.next()
	if w.Text != "x" || !r.accept("[") {
		return expression{}, r.Expected(w, "a number or a coordinate such as x[1]")
	}
	column, err := r.index("coordinate", width)
	if err != nil {
		return expression{}, err
	}
	return expression{entries: []entry{{column, coefficient, w}}}, r.expect("]")
}
