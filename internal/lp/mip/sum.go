package mip

import (
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
)

// A sum is a form that is being added up.
type sum struct {
	coefs  []exact.Int // by variable
	used   []int
	isUsed []bool
}

func newSum(size int) sum { return sum{coefs: make([]exact.Int, size), isUsed: make([]bool, size)} }

func (z *sum) add(j int, a exact.Int) {
	if !z.isUsed[j] {
		z.isUsed[j], z.used = true, append(z.used, j)
	}
	z.coefs[j] = z.coefs[j].Add(a)
}

func (z *sum) addForm(form []simplex.Term, weight exact.Int) {
	for _, t := range form {
		z.add(int(t.Var), weight.Mul(t.Coef))
	}
}

func (z *sum) clear() {
	for _, j := range z.used {
		z.coefs[j], z.isUsed[j] = exact.Int{}, false
	}
	z.used = z.used[:0]
}

func (z *sum) form() (form []simplex.Term) {
	for _, j := range z.used {
		if !z.coefs[j].IsZero() {
			form = append(form, simplex.Term{Var: simplex.Var(j), Coef: z.coefs[j]})
		}
	}
	return form
}
