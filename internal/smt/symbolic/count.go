package symbolic

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/barvinok"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/enumerate"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/search"
)

// Count returns the number of solutions of a formula without quantifiers, or nil if they are infinitely many. It takes
// the formula apart, down to polytopes of as few dimensions as it can. It tells onPolytope the dimension of each.
func Count(s *simplify.Simplifier, vars []*formula.Var, f *formula.Formula, onPolytope func(dim int)) *exact.Int {
	c := &counter{Simplifier: s, onPolytope: onPolytope, known: map[*formula.Formula]*exact.Int{}}
	return c.formula(vars, f)
}

type counter struct {
	*simplify.Simplifier
	onPolytope func(dim int)
	known      map[*formula.Formula]*exact.Int // of the parts so far, each over its own variables
}

// product multiplies so many counts. None times infinitely many is none.
func product(n int, factor func(i int) *exact.Int) *exact.Int {
	z := new(exact.NewInt(1))
	for i := range n {
		switch x := factor(i); {
		case x != nil && x.IsZero():
			return x
		case x == nil || z == nil:
			z = nil
		default:
			*z = z.Mul(*x)
		}
	}
	return z
}

// formula multiplies the counts of the groups of conjuncts that share no variable.
func (c *counter) formula(vars []*formula.Var, f *formula.Formula) *exact.Int {
	conjuncts := f.Operands(formula.And)
	varsOf := func(i int) []*formula.Var {
		if i < len(vars) {
			return vars[i : i+1]
		}
		return PlainVars(c.Meter, conjuncts[i-len(vars)])
	}
	groups := simplify.Groups(len(vars)+len(conjuncts), varsOf)
	return product(len(groups), func(k int) *exact.Int {
		var own []*formula.Var
		var members []*formula.Formula
		for _, i := range groups[k] {
			if i < len(vars) {
				own = append(own, vars[i])
			} else {
				members = append(members, conjuncts[i-len(vars)])
			}
		}
		return c.connected(own, c.And(members...))
	})
}

// connected adds up the counts of disjoint conjunctions of atoms.
func (c *counter) connected(vars []*formula.Var, f *formula.Formula) *exact.Int {
	if isConjunction(f) {
		return c.atoms(c.lowered(vars, f))
	}
	var total exact.Int
	for _, disjunct := range Disjoint(c.Builder, f.Operands(formula.Or)) {
		pieces := slices.Values([]*formula.Formula{disjunct})
		if !isConjunction(disjunct) {
			pieces = Conjunctions(c.Simplifier, vars, disjunct)
		}
		for piece := range pieces {
			n := c.atoms(c.lowered(vars, piece))
			if n == nil {
				return nil
			}
			total = total.Add(*n)
		}
	}
	return &total
}

// isConjunction reports whether f is one of atoms that have no conditional.
func isConjunction(f *formula.Formula) (is bool) {
	is = !slices.ContainsFunc(f.Operands(formula.And), func(g *formula.Formula) bool { return len(g.Args) > 0 })
	if is {
		f.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) { is = is && (v.Def == nil || v.Def.If == nil) })
	}
	return is
}

// atoms counts the solutions of a conjunction of plain atoms. Its outputs only show which variables it has. Solving
// its equations and congruences is one to one, and saves dimensions.
func (c *counter) atoms(p simplify.Problem) *exact.Int {
	p.Formula = c.Formula(p.Formula)
	p = c.Solved(p)
	conjuncts := p.Formula.Parts(formula.And)
	groups := simplify.Groups(len(conjuncts), func(i int) []*formula.Var { return conjuncts[i].Free() })
	count := product(len(groups), func(k int) *exact.Int {
		members := make([]*formula.Formula, len(groups[k]))
		for i, index := range groups[k] {
			members[i] = conjuncts[index]
		}
		part := c.And(members...)
		if _, isKnown := c.known[part]; !isKnown {
			c.known[part] = c.part(part)
		}
		return c.known[part]
	})
	if hasIdle := len(p.Vars()) > len(p.Formula.Free()); hasIdle && count != nil && !count.IsZero() {
		return nil
	}
	return count
}

// part counts the solutions of a conjunction of plain atoms, over its own variables. An exclusion would cost a
// dimension, or a cut in two. So what it excludes, which has no more dimensions, is subtracted.
func (c *counter) part(f *formula.Formula) *exact.Int {
	vars, conjuncts := f.Free(), f.Parts(formula.And)
	switch {
	case f.IsFalse():
		return new(exact.Int)
	case slices.ContainsFunc(vars, func(v *formula.Var) bool { return v.Real }):
		return countIsolated(c.Simplifier, vars, f)
	}
	kept := slices.DeleteFunc(slices.Clone(conjuncts), IsExclusion)
	if v, low, values := c.narrowest(vars, kept); v != nil {
		var total exact.Int
		for k := range values {
			slice := c.And(f, c.Bound(v.Term(), formula.Equal, low.Add(exact.NewInt(k)).Rat()))
			total = total.Add(*c.atoms(simplify.Problem{Formula: slice, Outputs: formula.Terms(vars)}))
		}
		return &total
	}
	count := c.polytope(vars, kept)
	if count == nil { // then a solution brings infinitely many, along a ray of the relaxation
		if search.New(c.Simplifier, simplify.Problem{Formula: f}).Satisfy(c.Meter) != nil {
			return nil
		}
		return new(exact.Int)
	}
	for _, atom := range conjuncts {
		if IsExclusion(atom) && !count.IsZero() {
			excluded := c.And(append(slices.Clip(kept), c.Not(atom))...)
			*count = count.Sub(*c.atoms(simplify.Problem{Formula: excluded, Outputs: formula.Terms(vars)}))
			kept = append(kept, atom)
		}
	}
	return count
}

// narrowest returns a variable of a polytope by whose few values it is better cut into slices, or nil. With long
// coefficients each dimension multiplies the cones by far more, and a floor by a long divisor often has two values.
func (c *counter) narrowest(vars []*formula.Var, atoms []*formula.Formula) (best *formula.Var, low exact.Int, n int64) {
	const longBits, few = 18, 32
	p, _ := formula.CellOf(c.Meter, vars, atoms)
	isLong := func(row exact.Vec) bool {
		return slices.ContainsFunc(row.Linear(), func(a exact.Int) bool { return a.BitLen() > longBits })
	}
	if p.Dim < 3 || !slices.ContainsFunc(p.Halves(), isLong) {
		return nil, low, 0
	}
	box := enumerate.Box(c.Meter, p)
	for i := 0; i < len(vars) && box != nil; i++ {
		least, width := enumerate.Range(box, i)
		if w, fits := width.Int64(); fits && w < few && (best == nil || w+1 < n) {
			best, low, n = vars[i], least, w+1
		}
	}
	return best, low, n
}

// polytope counts the integer solutions of convex atoms, or returns nil if their relaxation is unbounded.
func (c *counter) polytope(vars []*formula.Var, atoms []*formula.Formula) *exact.Int {
	p, _ := formula.CellOf(c.Meter, vars, atoms)
	rows := p.Halves()
	if p.Dim == 1 {
		return interval(cell.BoxOf(rows))
	}
	// A ray lowers some row, and so their sum, unless it is in a line.
	relaxation, sum := tableau.NewRelaxation(c.Meter, p.Dim, nil, rows), make(exact.Vec, p.Dim)
	var normals []exact.Vec
	for _, row := range rows {
		sum, normals = sum.Minus(exact.NewInt(1), row.Linear()), append(normals, row.Linear().With(exact.Int{}))
	}
	switch {
	case relaxation.IsEmpty():
		return new(exact.Int)
	case !polyhedron.IsPoint(relaxation.Furthest(sum)) || len(polyhedron.Echelon(normals)) < p.Dim:
		return nil
	}
	c.onPolytope(p.Dim)
	return new(barvinok.Count(c.Meter, p.Dim, rows))
}

// interval counts the integers in a box of one column.
func interval(box cell.Box) *exact.Int {
	if len(box) < 2 {
		return nil
	}
	n := box[cell.Side{Sign: 1}].Floor().Add(box[cell.Side{Sign: -1}].Floor()).Add(exact.NewInt(1))
	if n.Sign() < 0 {
		return new(exact.Int)
	}
	return &n
}

// lowered returns a conjunction with a plain variable for each floor.
func (c *counter) lowered(vars []*formula.Var, f *formula.Formula) simplify.Problem {
	atoms, _ := WithoutFloors(c.Builder, f.Operands(formula.And), func(*formula.Var) bool { return true })
	return simplify.Problem{Formula: c.And(atoms...), Outputs: formula.Terms(vars)}
}
