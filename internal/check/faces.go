package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// Flats bound the dimension of a face from above. Each is a homogeneous row d and then a number K, with blanks between
// them. It claims that K times the row of the face, plus or minus d, holds. So d is 0 on the face.
type Flats []string

// A span is the claim that the generators on a face span all that some flats leave.
type span struct {
	face   exact.Vec
	rows   []Row
	rank   int  // that they leave
	isVoid bool // they leave no point
	ds     []exact.Vec
}

func (f Flats) span(m *limit.Meter, face exact.Vec) (s span, _ error) {
	s.face = face
	for _, text := range f {
		numbers, err := clausal.Numbers(m, strings.Fields(text))
		if err != nil || len(numbers) != len(face)+1 {
			return s, fmt.Errorf("it has a flat that is not %d numbers", len(face)+1)
		}
		row := exact.Integral(numbers)
		s.ds = append(s.ds, row.Linear())
		for _, sign := range exact.NewVec(1, -1) {
			s.rows = append(s.rows, Row{Vec: exact.Combine(sign, row.Linear(), row.Last(), face).Primitive()})
		}
	}
	s.rank = len(face) - rank(m, s.ds)
	s.isVoid = rank(m, append(s.ds, exact.Unit(len(face), len(face)-1))) == len(face)-s.rank
	return s, nil
}

// has reports whether the face has a dimension, given the generators of a proof.
func (s span) has(m *limit.Meter, dimension int, found []Generator) bool {
	on := onRow(s.face, found)
	isPoint := func(g exact.Vec) bool { return !g.Last().IsZero() }
	if s.isVoid {
		return dimension == -1
	}
	return slices.ContainsFunc(on, isPoint) && rank(m, on) == s.rank && dimension == s.rank-1
}

func onRow(row exact.Vec, found []Generator) []exact.Vec {
	all := lists.Map(found, func(g Generator) exact.Vec { return g.Vec })
	return lists.Filter(all, func(g exact.Vec) bool { return row.Dot(g).IsZero() })
}

func rank(m *limit.Meter, vectors []exact.Vec) (n int) {
	for vectors = slices.Clone(vectors); len(vectors) > 0; vectors = vectors[1:] {
		if j := vectors[0].Leading(); j >= 0 {
			m.Spend(limit.ItemCost * len(vectors) * len(vectors[0]))
			for i, v := range vectors[1:] {
				vectors[1+i] = meet(exact.Unit(len(v), j), v, vectors[0])
			}
			n++
		}
	}
	return n
}

// holding returns the claim that some rows hold. It leaves out those that have no variable and are true.
func holding(rows ...Row) Claim {
	return Claim{Rows: slices.DeleteFunc(rows, func(r Row) bool { return r.Linear().IsZero() && r.Last().Sign() <= 0 })}
}

var errDimension = errors.New("the proof does not show its dimensions")

// Face returns the claim of a part that answers face for a homogeneous row.
func (p *Part) Face(m *limit.Meter, names []string, row exact.Vec) (Claim, error) {
	a := p.Answer
	if a.Is(Answer{Holds: new(false), Counterexample: a.Counterexample}) && a.Counterexample != nil {
		point, err := a.Counterexample.Coordinates(m, names)
		if err == nil && row.Dot(exact.Homogeneous(point)).Sign() <= 0 {
			err = errors.New("its counterexample meets the inequality")
		}
		return Member(point), err
	}
	whole, wrongWhole := p.Flats.span(m, make(exact.Vec, len(row)))
	face, wrongFace := p.FaceFlats.span(m, row)
	dimension, _ := strconv.Atoi(a.Dimension)
	own, _ := strconv.Atoi(a.FaceDimension)
	stated := Answer{Holds: new(true), Facet: new(own == dimension-1 && own >= 0)}
	switch stated.Dimension, stated.FaceDimension = strconv.Itoa(dimension), strconv.Itoa(own); {
	case wrongWhole != nil || wrongFace != nil:
		return Claim{}, cmp.Or(wrongWhole, wrongFace)
	case !a.Is(stated):
		return Claim{}, ErrMalformed
	case dimension == -1 && own == -1:
		return Empty, nil
	}
	c := holding(slices.Concat([]Row{{Vec: row}}, face.rows, whole.rows)...)
	c.isMet = func(m *limit.Meter, found []Generator) error {
		if !whole.has(m, dimension, found) || !face.has(m, own, found) {
			return errDimension
		}
		return nil
	}
	return c, nil
}

// Separation returns the claim of a part that answers separate for a point.
func (p *Part) Separation(m *limit.Meter, names []string, point []exact.Rat) (Claim, error) {
	a := p.Answer
	named := Answer{Variables: InJSON(names), Inside: new(a.Inequality == nil), Inequality: a.Inequality}
	if a.Inequality == nil {
		named.Vertices, named.Weights, named.Direction = a.Vertices, a.Weights, a.Direction
	}
	if !a.Is(named) || a.Direction.Point != nil || len(point) != len(names) {
		return Claim{}, ErrMalformed
	}
	if a.Inequality == nil {
		return a.combination(m, point)
	}
	numbers, err := clausal.Numbers(m, append(slices.Clip(a.Inequality.Coefficients), a.Inequality.Bound))
	if err != nil || len(numbers) != len(point)+1 {
		return Claim{}, ErrMalformed
	}
	numbers[len(point)] = numbers[len(point)].Neg()
	row := exact.Integral(numbers)
	whole, err := p.Flats.span(m, make(exact.Vec, len(row)))
	switch {
	case err != nil:
		return Claim{}, err
	case row.Dot(exact.Homogeneous(point)).Sign() <= 0:
		return Claim{}, errors.New("the point meets its inequality")
	case row.Linear().IsZero():
		return Empty, nil
	}
	c := holding(append(whole.rows, Row{Vec: row})...)
	c.isMet = func(m *limit.Meter, found []Generator) error {
		isFacet := rank(m, onRow(row, found)) == whole.rank-1 && whole.has(m, whole.rank-1, found)
		isFlat := rank(m, append(whole.ds, row)) == len(row)-whole.rank
		if !isFacet && !isFlat {
			return errDimension
		}
		return nil
	}
	return c, nil
}

// combination returns the claim that a point is a mean of points of the hull, plus a direction of it.
func (a Answer) combination(m *limit.Meter, point []exact.Rat) (Claim, error) {
	weights, err := clausal.Numbers(m, a.Weights)
	direction, failure := clausal.Numbers(m, a.Direction.List)
	if err != nil || failure != nil || len(weights) != len(a.Vertices) || len(direction) != len(point) {
		return Claim{}, ErrMalformed
	}
	var vertices [][]exact.Rat
	sum := append(slices.Clone(direction), exact.Rat{})
	for i, texts := range a.Vertices {
		vertex, err := clausal.Numbers(m, texts)
		if vertices = append(vertices, vertex); err != nil || len(vertex) != len(point) || weights[i].Sign() < 0 {
			return Claim{}, ErrMalformed
		}
		for j, x := range append(slices.Clip(vertex), exact.NewRat(1)) {
			sum[j] = sum[j].Add(weights[i].Mul(x))
		}
	}
	if !slices.EqualFunc(sum, append(slices.Clip(point), exact.NewRat(1)), isEqual) {
		return Claim{}, errors.New("its weights do not give the point")
	}
	return Claim{isMet: func(m *limit.Meter, found []Generator) error {
		ray, last := exact.Integral(direction).With(exact.Int{}), exact.Unit(len(point)+1, len(point))
		lines, sides := polar(m, len(ray), onRow(last, found))
		isMissed := func(v []exact.Rat) bool {
			return !slices.ContainsFunc(found, func(g Generator) bool { return g.startsAt(v) })
		}
		isOutside := slices.ContainsFunc(lines, func(l exact.Vec) bool { return !l.Dot(ray).IsZero() })
		for _, side := range sides {
			isOutside = isOutside || side.Dot(ray).Sign() > 0
		}
		if isOutside || slices.ContainsFunc(vertices, isMissed) {
			return errors.New("the proof does not reach its vertices and its direction")
		}
		return nil
	}}, nil
}
