package check

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/task/limit"
)

// claimedConstraints returns the constraints of a hull in homogeneous form, with each
// equality as its two sides.
func (k *checker) claimedConstraints(h hulljson.Hull) ([]vector, error) {
	var constraints []vector
	for i, claim := range slices.Concat(h.Equalities, h.Inequalities) {
		row, err := k.row(claim.Coefficients, claim.Bound)
		if err != nil {
			return nil, err
		}
		row[k.Dim].Neg(row[k.Dim])
		constraints = append(constraints, row)
		if i < len(h.Equalities) {
			constraints = append(constraints, row.negated())
		}
	}
	return constraints, nil
}

// claimedGenerators returns the generators of a hull in homogeneous form, with each line
// as its two rays.
func (k *checker) claimedGenerators(h hulljson.Hull) ([]vector, error) {
	var generators []vector
	for i, claim := range slices.Concat(h.Vertices, h.Rays, h.Lines) {
		weight := "0"
		if i < len(h.Vertices) {
			weight = "1"
		}
		row, err := k.row(claim, weight)
		if err != nil {
			return nil, err
		}
		generators = append(generators, row)
		if i >= len(h.Vertices)+len(h.Rays) {
			generators = append(generators, row.negated())
		}
	}
	return generators, nil
}

// row reads a number for each variable, and a last one.
func (k *checker) row(numbers []string, last string) (vector, error) {
	if len(numbers) != k.Dim {
		return nil, fmt.Errorf("its hull has a row that is not %d numbers", k.Dim)
	}
	var row []*big.Rat
	for _, text := range append(slices.Clip(numbers), last) {
		k.meter.Spend(limit.RationalCost)
		value, ok := number(text)
		if !ok {
			return nil, fmt.Errorf("its hull has %.40q, which is %s", text, notANumber)
		}
		row = append(row, value)
	}
	return scaled(row), nil
}

const notANumber = "not a number such as 7 or -2/3, with no leading zero"

// number reads "7" or "-2/3", and nothing that readers differ on. math/big alone would
// take "010/1" for 8, and also exponents, which can be vast.
func number(text string) (*big.Rat, bool) {
	numerator, denominator, isFraction := strings.Cut(text, "/")
	if !isInteger(numerator) || isFraction && !isNatural(denominator) {
		return nil, false
	}
	return new(big.Rat).SetString(text)
}

func isInteger(text string) bool { return isNatural(strings.TrimPrefix(text, "-")) }

// isNatural reports whether text is decimal digits with no leading zero.
func isNatural(text string) bool {
	notDigit := func(c rune) bool { return c < '0' || c > '9' }
	return text != "" && !hasLeadingZero(text) && !strings.ContainsFunc(text, notDigit)
}

func hasLeadingZero(text string) bool {
	text = strings.TrimPrefix(text, "-")
	return len(text) > 1 && text[0] == '0'
}
