package flow

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// Ruled is the graph of a model of rules, in which a delay is a rule like any other.
type Ruled struct {
	Places []*Place // by location
	root   *Place
	jumps  map[*Place][]Jump
}

// NewRuled returns the graph of a model. It returns nil if polyhedra cannot follow the integers of that: each must be
// given by the integers before it.
func NewRuled(m *limit.Meter, of *model.Model) *Ruled {
	g := &Ruled{root: &Place{Number: model.Outside, Stay: new(Stay)}, jumps: map[*Place][]Jump{}}
	for l, location := range of.Locations {
		whole := lists.Filter(lists.Indices(of.Dim(l)), func(i int) bool { return !location.IsReal(i) })
		g.Places = append(g.Places, &Place{Number: l, Dim: of.Dim(l), Stay: g.root.Stay, Whole: whole})
	}
	for _, rule := range of.Rules {
		s := simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)
		before, after := of.NewState(s.Builder, rule.From), of.NewState(s.Builder, rule.To)
		_, f := symbolic.Opened(s, s.Import(rule.Relation, formula.Terms(slices.Concat(before, after))))
		isHard := func(g *formula.Formula) bool { return g.Kind == formula.Congruent }
		isHidden := func(v *formula.Var) bool {
			return v.Def != nil || !v.Real && !slices.Contains(before, v) && !slices.Contains(after, v)
		}
		if f = s.Lower(f); f.Any(isHard) || !f.IsEvaluable() || slices.ContainsFunc(f.Free(), isHidden) {
			return nil
		}
		from, to := g.root, (*Place)(nil)
		if rule.From != model.Outside {
			from = g.Places[rule.From]
		}
		if rule.To != model.Outside {
			to = g.Places[rule.To]
		}
		for _, r := range cases(s, before, f, formula.Terms(after)) {
			if to != nil && !keepsWhole(r, from, to) {
				return nil
			}
			g.jumps[from] = append(g.jumps[from], Jump{&Move{Relation: r, Name: rule.Name}, to})
		}
	}
	for _, jumps := range g.jumps {
		slices.SortStableFunc(jumps, func(x, y Jump) int { return x.rank() - y.rank() })
	}
	return g
}

func (j Jump) rank() int {
	if j.To == nil {
		return 0
	}
	return 1
}

// keepsWhole reports whether each whole column after a relation is a whole combination of those before it.
func keepsWhole(r *convex.Relation, from, to *Place) bool {
	unit := r.Update[len(r.Update)-1].Last()
	for _, row := range lists.Pick(r.Update, to.Whole) {
		for i, a := range row {
			isWhole := i == len(row)-1 || slices.Contains(from.Whole, i)
			if !a.IsZero() && (!isWhole || !a.Mod(unit).IsZero()) {
				return false
			}
		}
	}
	return true
}

// Root implements [Graph].
func (g *Ruled) Root() *Place { return g.root }

// Jumps implements [Graph].
func (g *Ruled) Jumps(from *Place) iter.Seq[Jump] { return slices.Values(g.jumps[from]) }
