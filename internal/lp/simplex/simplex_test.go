package simplex_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

const columns = 4

// A trial puts random calls to a simplex, and the same questions to a dense tableau. The reason of a bound is its row.
type trial struct {
	*testing.T
	*simplex.Simplex[*program.Row]
	forms   [][]simplex.Term // by variable
	levels  [][]*program.Row
	implied int
}

func dense(objective []simplex.Term, rows ...*program.Row) program.Answer {
	p := &program.Program{IsReal: slices.Repeat([]bool{true}, columns)}
	for _, row := range rows {
		p.Rows = append(p.Rows, *row)
	}
	return tableau.New(limit.None(), p).Maximize(limit.None(),
		&program.Question{Objective: objective, Deadline: math.MaxInt64})
}

func (t *trial) bound(v simplex.Var, side simplex.Side, value simplex.Value) *program.Row {
	row := &program.Row{Form: t.forms[v]}
	row.Bound[side] = &value
	return row
}

func (t *trial) Wants(simplex.Var, simplex.Side) bool { return true }

func (t *trial) Implied(news *simplex.Implication) {
	t.implied++
	beyond := simplex.Value{Real: news.Value.Real, Delta: exact.NewRat(news.Side.Sign())}
	if dense(nil, slices.Concat(t.Because(news), t.levels[0],
		[]*program.Row{t.bound(news.Var, news.Side.Opposite(), beyond)})...).Point != nil {
		t.Fatalf("%v does not follow from its reasons", news)
	}
}

func (t *trial) checkValues() {
	point := make([]simplex.Value, columns)
	for j := range point {
		point[j] = *t.Value(simplex.Var(j))
	}
	for v, form := range t.forms {
		if x := program.At(form, point); form != nil && x.Cmp(t.Value(simplex.Var(v))) != 0 {
			t.Fatalf("variable %d is %v, and its form %v", v, t.Value(simplex.Var(v)), x)
		}
	}
	for _, row := range slices.Concat(t.levels...) {
		if !random.Satisfies(&program.Program{Rows: []program.Row{*row}}, point) {
			t.Fatalf("%v violates %v", point, row)
		}
	}
}

func (t *trial) checkMaximum(objective []simplex.Term, isLoose bool) {
	v, rows := t.Define(objective), slices.Concat(t.levels...)
	t.forms = append(t.forms, nil)
	check := func() {
		want, ray := dense(objective, rows...), t.Maximize(v)
		if (ray == nil) != (want.Ray == nil) || ray == nil && t.Value(v).Real.Cmp(*random.Best(objective, want.Point)) != 0 {
			t.Fatalf("along %v: got %v and the ray %v, want %v", objective, t.Value(v), ray, want)
		}
	}
	if isLoose {
		rows = t.levels[0]
		t.Loosely(check)
	} else {
		check()
	}
	t.checkValues()
	t.Drop(v)
}

// step asserts a bound, and reports whether the trial can go on.
func (t *trial) step(r *rand.Rand) bool {
	v, side := simplex.Var(r.IntN(len(t.forms))), simplex.Side(r.IntN(2))
	if t.forms[v] == nil {
		return true
	}
	value := simplex.Value{Real: exact.NewRat(r.IntN(7) - 3), Delta: exact.NewRat(-side.Sign() * (r.IntN(4) / 3))}
	if other := t.Bound(v, side.Opposite()); other != nil && other.Delta.IsZero() && r.IntN(3) == 0 {
		value = *other
	}
	row, top := t.bound(v, side, value), len(t.levels)-1
	t.levels[top] = append(t.levels[top], row)
	if t.Assert(v, side, &value, row) && t.Check() {
		t.checkValues()
		t.Propagate(t)
		return true
	}
	if dense(nil, slices.Concat(t.Conflict(), t.levels[0])...).Point != nil {
		t.Fatalf("the conflict %v has a solution", t.Conflict())
	}
	if top == 0 {
		return false
	}
	t.levels = t.levels[:1+r.IntN(top)]
	t.Pop(len(t.levels) - 1)
	if !t.Check() {
		t.Fatal("what held before does not hold again")
	}
	return true
}

func TestSparseRowsAgreeWithADenseTableau(test *testing.T) {
	r, implied := rand.New(rand.NewPCG(1, 0)), 0
	for range 300 {
		t := &trial{T: test, Simplex: simplex.New[*program.Row](limit.None()), levels: make([][]*program.Row, 1)}
		size := []int{1, 5, 1 << 40}[r.IntN(3)]
		for range columns {
			t.forms = append(t.forms, []simplex.Term{{Var: t.NewVar(), Coef: exact.NewInt(1)}})
		}
		for steps := 0; steps < 40 && t.step(r); steps++ {
			switch form := random.Form(r, columns, size, 0.4); r.IntN(5) {
			case 0, 1:
				t.Define(form)
				t.forms = append(t.forms, form)
			case 2:
				t.Push()
				t.levels = append(t.levels, nil)
			case 3:
				t.checkMaximum(form, r.IntN(2) == 0)
			}
		}
		implied += t.implied
	}
	if implied < 1000 {
		test.Errorf("only %d bounds were implied", implied)
	}
}
