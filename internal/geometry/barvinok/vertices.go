package barvinok

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A vertex is one of the polytope whose row r is moved outward by εʳ⁺¹. That has the same integer points, and so
// has each of its cones. But it has full dimension, and just as many rows meet at each vertex.
type vertex struct {
	cone
	basis []int     // the row of each normal
	point exact.Vec // at ε = 0, over the index
}

// A dictionary has the rows of a polytope in terms of those that meet at a point.
type dictionary struct {
	vertex
	rows        []exact.Vec
	coordinates []exact.Vec // of each row's normal, times the index
	slacks      exact.Vec   // at ε = 0, times the index
	place       []int       // of each row in the basis, or -1
}

// vertices returns those of a polytope, by a walk along its edges.
func vertices(m *limit.Meter, dim int, rows []exact.Vec) (all []vertex) {
	first, isFeasible := firstVertex(m, dim, rows)
	if !isFeasible {
		return nil
	}
	all = []vertex{first}
	seen := map[string]bool{key(len(rows), first.basis): true}
	for next := 0; next < len(all); next++ {
		d := newDictionary(m, rows, all[next])
		all[next] = d.vertex
		for i := range dim {
			basis := slices.Clone(d.basis)
			basis[i] = d.blocking(i)
			if k := key(len(rows), basis); !seen[k] {
				seen[k] = true
				all = append(all, d.exchanged(i, basis[i]))
			}
		}
	}
	return all
}

func key(rows int, basis []int) string {
	set := make([]byte, rows/8+1)
	for _, r := range basis {
		set[r/8] |= 1 << (r % 8)
	}
	return string(set)
}

// firstVertex is the dual simplex method with Bland's rule, from any independent rows and for the sum of their normals.
func firstVertex(m *limit.Meter, dim int, rows []exact.Vec) (_ vertex, isFeasible bool) {
	v, objective := vertex{cone: unitCone(dim), basis: slices.Repeat([]int{-1}, dim)}, make(exact.Vec, dim)
	for r, row := range rows {
		m.Spend(limit.ScanCost(dim * dim))
		coordinates := exact.Combination(dim, row.Linear(), v.inverse)
		for i, x := range coordinates {
			if v.basis[i] < 0 && !x.IsZero() {
				v.cone, v.basis[i] = v.with(i, row.Linear(), coordinates), r
				objective = objective.Minus(exact.NewInt(-1), row.Linear())
				break
			}
		}
	}
	v.sign = 1
	for {
		d, r := newDictionary(m, rows, v), 0
		for r < len(rows) && !d.isViolated(r) {
			r++
		}
		if r == len(rows) {
			return v, true
		}
		weights, rates, leaving := exact.Combination(dim, objective, v.inverse), d.coordinates[r], -1
		for _, i := range d.place {
			if i < 0 || rates[i].Sign() <= 0 {
				continue
			}
			if leaving < 0 || weights[i].Mul(rates[leaving]).Cmp(weights[leaving].Mul(rates[i])) < 0 {
				leaving = i
			}
		}
		if leaving < 0 {
			return v, false
		}
		v = d.exchanged(leaving, r)
	}
}

func newDictionary(m *limit.Meter, rows []exact.Vec, v vertex) *dictionary {
	dim := len(v.basis)
	m.Spend((len(rows) + dim) * (limit.NodeCost + limit.ScanCost(dim*dim)) * limit.NumberCost(v.index.BitLen()))
	d := &dictionary{vertex: v, rows: rows, place: slices.Repeat([]int{-1}, len(rows))}
	heights := make(exact.Vec, dim)
	for i, r := range v.basis {
		heights[i], d.place[r] = rows[r].Last().Neg(), i
	}
	d.point = make(exact.Vec, dim).With(v.index)
	for k, row := range v.inverse {
		d.point[k] = row.Dot(heights)
	}
	d.coordinates, d.slacks = make([]exact.Vec, len(rows)), make(exact.Vec, len(rows))
	for r, row := range rows {
		if d.place[r] < 0 {
			d.coordinates[r], d.slacks[r] = exact.Combination(dim, row.Linear(), v.inverse), row.Dot(d.point).Neg()
		}
	}
	return d
}

// slack returns a coefficient of that of a row outside the basis: of the shift of row j, or for -1 the constant.
func (d *dictionary) slack(r, j int) exact.Int {
	switch {
	case j < 0:
		return d.slacks[r]
	case j == r:
		return d.index
	case d.place[j] >= 0:
		return d.coordinates[r][d.place[j]].Neg()
	}
	return exact.Int{}
}

func (d *dictionary) isViolated(r int) bool {
	sign := 0
	for j := -1; sign == 0 && d.place[r] < 0; j++ {
		sign = d.slack(r, j).Sign()
	}
	return sign < 0
}

// blocking returns the row at the other end of the edge that leaves the i-th of the basis.
func (d *dictionary) blocking(i int) int {
	first := -1
	for r, rates := range d.coordinates {
		if rates == nil || rates[i].Sign() >= 0 {
			continue
		}
		order := 0
		for j := -1; order == 0 && first >= 0; j++ {
			order = d.slack(r, j).Mul(d.coordinates[first][i]).Cmp(d.slack(first, j).Mul(rates[i]))
		}
		if order >= 0 {
			first = r
		}
	}
	return first
}

// exchanged returns the vertex that has a row in place of the i-th of the basis, without its point.
func (d *dictionary) exchanged(i, r int) vertex {
	v := vertex{cone: d.with(i, d.rows[r].Linear(), d.coordinates[r]), basis: slices.Clone(d.basis)}
	v.sign, v.basis[i] = 1, r
	return v
}
