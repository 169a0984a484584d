// Package random makes seeded random inputs for property tests, each with a plain
// way to tell what it means that shares no code with the solver.
package random

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
)

// A Shape says what kind of formula to make.
type Shape struct {
	Variables   int
	Reals       bool // some variables may be real
	Existential bool // no universal quantifier
	Unbounded   bool // quantifiers may range over all the integers, and Holds may not be called
	Box         int  // if positive, it bounds the magnitude of the free variables
}

// A Formula is a set in isl's notation, with its meaning.
type Formula struct {
	Text  string
	Real  []bool // by variable
	Holds func(point []*big.Rat) bool
}

// quantifierRange bounds the magnitude of a quantified variable.
const quantifierRange = 3

type generator struct {
	*rand.Rand
	Shape
	isReal []bool // of the variables in scope
}

// A node is a formula, and the terms whose signs decide it.
type node struct {
	text  string
	holds func(values []*big.Rat) bool
	terms []term
}

// NewFormula returns a random formula.
func NewFormula(r *rand.Rand, shape Shape) Formula {
	g := &generator{Rand: r, Shape: shape}
	var names []string
	var parts []node
	for i := range shape.Variables {
		g.isReal, names = append(g.isReal, shape.Reals && r.IntN(2) == 0), append(names, name(i))
		if g.isReal[i] {
			names[i] = "real " + names[i]
		}
		if shape.Box > 0 {
			parts = append(parts, within(i, shape.Box))
		}
	}
	f := join("and", append(parts, g.formula(3, true, true), g.formula(1, true, true)))
	return Formula{fmt.Sprintf("{ [%s] : %s }", strings.Join(names, ", "), f.text), g.isReal, f.holds}
}

func name(i int) string { return fmt.Sprintf("v%d", i) }

// formula returns a formula of that depth. Unless rich is set, it has only comparisons.
func (g *generator) formula(depth int, rich, positive bool) node {
	switch choice := g.IntN(10); {
	case depth == 0 || choice < 2:
		return g.atom(rich)
	case choice < 7 || !rich:
		connective := []string{"and", "and", "or"}[g.IntN(3)]
		return join(connective, []node{g.formula(depth-1, rich, positive), g.formula(depth-1, rich, positive)})
	case choice == 7 || g.Existential && !positive:
		return not(g.formula(depth-1, rich, !positive))
	case choice == 8 || g.Existential:
		return g.exists(depth, positive)
	}
	return not(g.exists(depth, !positive))
}

func not(f node) node {
	return node{"not (" + f.text + ")", func(x []*big.Rat) bool { return !f.holds(x) }, f.terms}
}

func join(word string, parts []node) (z node) {
	var texts []string
	for _, f := range parts {
		texts, z.terms = append(texts, "("+f.text+")"), append(z.terms, f.terms...)
	}
	z.text = strings.Join(texts, " "+word+" ")
	z.holds = func(x []*big.Rat) bool {
		return slices.ContainsFunc(parts, func(f node) bool { return f.holds(x) == (word == "or") }) == (word == "or")
	}
	return z
}

// exists quantifies a new variable. A real one is tried at each root of the terms
// below it and between them, so its body has only comparisons.
func (g *generator) exists(depth int, positive bool) node {
	v, isReal := len(g.isReal), g.Reals && g.IntN(2) == 0
	g.isReal = append(g.isReal, isReal)
	body := g.formula(depth-1, !isReal || g.Unbounded, positive)
	g.isReal = g.isReal[:v]
	if !g.Unbounded || g.IntN(3) == 0 {
		body = join("and", []node{within(v, quantifierRange), body})
	}
	declaration := name(v)
	if isReal {
		declaration = "real " + declaration
	}
	return node{text: fmt.Sprintf("exists %s : %s", declaration, body.text), holds: func(x []*big.Rat) bool {
		var values []*big.Rat
		for k := int64(-quantifierRange); k <= quantifierRange; k++ {
			values = append(values, big.NewRat(k, 1))
		}
		if isReal {
			values = withRoots(values, body.terms, x)
		}
		return slices.ContainsFunc(values, func(value *big.Rat) bool { return body.holds(append(slices.Clip(x), value)) })
	}}
}

// withRoots adds the values of the next variable at which a term is 0, and midpoints.
func withRoots(values []*big.Rat, terms []term, x []*big.Rat) []*big.Rat {
	for _, t := range terms {
		if a := t.coefficients[len(x)]; a != 0 {
			rest := t.at(append(slices.Clip(x), new(big.Rat)))
			values = append(values, rest.Quo(rest, big.NewRat(-a, 1)))
		}
	}
	slices.SortFunc(values, (*big.Rat).Cmp)
	for i := range len(values) - 1 {
		sum := new(big.Rat).Add(values[i], values[i+1])
		values = append(values, sum.Quo(sum, big.NewRat(2, 1)))
	}
	return values
}
