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
	tracks   []dfa.Track
	acceptor *automaton.Acceptor // once needed, if a variable is real
	random   *rand.Rand
	largest  int // the most bits in a number of an atom that many states have shown
}

// NewAutomatonTeacher returns the teacher of a set whose track i carries vars[i].
func NewAutomatonTeacher(s *simplify.Simplifier, vars []*formula.Var, members *dfa.DFA) *AutomatonTeacher {
	t := &AutomatonTeacher{Simplifier: s, vars: vars, members: members, random: rand.New(rand.NewPCG(3, 0))}
	for i, v := range vars {
		t.tracks = append(t.tracks, dfa.Track{ID: i, Real: v.Real})
	}
	return t
}

// Contains implements [Teacher].
func (t *AutomatonTeacher) Contains(p Point) bool {
	if !slices.ContainsFunc(t.vars, func(v *formula.Var) bool { return v.Real }) {
		return t.members.Contains(t.Meter, exact.Integral(p))
	}
	if t.acceptor == nil {
		t.acceptor = new(t.members.Graph(t.Meter, t.tracks).Acceptor(t.Meter))
	}
	return t.acceptor.Accepts(t.Meter, p)
}

// Compile returns the automaton of a formula without quantifiers.
func (t *AutomatonTeacher) Compile(f *formula.Formula) *dfa.DFA {
	f = t.Formula(t.Lower(f))
	return compile.Restrict(t.Meter, dfa.Constant(t.members.Base(), true), t.vars, f.Parts(formula.And)...)
}

// Introduce implements [Teacher].
func (t *AutomatonTeacher) Introduce() (clues Clues) {
	const states, kept, trusted, scattered = 250, 3, 12, 400
	var atoms []*formula.Formula
	for _, side := range []*dfa.DFA{t.members, dfa.Not(t.members)} {
		g := side.Graph(t.Meter, t.tracks)
		if g.IsEmpty() {
			continue
		}
		w := newWalker(t.Meter, g, t.random)
		for _, end := range w.some(states) {
			points := w.prefixes(end, 8+2*len(t.vars))
			clues.Points, atoms = append(clues.Points, points[:min(kept, len(points))]...), append(atoms, t.shared(points)...)
		}
		t.outline(g, &clues)
	}
	for i := range scattered { // the states lie along the borders, and these show what is between
		size, p := 16<<(i%8), make(Point, len(t.vars))
		for j := range p {
			p[j] = exact.NewRat(t.random.IntN(2*size) - size)
		}
		clues.Points = append(clues.Points, p)
	}
	atoms = t.frequent(atoms)
	for _, f := range atoms[:min(len(atoms), trusted)] {
		t.largest = max(t.largest, bits(f))
	}
	clues.Atoms = append(atoms, clues.Atoms...)
	return clues
}

// shared returns the equations and the congruences that some points have in common, unless they are too few to tell.
func (t *AutomatonTeacher) shared(points []Point) []*formula.Formula {
	whole := make([]bool, len(t.vars))
	for i, v := range t.vars {
		whole[i] = !v.Real
	}
	span := affine.NewSpan(whole)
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
	const most = 40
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
	return forms[:min(len(forms), most)]
}

// outline adds clues from the hull of a set, if that comes cheaply: its plainest facets, and points at its corners and far along its rays.
func (t *AutomatonTeacher) outline(g *automaton.Graph, clues *Clues) {
	const steps, facets, corners, far = 1 << 22, 6, 12, 5040
	var hull *polyhedron.Polyhedron
	if !t.Meter.Try(steps+16*len(g.Edges), func(m *limit.Meter) { hull = query.Hull(m, g.Dim, sweep.New(g)) }) {
		return
	}
	var atoms []*formula.Formula
	for _, row := range slices.Concat(hull.Equalities, hull.Inequalities) {
		atoms = append(atoms, t.Sign(formula.Row(row, formula.Terms(t.vars)), formula.LessEq))
	}
	slices.SortStableFunc(atoms, func(x, y *formula.Formula) int { return x.Length().Cmp(y.Length()) })
	clues.Atoms = append(clues.Atoms, atoms[:min(len(atoms), facets)]...)
	for _, i := range t.random.Perm(len(hull.Vertices))[:min(len(hull.Vertices), corners)] {
		clues.Points = append(clues.Points, Around(hull.Vertices[i].Coordinates())...)
		for _, ray := range hull.Generators() {
			if !polyhedron.IsPoint(ray) {
				clues.Points = append(clues.Points, polyhedron.Add(hull.Vertices[i], ray.Linear().Scale(exact.NewInt(far)).With(exact.NewInt(1))).Coordinates())
			}
		}
	}
}

// Correct implements [Teacher].
func (t *AutomatonTeacher) Correct(guess *formula.Formula) (clues *Clues) {
	const states, each = 30, 4
	guessed := t.Compile(guess)
	for _, wrong := range []*dfa.DFA{dfa.And(t.Meter, t.members, dfa.Not(guessed)), dfa.And(t.Meter, dfa.Not(t.members), guessed)} {
		if wrong.IsEmpty() {
			continue
		}
		if clues == nil {
			clues = new(Clues)
		}
		g := wrong.Graph(t.Meter, t.tracks)
		clues.Points = append(clues.Points, Around(g.Member(t.Meter))...)
		w := newWalker(t.Meter, g, t.random)
		w.keepAccepting()
		var atoms []*formula.Formula
		for _, end := range w.some(states) {
			points := w.prefixes(end, 8+2*len(t.vars))
			clues.Points, atoms = append(clues.Points, points[:min(each, len(points))]...), append(atoms, t.shared(points)...)
		}
		atoms = t.frequent(atoms)
		clues.Atoms = append(clues.Atoms, atoms[:min(len(atoms), each)]...)
		t.outline(g, clues)
	}
	// The guess's own bounds are what is in doubt. And a few wrong points share much by chance, with numbers that are dear to compile.
	if clues != nil {
		clues.Atoms = slices.DeleteFunc(clues.Atoms, func(f *formula.Formula) bool {
			return bits(f) > max(t.largest+1, smallBits) || f.Kind == formula.Compare && guess.Any(func(g *formula.Formula) bool { return g.Form == f.Form && t.isSameBorder(f, g) })
		})
	}
	return clues
}

// smallBits is the length of a number that is never in doubt.
const smallBits = 3

func bits(atom *formula.Formula) int {
	if !atom.IsLinear() {
		return 0
	}
	most := atom.Modulus.BitLen()
	for _, m := range atom.Form.Monomials {
		most = max(most, m.Coef.Num().BitLen())
	}
	return most
}

// isSameBorder reports whether two comparisons of one form part its values at the same place.
func (t *AutomatonTeacher) isSameBorder(f, g *formula.Formula) bool {
	return f.Bound.Cmp(g.Bound) == 0 || f == t.Not(g)
}
