package linear

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A Dialect says how a language writes a polynomial.
type Dialect struct {
	Variable func(*formula.Var) string
	Power    string
	// Scaled writes a product times a positive number other than 1. The product may be "".
	Scaled func(size exact.Rat, product string) string
	// Join, unless it is nil, writes a long sum, given each summand with its sign.
	Join func(summands []string) string
}

// Polynomial writes one.
func (d Dialect) Polynomial(s quasi.Sum) string {
	const long = 64
	var text Text
	var summands []string
	if i := slices.IndexFunc(s, func(x quasi.Summand) bool { return x.Coef.Sign() > 0 }); i > 0 {
		s = slices.Concat(s[i:i+1], s[:i], s[i+1:]) // so as not to begin with a minus
	}
	for _, x := range s {
		product := strings.Join(lists.Map(x.Factors, d.factor), "*")
		if size := x.Coef.Abs(); product == "" || size.Cmp(exact.NewRat(1)) != 0 {
			product = d.Scaled(size, product)
		}
		if d.Join == nil || len(s) < long {
			text.Add(x.Coef.Sign(), product)
			continue
		}
		var alone Text
		alone.Add(x.Coef.Sign(), product)
		summands = append(summands, alone.String())
	}
	if summands != nil {
		return d.Join(summands)
	}
	return cmp.Or(text.String(), "0")
}

func (d Dialect) factor(f quasi.Factor) (text string) {
	if f.Var != nil {
		text = d.Variable(f.Var)
	} else {
		text = "(" + d.Polynomial(f.Sum) + ")"
	}
	if f.Power > 1 {
		text += d.Power + strconv.Itoa(f.Power)
	}
	return text
}

// Times writes a number before a product, which may be "".
func Times(number, product string) string { return strings.TrimSuffix(number+"*"+product, "*") }
