package symmetry

import (
	"slices"

	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// lexicographicBits is the most bits of a weight in a row that orders two solutions.
const lexicographicBits = 18

// Ordered returns a program with more rows, which some optimal solution satisfies. They say that it is
// lexicographically no less than its image under each symmetry, as far as the first few columns of two values go.
func (group Group) Ordered(p *program.Program) *program.Program {
	z := &program.Program{IsReal: p.IsReal, Rows: slices.Clone(p.Rows)}
	order, isBinary := heaviestFirst(p), p.Binaries()
	for _, image := range group {
		if row := ordering(image, order, isBinary); len(row.Form) > 0 {
			z.Rows = append(z.Rows, row)
		}
	}
	return z
}

// Summed returns a program with one more column for the sum of each orbit of three binary ones or more. A branch on
// one of those only moves a fraction to the next, where a branch on their sum lowers the bound.
func (group Group) Summed(p *program.Program) *program.Program {
	z, isOpen := &program.Program{IsReal: slices.Clone(p.IsReal), Rows: slices.Clone(p.Rows)}, p.Binaries()
	for j := range isOpen {
		var sum []simplex.Term
		for orbit := []int{j}; len(orbit) > 0; orbit = orbit[1:] {
			if k := orbit[0]; isOpen[k] {
				isOpen[k], sum = false, append(sum, simplex.Term{Var: simplex.Var(k), Coef: exact.NewInt(1)})
				orbit = append(orbit, lists.Map(group, func(image []int) int { return image[k] })...)
			}
		}
		if len(sum) >= 3 {
			sum = append(sum, simplex.Term{Var: simplex.Var(len(z.IsReal)), Coef: exact.NewInt(-1)})
			z.IsReal = append(z.IsReal, false)
			z.Rows = append(z.Rows, program.Row{Form: sum, Bound: [2]*simplex.Value{{}, {}}})
		}
	}
	return z
}

// heaviestFirst returns the columns by their largest coefficient. A search decides the heavy ones early, and so
// gains the most if those lead the order.
func heaviestFirst(p *program.Program) []int {
	weights := make(exact.Vec, len(p.IsReal))
	for _, row := range p.Rows {
		for _, t := range row.Form {
			weights[t.Var] = slices.MaxFunc(exact.Vec{weights[t.Var], t.Coef.Abs()}, exact.Int.Cmp)
		}
	}
	order := lists.Indices(len(weights))
	slices.SortStableFunc(order, func(j, k int) int { return weights[k].Cmp(weights[j]) })
	return order
}

// ordering returns the row that says that a solution is lexicographically no less than its image. Of two columns that
// change places the second adds nothing to that. The row has no term if the first that moves is not binary.
func ordering(image, order []int, isBinary []bool) program.Row {
	weights, isPast, count := make([]int64, len(image)), make([]bool, len(image)), 0
	for _, j := range order {
		k := image[j]
		if isPast[j] = true; isPast[k] && image[k] == j {
			continue
		}
		if !isBinary[j] || count == lexicographicBits {
			break
		}
		for i := range weights {
			weights[i] *= 2
		}
		weights[j]++
		weights[k]--
		count++
	}
	row := program.Row{Bound: [2]*simplex.Value{simplex.Lower: {}}}
	for j, weight := range weights {
		if weight != 0 {
			row.Form = append(row.Form, simplex.Term{Var: simplex.Var(j), Coef: exact.NewInt(weight)})
		}
	}
	return row
}
