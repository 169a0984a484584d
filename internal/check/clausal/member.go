package clausal

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Member has values for all the columns, with blanks between them. With a direction it stands for infinitely many.
type Member struct {
	Point string `json:"point"`
	// Ray says that Point + k·Ray is a member for all large whole k, and Near that Point + ε·Near is one for all small
	// positive ε. Point itself then need not be.
	Ray  string `json:"ray,omitempty"`
	Near string `json:"near,omitempty"`
}

// Generator checks a member, and returns the generator of the closed hull that it shows on the first so many columns.
func (p *Problem) Generator(m *limit.Meter, x Member, dim int) (exact.Vec, error) {
	isRay := x.Ray != ""
	point, err := Numbers(m, strings.Fields(x.Point))
	direction := make([]exact.Rat, len(point))
	if err == nil && x.Ray+x.Near != "" {
		direction, err = Numbers(m, strings.Fields(x.Ray+" "+x.Near))
	}
	switch {
	case err != nil:
		return nil, err
	case isRay && x.Near != "":
		return nil, errors.New("has two directions")
	case len(point) != len(p.IsReal) || len(direction) != len(point):
		return nil, fmt.Errorf("does not have the %d columns of the input", len(p.IsReal))
	}
	for i, isReal := range p.IsReal {
		if !isReal && (!point[i].IsInt() || !direction[i].IsInt() || !isRay && !direction[i].IsZero()) {
			return nil, fmt.Errorf("is not whole in column %d", i+1)
		}
	}
	isTrue := map[Lit]bool{}
	var fails func(l Lit) bool
	fails = func(l Lit) bool {
		s := &p.Symbols[l.Symbol()]
		holds, isKnown := isTrue[l.Symbol()]
		switch {
		case isKnown:
		case s.Form == nil:
			holds = !slices.ContainsFunc(s.Parts, fails)
		case isRay:
			holds = s.admits(cmp.Or(at(m, s.Form, direction).Sign(), at(m, s.Form, point).Cmp(s.Bound)))
		default:
			holds = s.admits(cmp.Or(at(m, s.Form, point).Cmp(s.Bound), at(m, s.Form, direction).Sign()))
		}
		isTrue[l.Symbol()] = holds
		return holds != (l > 0)
	}
	switch {
	case slices.ContainsFunc(p.Given, fails):
		return nil, errors.New("is not in the set")
	case isRay:
		return exact.Integral(direction[:dim]).With(exact.Int{}).Primitive(), nil
	}
	return exact.Homogeneous(point[:dim]), nil
}

func at(m *limit.Meter, form []Term, values []exact.Rat) (z exact.Rat) {
	for _, term := range form {
		m.Spend(limit.ItemCost * limit.NumberCost(z.Den().BitLen()))
		if x := values[term.Column]; !x.IsZero() {
			z = z.Add(x.Scale(term.Coef, one))
		}
	}
	return z
}
