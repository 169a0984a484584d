package autohull_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/autohull/autohull"
	"github.com/autohull/autohull/internal/testkit/random"
)

func ExampleSet_Face() {
	set, _ := autohull.Parse("{ [x, y] : 3x > y >= 0 }")
	face, _ := set.Face(context.Background(), "y <= 3x - 1")
	cut, _ := set.Separate(context.Background(), autohull.Point{big.NewRat(1, 2), big.NewRat(0, 1)})
	fmt.Println(face.Holds, face.Facet, cut.Inside, cut.Inequality.Coefficients, cut.Inequality.Bound)
	// Output: true true false [-1 0] -1
}

func inequality(names []string, c autohull.Constraint) (text string) {
	for i, a := range c.Coefficients {
		text += fmt.Sprintf("%+d %s ", a, names[i])
	}
	return fmt.Sprintf("0 %s<= %d", text, c.Bound)
}

func excess(c autohull.Constraint, p autohull.Point) *big.Rat {
	z := new(big.Rat).SetInt(new(big.Int).Neg(c.Bound))
	for i, a := range c.Coefficients {
		z.Add(z, new(big.Rat).Mul(new(big.Rat).SetInt(a), p[i]))
	}
	return z
}

func has[T any](list []T, x T) bool {
	return slices.ContainsFunc(list, func(y T) bool { return fmt.Sprint(x) == fmt.Sprint(y) })
}

// closure returns the real points of a hull.
func closure(t *testing.T, h *autohull.Polyhedron) *autohull.Set {
	rows := []string{fmt.Sprint(!h.Empty)}
	for _, c := range h.Equalities {
		rows = append(rows, strings.Replace(inequality(h.Variables, c), "<=", "=", 1))
	}
	for _, c := range h.Inequalities {
		rows = append(rows, inequality(h.Variables, c))
	}
	return parsed(t, fmt.Sprintf("{ [real %s] : %s }", strings.Join(h.Variables, ", real "), strings.Join(rows, " and ")))
}

func dimension(t *testing.T, s *autohull.Set) int {
	h, err := s.Hull(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if h.Empty {
		return -1
	}
	return len(h.Variables) - len(h.Equalities)
}

func TestFacesAndCutsAgreeWithTheHull(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(5, 0)), map[string]int{}
	for i := range 200 {
		text := random.NewFormula(r, random.Shape{Variables: 2 + i%2, Reals: i%3 == 0, Existential: i%8 != 0, Box: 3 * min(i%4, 1)}).Text
		hull, err := parsed(t, text).Hull(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		whole := closure(t, hull)
		for k := range 4 {
			row, point := autohull.Constraint{Bound: big.NewInt(r.Int64N(9))}, autohull.Point{}
			for j := range hull.Variables {
				row.Coefficients = append(row.Coefficients, big.NewInt(max(r.Int64N(3)-1, int64(1-2*j))))
				point = append(point, big.NewRat(r.Int64N(13)-6, 2))
			}
			if k < len(hull.Inequalities) && k%2 == 0 {
				row = hull.Inequalities[k]
			}
			written := inequality(hull.Variables, row)
			var face *autohull.Face
			certified(t, text, func(ctx context.Context, s *autohull.Set) (err error) {
				face, err = s.Face(ctx, written)
				return err
			})
			beyond, _ := whole.Where(strings.Replace(written, "<=", ">", 1))
			on, _ := whole.Where(strings.Replace(written, "<=", "=", 1))
			if face.Holds != (dimension(t, beyond) < 0) || !face.Holds && excess(row, face.Counterexample).Sign() <= 0 ||
				face.Holds && (face.Dimension != dimension(t, whole) || face.FaceDimension != dimension(t, on)) {
				t.Fatalf("%s, %s: got %+v", text, written, face)
			}
			cut, err := parsed(t, text).Separate(t.Context(), point)
			if isInside, _ := whole.Contains(t.Context(), point); err != nil || cut.Inside != isInside || !isSeparation(hull, point, cut) {
				t.Fatalf("%s, %v: got %+v, %v", text, point, cut, err)
			}
			certified(t, text, func(ctx context.Context, s *autohull.Set) error {
				_, err := s.Separate(ctx, point)
				return err
			})
			seen[fmt.Sprint("face ", face.Holds, face.Facet, face.FaceDimension < 0)]++
			seen[fmt.Sprint("inside ", cut.Inside)]++
		}
	}
	if len(seen) != 6 {
		t.Errorf("the kinds of answer were %v", seen)
	}
}

func isSeparation(hull *autohull.Polyhedron, point autohull.Point, cut *autohull.Separation) bool {
	if !cut.Inside {
		isOff := func(c autohull.Constraint) bool { return excess(c, point).Sign() != 0 }
		isFacet := has(hull.Inequalities, *cut.Inequality)
		return excess(*cut.Inequality, point).Sign() > 0 && (isFacet || hull.Empty || slices.ContainsFunc(hull.Equalities, isOff))
	}
	for j, x := range point {
		sum := new(big.Rat).Set(cut.Direction[j])
		for i, v := range cut.Vertices {
			sum.Add(sum, new(big.Rat).Mul(cut.Weights[i], v[j]))
		}
		if sum.Cmp(x) != 0 {
			return false
		}
	}
	isInner := func(v autohull.Point) bool { return !has(hull.Vertices, v) }
	return len(hull.Rays)+len(hull.Lines) > 0 || !slices.ContainsFunc(cut.Vertices, isInner)
}

// A certificate of a face or a cut holds for no other answer, whichever one number of it is changed.
func TestForgedFacesAndCuts(t *testing.T) {
	const text = "{ [x, y, z] : x, y >= 0 and 2x + 3y <= 7 and z >= x }"
	r, s := rand.New(rand.NewPCG(6, 0)), parsed(t, text)
	for _, asked := range []string{"x + y <= 3", "y <= 2", "x <= 9", "x <= 1", "3,1,5", "1,1/2,9"} {
		certificate := certified(t, text, func(ctx context.Context, s *autohull.Set) (err error) {
			var point autohull.Point
			for field := range strings.SplitSeq(asked, ",") {
				x, _ := new(big.Rat).SetString(field)
				point = append(point, x)
			}
			if len(point) == 1 {
				_, err = s.Face(ctx, asked)
			} else {
				_, err = s.Separate(ctx, point)
			}
			return err
		})
		start, end := strings.Index(certificate, `"answer"`), strings.Index(certificate, `"proofs"`)
		if at := strings.Index(certificate, `flats"`); at >= 0 {
			end = at
		}
		for range 100 {
			answer := changed(r, certificate[start:end])
			err := s.Verify(t.Context(), strings.NewReader(certificate[:start]+answer+certificate[end:]))
			if err == nil && answer != certificate[start:end] || errors.Is(err, autohull.ErrFault) {
				t.Fatalf("%s: got %v for %s", asked, err, answer)
			}
		}
	}
}

func TestAnEnclosureHoldsTheOptimum(t *testing.T) {
	r, enclosed := rand.New(rand.NewPCG(7, 0)), 0
	for range 12 {
		text, objective := program(r, 30, 4, 3, 100, false)
		best, err := parsed(t, text).Maximize(t.Context(), objective)
		if err != nil {
			t.Fatal(err)
		}
		for wait := time.Millisecond / 2; err == nil && best.Value != nil; wait += wait / 2 {
			s := parsed(t, text)
			ctx, cancel := context.WithTimeout(t.Context(), wait)
			_, stopped := s.Maximize(ctx, objective)
			cancel()
			if stopped == nil {
				break
			}
			if e, ok := errors.AsType[*autohull.EnclosureError](stopped); ok {
				enclosed++
				isMember, _ := s.Contains(t.Context(), e.Best)
				if e.Lower != nil && (e.Lower.Cmp(best.Value) > 0 || !isMember) || e.Upper != nil && e.Upper.Cmp(best.Value) < 0 ||
					!errors.Is(e, context.DeadlineExceeded) {
					t.Fatalf("%s: %v to %v for %v", text, e.Lower, e.Upper, best.Value)
				}
			}
		}
	}
	if enclosed == 0 {
		t.Error("no limit left an enclosure")
	}
}
