package request

import (
	"cmp"
	"maps"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// booleans are those of a script.
type booleans struct {
	bools    []string   // their names
	whole    *solve.Set // with them, or nil if the subject's own set is that
	hasFlags bool       // there they are still as they were read: see [source.Models]
}

func (in *Input) subjectOf(models source.Models) *Subject {
	x := in.subject(models.Set)
	x.unnamed = models.Unnamed
	if models.Flagged != nil {
		x.booleans = booleans{bools: models.Bools, whole: in.Solving.Pinned(models.Flagged), hasFlags: true}
	}
	return x
}

// AllNames returns those of the whole set.
func (x *Subject) AllNames() []string { return cmp.Or(x.whole, x.Set).Names }

// Whole returns the subject whose set has the Booleans too.
func (x *Subject) Whole(m *limit.Meter) *Subject {
	if x.whole == nil {
		return x
	}
	z := *x
	z.Set, z.booleans = x.whole, booleans{bools: x.bools}
	if x.hasFlags {
		b, set := formula.NewBuilder(m), *x.whole.Set
		set.Vars = lists.Map(x.whole.Vars, func(v *formula.Var) *formula.Var { return b.NewVar(v.Real) })
		args := formula.Terms(set.Vars)
		for _, i := range z.boolColumns() {
			args[i] = args[i].Neg()
		}
		set.Formula = b.And(b.Import(x.whole.Set, args), z.inRange(b, set.Vars))
		z.Set = x.Options.Prepare(&set)
	}
	return &z
}

// boolColumns returns the places of the Booleans that the set has.
func (x *Subject) boolColumns() (columns []int) {
	bools := x.bools // which are in the same order
	for i, name := range x.Names {
		if len(bools) > 0 && name == bools[0] {
			columns, bools = append(columns, i), bools[1:]
		}
	}
	return columns
}

// inRange says of variables for those of the set that each Boolean is 0 or 1.
func (x *Subject) inRange(b *formula.Builder, vars []*formula.Var) *formula.Formula {
	var bounds []*formula.Formula
	for _, i := range x.boolColumns() {
		bit := vars[i].Term()
		bounds = append(bounds, b.Sign(bit, formula.GreaterEq), b.Bound(bit, formula.LessEq, exact.NewRat(1)))
	}
	return b.And(bounds...)
}

// confined returns the members of another set on the same variables in which each Boolean is 0 or 1.
func (x *Subject) confined(m *limit.Meter, other *solve.Set) *solve.Set {
	if len(x.bools) == 0 {
		return other
	}
	z, _ := other.Where(m, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return x.inRange(b, vars), nil // which reads no digits, and so cannot fail
	})
	return z
}

// Complement returns the vectors that are no members, with each Boolean 0 or 1.
func (x *Subject) Complement(m *limit.Meter) (*Subject, error) { return x.havingWhole(m, x.missing(m)) }

// combine applies an operation. Booleans stay if the other set has a place for them, and else are projected away.
func (x *Subject) combine(m *limit.Meter, op solve.Operation, y *Subject) (*Subject, error) {
	frame := x // whose names the result has
	if x.Bare != nil {
		frame = y
	}
	isAlike := len(x.AllNames()) == len(y.AllNames()) &&
		(len(x.bools) == 0 || len(y.bools) == 0 || maps.Equal(lists.Set(x.bools), lists.Set(y.bools)))
	if len(x.bools)+len(y.bools) == 0 || !isAlike && x.Bare == nil && y.Bare == nil {
		z, err := x.Combine(m, op, y.Set)
		if err != nil {
			return nil, err
		}
		return x.Combined(z), nil
	}
	z, err := x.Whole(m).Combine(m, op, y.Whole(m).Set)
	if err != nil {
		return nil, err
	}
	return frame.havingWhole(m, frame.Whole(m).confined(m, z))
}

// havingWhole is [Subject.Combined] for a set on the variables of the whole.
func (x *Subject) havingWhole(m *limit.Meter, whole *solve.Set) (*Subject, error) {
	numbers, kept := whole, booleans{bools: x.bools}
	if x.whole != nil {
		var err error
		if numbers, err = whole.Project(m, x.Names); err != nil {
			return nil, err
		}
		kept.whole = whole
	}
	z := x.Combined(numbers)
	z.booleans = kept
	return z, nil
}
