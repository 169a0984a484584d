package reach

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/reach/pieces"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// Parameters are the answer to the question of a network that has some. The sets are exact, and may have quantifiers.
type Parameters struct {
	// Unsafe are the values with which a bad state is reachable. Safe are the others that have an initial state.
	// Both are nil if the question is for a best value.
	Unsafe, Safe *formula.Set
	// Candidates are then unsafe values, among them all the best. The variable that is asked about is at Best.Real.
	Candidates *formula.Set
	Best       network.Best
}

// parameters returns the answer that a finished exploration gives, or a proof of safety.
func (f *finish) parameters(m *limit.Meter, n *network.Network) *Parameters {
	b, columns := formula.NewBuilder(m), askedColumns(n)
	vars := lists.Map(columns, func(int) *formula.Var { return b.NewVar(true) })
	names := lists.Map(columns, func(i int) string { return n.Reals[i].Name })
	unsafe := b.False
	if f.exact != nil {
		unsafe = pieces.Union(b, f.exact.Unsafe, formula.Terms(vars))
	}
	if best := n.Question.Best; best != nil {
		at := network.Best{Real: slices.Index(columns, best.Real), Maximize: best.Maximize}
		return &Parameters{Candidates: formula.NewSet(names, vars, unsafe), Best: at}
	}
	valid := lists.Map(initial(m, n), func(p *pieces.Piece) *pieces.Piece { return p.Onto(m, columns) })
	shown := lists.Filter(lists.Indices(len(columns)), func(i int) bool {
		return n.Question.Onto == nil || slices.Contains(n.Question.Onto, columns[i])
	})
	hidden := lists.Filter(vars, func(v *formula.Var) bool { return !slices.Contains(lists.Pick(vars, shown), v) })
	set := func(f *formula.Formula) *formula.Set {
		return formula.NewSet(lists.Pick(names, shown), lists.Pick(vars, shown), b.Exists(hidden, f))
	}
	return &Parameters{Unsafe: set(unsafe), Safe: set(b.And(pieces.Union(b, valid, formula.Terms(vars)), b.Not(unsafe)))}
}

// initial returns the initial states of a network.
func initial(m *limit.Meter, n *network.Network) (z []*pieces.Piece) {
	g := new(flow.Timed)
	g.Init(m, n.Asking(nil))
	for j := range g.Jumps(g.Root()) {
		if j.To == nil {
			continue
		} else if p := pieces.Along(m, g.Root(), flow.Path{{Jump: j}}); p != nil {
			z = append(z, p)
		}
	}
	return z
}

// A gathering is states of a network, on the variables that its user sees.
type gathering struct {
	*formula.Builder
	names []string
	vars  []*formula.Var
	parts []*formula.Formula
}

func newGathering(m *limit.Meter, n *network.Network) *gathering {
	z := &gathering{Builder: formula.NewBuilder(m)}
	names, areReal := n.Variables()
	z.names, z.vars = names, lists.Map(areReal, z.NewVar)
	return z
}

func (z *gathering) set() *formula.Set { return formula.NewSet(z.names, z.vars, z.Or(z.parts...)) }

func (z *gathering) add(g *flow.Timed, p *pieces.Piece) {
	columns := lists.Map(lists.Indices(p.Place.Dim), func(i int) *formula.Var { return z.NewVar(!g.IsWhole(i)) })
	hidden, terms := slices.Clone(columns), formula.Terms(columns)
	for i, value := range g.Values(z.Builder, p.Place.State, terms) {
		if at := slices.Index(columns, value.AsVar()); at >= 0 {
			terms[at], hidden[at] = z.vars[i].Term(), nil
		}
	}
	conjuncts := []*formula.Formula{p.On(z.Builder, terms)}
	for i, value := range g.Values(z.Builder, p.Place.State, terms) {
		conjuncts = append(conjuncts, z.Compare(z.vars[i].Term(), formula.Equal, value))
	}
	hidden = slices.DeleteFunc(hidden, func(v *formula.Var) bool { return v == nil })
	z.parts = append(z.parts, z.Exists(hidden, z.And(conjuncts...)))
}

// TimedStates returns the reachable states of a network at the locations where a condition holds, or a part of them
// that the outlook is content with. If the goal is their hull, it may be any set that has that.
func TimedStates(m *limit.Meter, n *network.Network, at *network.Expr, options Options) (part *formula.Set, err error) {
	var bounding plan.Work
	if options.Outlook != nil {
		bounding = func(t *task.Task) bool {
			part, err = options.Outlook.surveyTimed(t.Meter(), n, at)
			return !errors.Is(err, ErrNoOutlook)
		}
	}
	found := compete(m, n.Asking(nil), options, bounding, func(*finish) {})
	if found.path != nil {
		return nil, found.failure()
	} else if found.graph == nil {
		return part, err
	}
	z := newGathering(m, n)
	for p := range found.piecesAt(m, at) {
		z.add(found.graph, p)
	}
	return z.set(), nil
}

// piecesAt yields those that were reached at the locations where a condition holds.
func (f *finish) piecesAt(m *limit.Meter, at *network.Expr) iter.Seq[*pieces.Piece] {
	return func(yield func(*pieces.Piece) bool) {
		f.graph.Meter = m
		for _, p := range slices.Concat(f.reached...) {
			if holds, _ := f.graph.Holds(p.Place.State, at); holds.IsTrue() && !yield(p) {
				return
			}
		}
	}
}

// DescribeTimed gives the result for a network the hull of the reachable states at each location where a condition
// holds.
func (r *Result) DescribeTimed(m *limit.Meter, n *network.Network, at *network.Expr) error {
	found := compete(m, n.Asking(nil), Options{Goal: Hulls, IsUnbounded: r.options.IsUnbounded}, nil, func(*finish) {})
	if found.path != nil {
		return found.failure()
	}
	var names []string
	sets := map[string]*gathering{}
	for p := range found.piecesAt(m, at) {
		name := found.graph.Location(p.Place.State)
		if sets[name] == nil {
			names, sets[name] = append(names, name), newGathering(m, n)
		}
		sets[name].add(found.graph, p)
	}
	hulls := make([]*polyhedron.Polyhedron, len(r.Locations), len(r.Locations)+len(names)) // those of the trace get none
	for _, name := range names {
		hull, err := solve.Options{}.Prepare(sets[name].set()).Hull(m)
		if err != nil {
			return err
		}
		hulls, r.Locations = append(hulls, hull), append(r.Locations, model.Location{Name: name, Variables: sets[name].names})
	}
	r.Hulls, r.IsExact, r.HasExactHull = hulls, found.exact != nil, true
	return nil
}

// Failure returns the error for a set that is not defined, as a run ends in an error of the model.
func Failure(name string) error {
	return fmt.Errorf("a run of the model ends in an %s; reach shows it", name)
}

func (f *finish) failure() error { return Failure(f.path[len(f.path)-1].Name) }

// surveyTimed is [Outlook.survey] for a network. Each question is one of safety, which zones may settle where the exact
// sets have no end. A path beyond the states so far adds all that it reaches.
func (o *Outlook) surveyTimed(m *limit.Meter, n *network.Network, at *network.Expr) (*formula.Set, error) {
	for z := newGathering(m, n); ; {
		beyond, err := o.Beyond(m, z.set())
		if err != nil {
			return nil, err
		}
		s := simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)
		vars := lists.Map(z.vars, func(v *formula.Var) *formula.Var { return s.NewVar(v.Real) })
		isBeyond, isLinear := n.Condition(vars, s.Formula(s.Lower(s.Import(beyond, formula.Terms(vars)))))
		if !isLinear {
			return nil, ErrNoOutlook
		}
		asked := n.Asking(&network.Question{Bad: network.Of(network.And, at, isBeyond)})
		found := compete(m, asked, Options{Goal: Verdict, IsUnbounded: true}, nil, func(*finish) {})
		switch {
		case found.path == nil:
			return z.set(), nil
		case found.path[len(found.path)-1].IsError:
			return nil, found.failure()
		}
		z.add(found.runGraph, pieces.Along(m, found.runGraph.Root(), found.path[:len(found.path)-1]))
	}
}
