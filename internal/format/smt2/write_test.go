package smt2

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

func TestWriteHull(t *testing.T) {
	m := limit.None()
	for want, p := range map[string]*polyhedron.Polyhedron{
		"":                 polyhedron.FromConstraints(m, 2, nil, nil),
		"(assert false)\n": polyhedron.FromGenerators(m, 2, nil),
		"(assert (= (+ (* 3.0 (to_real x1)) (- |a b|)) 0.0))\n(assert (>= x1 (- 1)))\n": polyhedron.FromConstraints(
			m, 2, []exact.Vec{exact.NewVec(3, -1, 0)}, []exact.Vec{exact.NewVec(-1, 0, -1)}),
	} {
		want = "(set-logic QF_LIRA)\n; x1 stands for \"div\"\n(declare-const x1 Int)\n(declare-const |a b| Real)\n" + want + "(check-sat)\n"
		var got strings.Builder
		if err := WriteHull(&got, []string{"div", "a b"}, []automaton.Sort{automaton.Natural, automaton.Real}, &p.System); err != nil || got.String() != want {
			t.Errorf("got %s, %v; want %s", &got, err, want)
		}
	}
}

func TestWriteSetKeepsMembers(t *testing.T) {
	for _, assertion := range []string{
		"true",
		"false",
		"(or (and (< x y) (distinct y 2)) (>= (* 3 x) 10))",
		"(and (not ((_ divisible 3) (+ y 1))) (is_int (/ (+ x y 0.5) 2)))",
		"(< (ite (> y 0) x (* 2 y)) (- y 1))",
		"(= y (ite (is_int x) (+ y 1) (mod y 3)))",
	} {
		s := read(t, realX+"(declare-const |let| Int)(assert (let ((y |let|)) "+assertion+"))").Set
		var written strings.Builder
		if err := WriteSet(&written, s); err != nil {
			t.Fatal(err)
		}
		describe := func(s *formula.Set) string { return fmt.Sprintf("%q %d %v", s.Names, s.Sorts, members(s)) }
		if describe(read(t, written.String()).Set) != describe(s) {
			t.Errorf("%s is written as %s", assertion, &written)
		}
	}
}

func TestDefinitionsAvoidBuiltInNames(t *testing.T) {
	m := &model.Model{Locations: []model.Location{{Name: "sin", Variables: []string{"rem"}}}}
	var got strings.Builder
	err := WriteDefinitions(&got, "a title", m, []*formula.Set{read(t, integerX+"(assert (= x 1))").Set})
	const want = "; a title\n; x1 stands for \"sin\"\n(define-fun x1 ((rem Int)) Bool (= rem 1))\n"
	if err != nil || got.String() != want {
		t.Errorf("got %s, %v; want %s", &got, err, want)
	}
}
