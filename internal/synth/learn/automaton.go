package learn

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// An AutomatonTeacher knows a set by its minimal automaton, and corrects a guess by compiling it.
//
// Its first clues come from the states. The words that lead to a state are alike to the set, so their values
// share whatever is still undecided there: the distance from a border, and the residues.
type AutomatonTeacher struct {
	*simplify.Simplifier
	vars     []*formula.Var
	members  *dfa.DFA
	acceptor *automaton.Acceptor // once needed, if a variable is real
	random   *rand.Rand
	largest  int // the most bits in a number of an atom that many states have shown
}

const (
	// The states that are sampled: at first, for all the borders, and in a correction, for the few that are wrong.
	firstStates, laterStates = 250, 30
	// firstPoints, and later few, are kept of each state. Those of one state are alike, and an example costs every test.
	firstPoints = 3
	// few is how many things of one kind are enough to show what the kind has in common.
	few = 4
	// mostShared bounds the forms that are taken from states. The rarer ones are mostly chance.
	mostShared = 40
	// trusted is how many of the most frequent forms, or of the corners of a hull, are taken to stand for all.
	trusted = 12
	// smallBits is the length of a number that is never in doubt.
	smallBits = 3
)

// NewAutomatonTeacher returns the teacher of a set whose track i carries vars[i].
func NewAutomatonTeacher(s *simplify.Simplifier, vars []*formula.Var, members *dfa.DFA) *AutomatonTeacher {
	return &AutomatonTeacher{Simplifier: s, vars: vars, members: members, random: rand.New(rand.NewPCG(3, 0))}
}

// Contains implements [Teacher].
func (t *AutomatonTeacher) Contains(p Point) bool {
	if !slices.ContainsFunc(t.vars, func(v *formula.Var) bool { return v.Real }) {
		return t.members.Contains(t.Meter, exact.Integral(p))
	}
	if t.acceptor == nil {
		t.acceptor = new(compile.GraphOf(t.Meter, t.members, t.vars).Acceptor(t.Meter))
	}
	return t.acceptor.Accepts(t.Meter, p)
}

// Compile returns the automaton of a formula without quantifiers.
func (t *AutomatonTeacher) Compile(f *formula.Formula) *dfa.DFA {
	return compile.DFA(t.Meter, t.members.Base(), t.Formula(t.Lower(f)), t.vars)
}

// Introduce implements [Teacher].
func (t *AutomatonTeacher) Introduce() (clues Clues) {
	const scattered, nearest, scales = 400, 16, 8 // points, at radii that double up to some thousands
	var atoms []*formula.Formula
	for _, side := range []*dfa.DFA{t.members, dfa.Not(t.members)} {
		if g := compile.GraphOf(t.Meter, side, t.vars); !g.IsEmpty() {
			atoms = append(atoms, t.sample(newWalker(t.Meter, g, t.random), firstStates, firstPoints, &clues)...)
			t.outline(g, &clues)
		}
	}
	for i := range scattered { // the states lie along the borders, and these show what is between
		clues.Points = append(clues.Points, scatter(t.random, make(Point, len(t.vars)), nearest<<(i%scales)))
	}
	atoms = t.frequent(atoms)
	for _, f := range first(atoms, trusted) {
		t.largest = max(t.largest, bits(f))
	}
	clues.Atoms = append(atoms, clues.Atoms...)
	return clues
}

// sample adds to the clues so many points from each of so many states. It returns the atoms that each state suggests.
func (t *AutomatonTeacher) sample(w *walker, states, kept int, clues *Clues) (atoms []*formula.Formula) {
	for _, end := range w.some(states) {
		points := w.prefixes(end, 2*(len(t.vars)+few)) // more than shared needs, as some will be equal
		clues.Points = append(clues.Points, first(points, kept)...)
		atoms = append(atoms, t.shared(points)...)
	}
	return atoms
}

// first returns the first n of a list, or all if they are fewer.
func first[T any](list []T, n int) []T { return list[:min(len(list), n)] }

// shared returns the equations and the congruences that some points have in common, unless they are too few to tell.
func (t *AutomatonTeacher) shared(points []Point) []*formula.Formula {
	span := affine.NewSpan(lists.Map(t.vars, func(v *formula.Var) bool { return !v.Real }))
	for _, p := range points {
		t.Meter.Spend(limit.RationalCost * len(p) * len(p))
		span.AddMember(p)
	}
	hull := span.Hull(t.Meter)
	if dimensions := len(t.vars) - len(hull.Equalities); len(points) < 2*dimensions+2 {
		return nil
	}
	return hull.Atoms(t.Builder, formula.Terms(t.vars))
}

// frequent returns an atom for each of the forms that most often occur, with no particular bound.
func (t *AutomatonTeacher) frequent(atoms []*formula.Formula) (forms []*formula.Formula) {
	counts := map[*formula.Formula]int{}
	for _, f := range atoms {
		switch f.Kind {
		case formula.Compare:
			f = t.Bounded(f.Form, formula.Equal, exact.Rat{})
		case formula.Congruent:
			f = t.Multiple(f.Form.Term, f.Modulus)
		}
		counts[f]++
		if counts[f] == 1 {
			forms = append(forms, f)
		}
	}
	forms = slices.DeleteFunc(forms, func(f *formula.Formula) bool { return counts[f] == 1 && bits(f) > smallBits })
	slices.SortStableFunc(forms, func(x, y *formula.Formula) int { return cmp.Compare(counts[y], counts[x]) })
	return first(forms, mostShared)
}

// outline adds clues from the hull of a set, if that is cheap: its plainest facets, and points at its corners and rays.
func (t *AutomatonTeacher) outline(g *automaton.Graph, clues *Clues) {
	const steps, stepsPerEdge = 1 << 22, 16 // for a small hull, and a few sweeps of a large graph
	const far = 5040                        // 7!, so that a point along a ray keeps its small residues
	var hull *polyhedron.Polyhedron
	if !t.Meter.Try(steps+stepsPerEdge*len(g.Edges), func(m *limit.Meter) { hull = query.Hull(m, g.Dim, sweep.New(g)) }) {
		return
	}
	atoms := t.Signs(slices.Concat(hull.Equalities, hull.Inequalities), formula.Terms(t.vars), formula.LessEq)
	slices.SortStableFunc(atoms, func(x, y *formula.Formula) int { return x.Length().Cmp(y.Length()) })
	clues.Atoms = append(clues.Atoms, first(atoms, trusted/2)...) // half for each side of the set
	for _, i := range first(t.random.Perm(len(hull.Vertices)), trusted) {
		clues.Points = append(clues.Points, around(hull.Vertices[i].Coordinates())...)
		for _, ray := range slices.DeleteFunc(hull.Generators(), polyhedron.IsPoint) {
			step := ray.Linear().Scale(exact.NewInt(far)).With(exact.NewInt(1))
			clues.Points = append(clues.Points, polyhedron.Add(hull.Vertices[i], step).Coordinates())
		}
	}
}

// Correct implements [Teacher].
func (t *AutomatonTeacher) Correct(guess *formula.Formula) (clues Clues) {
	guessed := t.Compile(guess)
	missing, extra := dfa.And(t.Meter, t.members, dfa.Not(guessed)), dfa.And(t.Meter, dfa.Not(t.members), guessed)
	for _, wrong := range slices.DeleteFunc([]*dfa.DFA{missing, extra}, (*dfa.DFA).IsEmpty) {
		g := compile.GraphOf(t.Meter, wrong, t.vars)
		clues.Points = append(clues.Points, around(g.Member(t.Meter))...)
		w := newWalker(t.Meter, g, t.random)
		w.keepAccepting()
		atoms := t.frequent(t.sample(w, laterStates, few, &clues))
		clues.Atoms = append(clues.Atoms, first(atoms, few)...)
		t.outline(g, &clues)
	}
	// A few wrong points share much by chance, with numbers that are dear to compile.
	// And the guess's own borders are what is in doubt.
	clues.Atoms = slices.DeleteFunc(clues.Atoms, func(f *formula.Formula) bool {
		isSame := func(g *formula.Formula) bool { return g.Form == f.Form && (f.Bound.Cmp(g.Bound) == 0 || f == t.Not(g)) }
		return bits(f) > max(t.largest+1, smallBits) || f.Kind == formula.Compare && guess.Any(isSame)
	})
	return clues
}

// bits returns the length of the longest number of an atom, but for its bound.
func bits(atom *formula.Formula) int {
	most := atom.Modulus.BitLen()
	for _, m := range atom.Monomials() {
		most = max(most, m.Coef.Num().BitLen())
	}
	return most
}
