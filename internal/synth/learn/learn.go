// Package learn finds a short formula for a set from examples: points inside it and outside.
//
// It covers the members among the examples by a few large pieces, each a conjunction that admits no other
// example, or does so for the complement. The set then says where that guess is wrong, those points become
// examples, and it guesses again (Angluin 1988). A guess is a result only when the set finds nothing wrong,
// so the examples and the heuristics affect its length alone.
package learn

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Point has a coordinate for each variable.
type Point = []exact.Rat

// Clues are what a set tells about itself.
type Clues struct {
	Points []Point            // worth having as examples, whichever side they are on
	Atoms  []*formula.Formula // whose forms, bounds and moduli may be those of its borders
}

// A Teacher knows the set.
type Teacher interface {
	Contains(p Point) bool
	// Introduce returns the first clues.
	Introduce() Clues
	// Correct returns no point if a formula is that of the set. Otherwise one at least is where the two differ.
	Correct(guess *formula.Formula) Clues
}

// A Learner is the search for one set's formula. Its calls may be stopped at a limit, and made again.
type Learner struct {
	*formula.Builder
	vars    []*formula.Var
	teacher Teacher
	random  *rand.Rand

	examples []Point
	isMember []bool
	isKnown  map[string]bool
	features []*feature

	Best       *formula.Formula // the shortest that is known to be right, or nil
	most       int              // comparisons in a guess
	lastLength int              // of a guess
	isUnion    bool             // the last guess was one, and not its complement
	rounds     int
	failures   int // rounds since then in which no guess was shorter
}

// New returns a learner.
func New(b *formula.Builder, vars []*formula.Var, t Teacher) *Learner {
	l := &Learner{Builder: b, vars: vars, teacher: t, most: mostComparisons, isKnown: map[string]bool{}}
	l.random = rand.New(rand.NewPCG(1, 0))
	for _, t := range formula.Terms(vars) {
		l.feature(t, exact.Int{})
	}
	return l
}

const (
	// patience is how many rounds may fail to find a shorter guess than the best, before the search ends.
	patience = 2
	// mostComparisons bounds a guess at first. What needs more is not for people to read.
	mostComparisons = 100
	// shortGuess bounds the comparisons of a guess that is likely to converge. Longer ones mostly go on growing.
	shortGuess = 24
	// comparisonsPerRound is what a round should settle, so a bound on a guess is one on the rounds too.
	comparisonsPerRound = 2
	// plainRounds is how many rounds go by before the rarer kinds of feature are tried.
	plainRounds = 4
)

// IsOver reports whether more rounds are unlikely to give a shorter formula.
func (l *Learner) IsOver() bool {
	isShortest := l.Best != nil && l.Best.Length().Comparisons <= 1
	return isShortest || l.failures >= patience || l.rounds >= l.most/comparisonsPerRound
}

// IsPromising reports whether the rounds so far have been few, and the last guess was short.
func (l *Learner) IsPromising() bool {
	return !l.IsOver() && l.lastLength <= shortGuess && l.rounds <= shortGuess/comparisonsPerRound
}

// Persist has the learner go on, with longer guesses.
func (l *Learner) Persist() { l.most, l.failures = 2*l.most, 0 }

// Offer makes a formula that is known to be right the best, if it is shorter. Its atoms become clues.
func (l *Learner) Offer(f *formula.Formula) {
	if l.Best == nil || f.Length().Cmp(l.Best.Length()) < 0 {
		l.Best, l.failures = f, 0
	}
	l.Hint(f)
}

// Hint makes the atoms of a formula clues, up to a quarter of the room for features.
func (l *Learner) Hint(f *formula.Formula) {
	f.Walk(func(g *formula.Formula) bool {
		if g.IsLinear() && len(l.features) < len(l.vars)+mostFeatures/4 {
			l.note(g)
		}
		return true
	})
}

// Round makes a guess, and has it corrected.
func (l *Learner) Round() {
	if l.rounds == 0 {
		l.take(l.teacher.Introduce())
		l.combine()
	}
	l.rounds++
	if l.rounds == plainRounds || l.rounds < plainRounds && l.failures > 0 {
		l.combine()
		l.derive()
	}
	if l.rounds == plainRounds+patience && l.Best == nil {
		l.enumerate()
	}
	most := l.most
	if l.Best != nil {
		most = min(most, l.Best.Length().Comparisons)
	}
	guess := l.guess(most)
	l.lastLength = most + 1
	if guess != nil {
		l.lastLength = guess.Length().Comparisons
	}
	if guess == nil || l.Best != nil && guess.Length().Cmp(l.Best.Length()) >= 0 {
		l.failures++
		return
	}
	if clues := l.teacher.Correct(guess); len(clues.Points) > 0 {
		l.take(clues)
	} else {
		l.Best, l.failures = guess, 0
	}
}

// guess returns the shorter of a union of pieces and the complement of one, or nil if both pass so many comparisons.
func (l *Learner) guess(most int) (best *formula.Formula) {
	for _, f := range l.features {
		l.rank(f)
	}
	isUnion := l.isUnion
	for _, isMember := range []bool{true, false} {
		if isMember != l.isUnion && l.rounds%2 == 0 && l.rounds > 2 && l.Best == nil {
			continue // the side that was longer is tried only now and then
		}
		f := l.cover(isMember, most)
		if f == nil {
			continue
		}
		f = l.NotIf(!isMember, f)
		if best == nil || f.Length().Comparisons < most {
			best, isUnion = f, isMember
			most = f.Length().Comparisons
		}
	}
	l.isUnion = isUnion
	return best
}

func (l *Learner) take(clues Clues) {
	for _, f := range clues.Atoms {
		l.note(f)
	}
	for _, p := range clues.Points {
		var key []byte
		isWellSorted := true
		for i, x := range p {
			key = x.AppendKey(key)
			isWellSorted = isWellSorted && (l.vars[i].Real || x.IsInt())
		}
		l.Meter.Spend(limit.NodeCost * len(p))
		if isWellSorted && !l.isKnown[string(key)] {
			l.isMember = append(l.isMember, l.teacher.Contains(p)) // first, as it may be stopped
			l.examples = append(l.examples, p)
			l.isKnown[string(key)] = true
		}
	}
}

// scatter returns a random point that differs from p by at most a radius in each coordinate.
func scatter(r *rand.Rand, p Point, radius int) Point {
	return lists.Map(p, func(x exact.Rat) exact.Rat { return x.Add(exact.NewRat(r.IntN(2*radius) - radius)) })
}

// around returns a point with its neighbours along each axis.
func around(p Point) []Point {
	points := []Point{p}
	for i := range p {
		for _, step := range []int{-1, 1} {
			q := slices.Clone(p)
			q[i] = q[i].Add(exact.NewRat(step))
			points = append(points, q)
		}
	}
	return points
}
