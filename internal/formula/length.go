package formula

import "cmp"

// A Length is that of a formula when it is written out, so that what it shares counts each time.
type Length struct {
	Comparisons int // congruences too, and those in conditions
	Intricacy   int // grows with the terms, and with the digits of their coefficients
}

// longest is where a length stops growing. Sharing can make it exponential.
const longest = 1 << 30

// Cmp orders lengths by their comparisons first.
func (x Length) Cmp(y Length) int {
	return cmp.Or(cmp.Compare(x.Comparisons, y.Comparisons), cmp.Compare(x.Intricacy, y.Intricacy))
}

func (x Length) plus(y Length) Length {
	return Length{min(x.Comparisons+y.Comparisons, longest-1), min(x.Intricacy+y.Intricacy, longest-1)}
}

// Length returns that of f.
func (f *Formula) Length() Length {
	r := lengths{map[*Formula]Length{}, map[*Var]Length{}}
	return r.formula(f)
}

// lengths has those that are known.
type lengths struct {
	formulas map[*Formula]Length
	vars     map[*Var]Length
}

func (r lengths) formula(f *Formula) Length {
	z, isKnown := r.formulas[f]
	if isKnown {
		return z
	}
	if f.IsLinear() {
		z = r.term(f.Form.Term).plus(Length{Comparisons: 1, Intricacy: f.Modulus.BitLen()})
	}
	for _, arg := range f.Args {
		z = z.plus(r.formula(arg))
	}
	r.formulas[f] = z
	return z
}

func (r lengths) term(t Term) (z Length) {
	const perMonomial = 4
	for _, m := range t.Monomials {
		inner, isKnown := r.vars[m.Var]
		if def := m.Var.Def; def != nil && !isKnown {
			inner = r.term(def.Then).plus(r.term(def.Else))
			if def.If != nil && def.Extremum() == 0 {
				inner = inner.plus(r.formula(def.If))
			}
			r.vars[m.Var] = inner
		}
		z = z.plus(inner).plus(Length{Intricacy: perMonomial + m.Coef.Num().BitLen() + m.Coef.Den().BitLen()})
	}
	return z
}
