package cdcl

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// A ref locates a clause: in the arena if it is positive, and among the explanations if it is negative.
type ref int32

// decided is the reason of a literal that has none.
const decided ref = 0

// A clause is laid out as its length, its rank, and its literals, of which the first two are watched.
const (
	rankAt    = 1
	headerLen = 2
)

// The rank of a learned clause is twice its glue, plus one if it has served since the last forgetting.
// Glue is the number of levels among its literals when it was learned (Audemard and Simon 2009).
const (
	given     Lit = 0 // the rank of a clause that was not learned
	hasServed Lit = 1
	// Clauses of so little glue are kept for good.
	keptGlue = 2
	// So many learned clauses are held at first, and so many more after each forgetting.
	firstCapacity, capacityStep = 4000, 400
)

// A watch is a clause to look at when a literal becomes false, unless its blocker is true.
type watch struct {
	clause  ref
	blocker Lit
}

type database struct {
	arena    []Lit
	watches  [][]watch // by literal
	learned  []ref
	capacity int
}

func (s *Solver) clause(r ref) []Lit {
	store := s.arena
	if r < 0 {
		store, r = s.explanations, -r
	}
	return store[r+headerLen : r+headerLen+ref(store[r])]
}

func (s *Solver) store(lits []Lit, rank Lit) ref {
	r := ref(len(s.arena))
	s.proof.note(r)
	s.arena = append(append(s.arena, Lit(len(lits)), rank), lits...)
	s.watches[lits[0]] = append(s.watches[lits[0]], watch{r, lits[1]})
	s.watches[lits[1]] = append(s.watches[lits[1]], watch{r, lits[0]})
	if rank != given {
		s.learned = append(s.learned, r)
	}
	return r
}

// Add adds a clause, which it does not keep. It backtracks as far as it must for the clause not to be false.
func (s *Solver) Add(clause ...Lit) {
	s.Meter.Spend(limit.NodeCost + len(clause))
	s.analysis.conflict = append(s.analysis.conflict[:0], clause...)
	lits := s.analysis.conflict
	slices.Sort(lits)
	lits = slices.DeleteFunc(slices.Compact(lits), func(l Lit) bool { return s.IsFact(l.Not()) })
	for i, l := range lits {
		if s.IsFact(l) || i > 0 && lits[i-1] == l.Not() {
			return
		}
	}
	if len(lits) < 2 {
		s.Backtrack(0)
		if len(lits) == 0 {
			s.learn(nil)
		} else if !s.refuted {
			s.assign(lits[0], decided)
		}
		return
	}
	if s.Level() > 0 {
		slices.SortStableFunc(lits, func(x, y Lit) int { return s.falseFrom(y) - s.falseFrom(x) })
	}
	if !s.IsTrue(lits[1].Not()) {
		s.store(lits, given)
		return
	}
	// All but the first are false from this level on, so it is there that the first is implied.
	unitFrom := s.falseFrom(lits[1])
	switch {
	case s.falseFrom(lits[0]) == unitFrom:
		s.Backtrack(unitFrom - 1)
		s.store(lits, given)
	case s.IsTrue(lits[0]) && int(s.vars[lits[0].Var()].level) <= unitFrom:
		s.store(lits, given)
	default:
		s.Backtrack(unitFrom)
		s.assign(lits[0], s.store(lits, given))
	}
}

// falseFrom returns the level at which l became false, or one above all if it has not.
func (s *Solver) falseFrom(l Lit) int {
	if s.IsTrue(l.Not()) {
		return int(s.vars[l.Var()].level)
	}
	return s.Level() + 1
}

// propagateClauses assigns the last open literal of each clause whose others are false.
// It returns a clause that is false, or nil.
func (s *Solver) propagateClauses() []Lit {
	truth := s.truth
	for s.propagated < len(s.trail) {
		falsified := s.trail[s.propagated].Not()
		s.propagated++
		watches, kept := s.watches[falsified], 0
		s.Meter.Spend(limit.LookupCost + len(watches))
	next:
		for i, w := range watches {
			if truth[w.blocker] > 0 {
				watches[kept] = w
				kept++
				continue
			}
			lits := s.arena[w.clause+headerLen : w.clause+headerLen+ref(s.arena[w.clause])]
			other := lits[0] ^ lits[1] ^ falsified
			lits[0], lits[1] = other, falsified
			w.blocker = other
			if truth[other] <= 0 {
				for k := 2; k < len(lits); k++ {
					if l := lits[k]; truth[l] >= 0 {
						lits[1], lits[k] = l, falsified
						s.watches[l] = append(s.watches[l], w)
						continue next
					}
				}
			}
			watches[kept] = w
			kept++
			if truth[other] < 0 {
				s.watches[falsified] = append(watches[:kept], watches[i+1:]...)
				s.proof.cite(w.clause)
				return lits
			}
			if truth[other] == 0 {
				s.assign(other, w.clause)
			}
		}
		s.watches[falsified] = watches[:kept]
	}
	return nil
}

// forget drops the less useful half of the learned clauses once there are too many, and
// all the clauses that facts satisfy. It backtracks to level 0, where no clause is a reason.
func (s *Solver) forget() {
	if len(s.learned) < s.capacity {
		return
	}
	s.Backtrack(0)
	s.Meter.Spend(len(s.arena) + len(s.watches))
	old := s.arena
	worth := func(r ref) Lit { return old[r+rankAt]&hasServed<<16 - old[r+rankAt]>>1 }
	slices.SortFunc(s.learned, func(x, y ref) int { return cmp.Or(cmp.Compare(worth(y), worth(x)), cmp.Compare(y, x)) })
	const dropped Lit = -1
	for _, r := range s.learned[len(s.learned)/2:] {
		if old[r+rankAt]>>1 > keptGlue {
			old[r+rankAt] = dropped
		}
	}
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	s.arena, s.learned = make([]Lit, 1, len(old)), s.learned[:0]
	for r := 1; r < len(old); r += headerLen + int(old[r]) {
		lits := old[r+headerLen:][:old[r]]
		if old[r+rankAt] != dropped && !slices.ContainsFunc(lits, s.IsTrue) {
			s.proof.cite(ref(r)) // which is not below its new place, so that nothing has overwritten its step
			s.store(lits, old[r+rankAt]&^hasServed)
		}
	}
	s.capacity = max(s.capacity, len(s.learned)*3/2) + capacityStep
}
