package barvinok

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Corner is a vertex of a polytope that depends on parameters, with the cone of the polytope there.
type Corner struct {
	Where *cell.Cell  // the parameters for which it is a vertex
	point []exact.Vec // a row on the parameters for each coordinate, over the index
	cone  cone
}

// Corners returns the vertices that a polytope has for some values of its parameters (Loechner and Wilde 1997). Its
// rows have dim columns, then those of the parameters. It must be bounded, and not empty at the sample, which is a
// homogeneous point of the parameters. isMet may rule out cells of parameters, but none that meets some convex set
// around the sample.
//
// As for [Count], the rows are moved outward, so each vertex is a basis. The parameters for which the polytope is not
// empty are convex, and along a line through them its vertices change by exchanges of one row. So those lead to all.
func Corners(m *limit.Meter, dim int, rows []exact.Vec, sample exact.Vec, isMet func(*cell.Cell) bool) (all []Corner) {
	m.Enter(&phase)
	fixed := lists.Map(rows, func(row exact.Vec) exact.Vec { return row[:dim].With(row[dim:].Dot(sample)) })
	first, _ := firstVertex(m, dim, fixed)
	seen := map[string]bool{key(len(rows), first.basis): true}
	for queue := []vertex{first}; len(queue) > 0; queue = queue[1:] {
		d := newDictionary(m, fixed, queue[0])
		corner := d.corner(rows)
		if !isMet(corner.Where) {
			continue
		}
		all = append(all, corner)
		for r, rates := range d.coordinates {
			m.Spend(limit.NodeCost * len(rates))
			for i, rate := range rates {
				basis := slices.Clone(d.basis)
				basis[i] = r
				if k := key(len(rows), basis); !rate.IsZero() && !seen[k] {
					seen[k] = true
					queue = append(queue, d.exchanged(i, r))
				}
			}
		}
	}
	return all
}

// corner returns the vertex of the basis, for rows with the same normals and any parameters.
func (d *dictionary) corner(rows []exact.Vec) Corner {
	dim := len(d.basis)
	width := len(rows[0]) - dim
	heights := lists.Map(d.basis, func(r int) exact.Vec { return rows[r][dim:].Neg() })
	z := Corner{Where: &cell.Cell{Dim: width - 1}, cone: d.cone}
	for _, row := range d.inverse {
		z.point = append(z.point, exact.Combination(width, row, heights))
	}
	for r, coordinates := range d.coordinates {
		if coordinates == nil {
			continue
		}
		rel, sign := cell.LessEq, 0
		for j := 0; sign == 0; j++ {
			sign = d.slack(r, j).Sign()
		}
		if sign < 0 {
			rel = cell.Less
		}
		z.Where.Append(exact.Combination(width, coordinates, heights).Minus(d.index.Neg(), rows[r][dim:]), rel)
	}
	return z
}

// A Share is what one unimodular cone adds to a count: Σ Coefficients[k]·aᵏ, for a = Σ Weights[i]·(⌊hᵢ⌋ + ½), where hᵢ
// is the row Heights[i] on the parameters, over the index. Without the floors, Σ Weights[i]·hᵢ is the same for all the
// shares of a corner.
type Share struct {
	Coefficients []exact.Rat
	Weights      exact.Vec
	Heights      []exact.Vec
	Index        exact.Int
}

// Shares returns those of each corner. Their sum over the vertices of the polytope is the number of its points, for
// all whole parameters (Verdoolaege, Seghir, Beyls, Loechner and Bruynooghe 2007). Each cone is split only once.
func Shares(m *limit.Meter, corners []Corner) [][]Share {
	if len(corners) == 0 {
		return nil
	}
	cones := lists.Map(corners, func(c Corner) []cone { return c.cone.unimodular(m, nil) })
	dim := len(corners[0].point)
	direction, todd := shortDirection(m, dim, slices.Concat(cones...)), toddCoefficients(dim)
	shares := make([][]Share, len(corners))
	for i, corner := range corners {
		for _, c := range cones[i] {
			m.Spend(limit.RationalCost * dim * (2*dim + len(corner.point[0])))
			s := Share{Weights: exact.Combination(dim, direction, c.inverse), Index: corner.cone.index}
			for _, normal := range c.normals {
				s.Heights = append(s.Heights, exact.Combination(len(corner.point[0]), normal, corner.point))
			}
			s.Coefficients = expansion(c.sign, s.Weights, todd)
			shares[i] = append(shares[i], s)
		}
	}
	return shares
}

// unimodular appends cones of index 1 whose signed sum is c.
func (c cone) unimodular(m *limit.Meter, z []cone) []cone {
	if c.index.IsOne() {
		return append(z, c)
	}
	for _, smaller := range c.split(m) {
		z = smaller.unimodular(m, z)
	}
	return z
}

// shortDirection returns one that is at right angles to no edge. The shorter it is, the shorter are the coefficients.
func shortDirection(m *limit.Meter, dim int, cones []cone) exact.Vec {
	const triesForEachDoubling = 8
	r, direction := rand.New(rand.NewPCG(1, 0)), make(exact.Vec, dim)
	isFlat := func(c cone) bool {
		m.Spend(limit.ItemCost * dim * dim)
		return slices.ContainsFunc(exact.Combination(dim, direction, c.inverse), exact.Int.IsZero)
	}
	for try := 0; slices.ContainsFunc(cones, isFlat); try++ {
		size := int64(2) << (try / triesForEachDoubling)
		for i := range direction {
			direction[i] = exact.NewInt(r.Int64N(2*size+1) - size)
		}
	}
	return direction
}

// toddCoefficients returns those of t/(exp(t) - 1), whose product with Σ tᵏ/(k+1)! is 1.
func toddCoefficients(degree int) []exact.Rat {
	todd := []exact.Rat{exact.NewRat(1)}
	for n := 1; n <= degree; n++ {
		coefficient, factorial := exact.Rat{}, exact.NewRat(1)
		for k := 1; k <= n; k++ {
			factorial = factorial.Mul(exact.NewRat(k + 1))
			coefficient = coefficient.Sub(todd[n-k].Quo(factorial))
		}
		todd = append(todd, coefficient)
	}
	return todd
}

// expansion is [series.add] in fractions, and as a polynomial in the slope.
func expansion(sign int, weights exact.Vec, todd []exact.Rat) []exact.Rat {
	dim, product := len(weights), exact.NewInt(sign)
	sums := make(exact.Vec, dim+1) // of the even powers
	for _, w := range weights {
		product = product.Mul(w)
		for k, power := 2, w.Mul(w); k <= dim; k, power = k+2, power.Mul(w).Mul(w) {
			sums[k] = sums[k].Add(power)
		}
	}
	even := make([]exact.Rat, dim+1)
	even[0] = exact.NewRat(1)
	for n := 2; n <= dim; n += 2 {
		for k := 2; k <= n; k += 2 {
			even[n] = even[n].Sub(todd[k].Mul(even[n-k]).Scale(sums[k], exact.NewInt(n)))
		}
	}
	coefficients := make([]exact.Rat, dim+1)
	for k := range coefficients {
		coefficients[k] = even[dim-k].Quo(product.Rat())
		product = product.Mul(exact.NewInt(k + 1))
	}
	return coefficients
}
