package normaliz

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

var lexis = &source.Lexis{
	HasBlockComments: true, Name: source.Run(source.InName), Number: numeral,
	Symbols: source.Symbols("<", "<=", "=", ">=", ">", ".."),
}

// numeral stops before the points of a range such as 2..5.
func numeral(text string) int {
	number, _, _ := strings.Cut(text[:source.Fraction(text)], "..")
	return len(number)
}

// number reads one, with the sign that touches it, and also returns where it stands.
func (r *reader) number() (exact.Rat, source.Word) {
	start, sign := r.Token.Word, 1
	if r.AtSign() && numeral(r.Text[start.End():]) > 0 {
		sign = r.Sign()
	}
	return r.Number().Mul(exact.NewRat(sign)), r.Since(start.Offset)
}

// index reads a number from 1 to last, and returns it counted from 0.
func (r *reader) index(what string, last int) int { return r.Index(r.Next().Word, what, last) }

// skipData reads a vector or a matrix of any size, in any notation.
func (r *reader) skipData() {
	parts := []string{"transpose", "sparse", "unit_vector", "unit_matrix", "[", "]", ",", ";", ":", "..", "+", "-"}
	for r.Is(source.Numeral) || slices.Contains(parts, r.Token.Text) {
		r.Next()
	}
}
