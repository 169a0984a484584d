package pnml

import (
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/format/counter"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/model"
)

// location is the index of the only one.
const location = 0

// model returns a rule for the initial marking, and one for each transition.
func (r *reader) model(b *formula.Builder) *model.Model {
	n := len(r.places)
	f := &firing{b: b, before: b.NewIntegers(n), after: b.NewIntegers(n), kept: map[[2]int]*formula.Formula{}}
	names, marking := make([]string, n), make([]*formula.Formula, n)
	for i, place := range r.places {
		names[i] = place.attribute("id")
		marking[i] = b.Compare(f.before[i].Term(), formula.Equal, formula.Constant(r.marking(place)))
	}
	initial := formula.NewSet(names, f.before, b.And(marking...))
	rules := []model.Rule{{From: model.Outside, To: location, Relation: initial}}
	step := formula.NewSet(slices.Concat(names, counter.Primed(names)), slices.Concat(f.before, f.after), nil)
	effects, taken := r.effects(), counter.Names{}
	for _, t := range r.transitions {
		relation := *step // all share their slices
		relation.Formula = f.relation(effects[t])
		name := taken.Unique(t.attribute("id"))
		rules = append(rules, model.Rule{Name: name, From: location, To: location, Relation: &relation})
	}
	rules[0].Name = taken.Unique("init") // last, so that every transition keeps its id
	return &model.Model{Locations: []model.Location{{Name: "main", Variables: names, Natural: true}}, Rules: rules}
}

// A firing makes the relations of transitions. Each must say that all other places keep their tokens, which for
// P places and T transitions would take P·T conjuncts. So the places are halved again and again, and the conjunction
// for each range is shared: a transition with k arcs needs O(k log P) of them.
type firing struct {
	b             *formula.Builder
	before, after []*formula.Var
	kept          map[[2]int]*formula.Formula // by range of places: they keep their tokens
}

func (f *firing) relation(effects map[int]*effect) *formula.Formula {
	touched := slices.Sorted(maps.Keys(effects))
	parts := f.appendKept(nil, touched, 0, len(f.before))
	for _, i := range touched {
		parts = f.appendEffect(parts, i, effects[i])
	}
	return f.b.And(parts...)
}

// appendEffect adds what an effect says of place i.
func (f *firing) appendEffect(parts []*formula.Formula, i int, e *effect) []*formula.Formula {
	before, after := f.before[i].Term(), f.after[i].Term()
	needed := e.taken
	if e.read.Cmp(needed) > 0 {
		needed = e.read
	}
	if needed.Sign() > 0 {
		parts = append(parts, f.b.Compare(before, formula.GreaterEq, formula.Constant(needed)))
	}
	if e.inhibits.Sign() > 0 {
		parts = append(parts, f.b.Compare(before, formula.Less, formula.Constant(e.inhibits)))
	}
	next := before.Plus(e.given.Sub(e.taken))
	if e.resets {
		next = formula.Constant(e.given)
	}
	return append(parts, f.b.Compare(after, formula.Equal, next), f.b.Sign(after, formula.GreaterEq))
}

// appendKept adds that the places from low to before high keep their tokens, but for the sorted ones that are touched.
func (f *firing) appendKept(parts []*formula.Formula, touched []int, low, high int) []*formula.Formula {
	switch len(touched) {
	case 0:
		return append(parts, f.keeps(low, high))
	case high - low:
		return parts
	}
	middle := (low + high) / 2
	split, _ := slices.BinarySearch(touched, middle)
	parts = f.appendKept(parts, touched[:split], low, middle)
	return f.appendKept(parts, touched[split:], middle, high)
}

func (f *firing) keeps(low, high int) *formula.Formula {
	key := [2]int{low, high}
	switch middle := (low + high) / 2; {
	case f.kept[key] != nil:
	case middle == low:
		f.kept[key] = f.b.And(f.appendEffect(nil, low, &effect{})...)
	default:
		f.kept[key] = f.b.And(f.keeps(low, middle), f.keeps(middle, high))
	}
	return f.kept[key]
}
