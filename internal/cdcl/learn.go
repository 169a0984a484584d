package cdcl

import "slices"

// A mark says what analysis knows of a variable.
type mark uint8

const (
	unmarked mark = iota
	implied       // it is in the clause, or follows from variables that are
	needed        // it does not follow from them
)

// analysis is the memory that learn uses again.
type analysis struct {
	marks    []mark
	marked   []Var
	conflict []Lit
	clause   []Lit
	levels   []int // for each level, the last conflict whose clause had a literal of it
}

// learn resolves a false clause with the reasons of its latest literals until one alone is left
// of its highest level: the first unique implication point. It backtracks to where the result
// implies the negation of that one.
func (s *Solver) learn(falsified []Lit) {
	s.Conflicts++
	top := 0
	for _, l := range falsified {
		top = max(top, int(s.vars[l.Var()].level))
	}
	if top == 0 {
		s.proveLearned(nil, nil)
		s.refuted = true
		return
	}
	s.Backtrack(top) // the theory may notice a conflict late
	clause := s.minimize(s.resolve(falsified))
	s.proveLearned(clause, falsified)
	glue, below := s.glue(clause), 0
	for i := 1; i < len(clause); i++ {
		if level := int(s.vars[clause[i].Var()].level); level > below {
			below = level
			clause[1], clause[i] = clause[i], clause[1]
		}
	}
	s.Backtrack(below)
	if len(clause) == 1 {
		s.assign(clause[0], decided)
	} else {
		s.assign(clause[0], s.store(clause, Lit(2*glue)|hasServed))
	}
	s.order.age()
	s.restarts.record(glue)
}

// resolve returns the clause of the first unique implication point, which comes first.
func (s *Solver) resolve(lits []Lit) []Lit {
	a := &s.analysis
	a.clause = append(a.clause[:0], True) // a place for the first
	pending := 0
	for at := len(s.trail) - 1; ; at-- {
		s.Meter.Spend(2 * len(lits))
		for _, l := range lits {
			v := l.Var()
			if a.marks[v] != unmarked || s.vars[v].level == 0 {
				continue
			}
			a.set(v, implied)
			s.order.bump(v)
			if int(s.vars[v].level) == s.Level() {
				pending++
			} else {
				a.clause = append(a.clause, l)
			}
		}
		for a.marks[s.trail[at].Var()] == unmarked {
			at--
		}
		pending--
		if pending == 0 {
			a.clause[0] = s.trail[at].Not()
			return a.clause
		}
		reason := s.vars[s.trail[at].Var()].reason
		if reason > 0 && s.arena[reason+rankAt] != given {
			s.arena[reason+rankAt] |= hasServed
		}
		lits = s.clause(reason)
	}
}

func (a *analysis) set(v Var, m mark) { a.marks[v], a.marked = m, append(a.marked, v) }

// minimize drops the literals that the others imply (Sörensson and Biere 2009), and clears the marks.
func (s *Solver) minimize(clause []Lit) []Lit {
	rest := slices.DeleteFunc(clause[1:], func(l Lit) bool { return s.follows(l.Var(), 0) })
	s.analysis.clear()
	return clause[:1+len(rest)]
}

// follows reports whether the reason of v has only facts and implied variables.
func (s *Solver) follows(v Var, depth int) bool {
	const deepest = 100
	reason, a := s.vars[v].reason, &s.analysis
	if reason == decided || depth > deepest {
		return false
	}
	lits := s.clause(reason)
	s.Meter.Spend(len(lits))
	for _, l := range lits {
		w := l.Var()
		if w == v || s.vars[w].level == 0 {
			continue
		}
		if a.marks[w] == unmarked {
			verdict := needed
			if s.follows(w, depth+1) {
				verdict = implied
			}
			a.set(w, verdict)
		}
		if a.marks[w] == needed {
			return false
		}
	}
	return true
}

func (s *Solver) glue(clause []Lit) (glue int) {
	a := &s.analysis
	for len(a.levels) <= s.Level() {
		a.levels = append(a.levels, 0)
	}
	for _, l := range clause {
		if level := s.vars[l.Var()].level; a.levels[level] != s.Conflicts {
			a.levels[level] = s.Conflicts
			glue++
		}
	}
	return glue
}

// restarts says when to undo all decisions: when the latest clauses have more glue than is usual.
type restarts struct {
	recent, usual int // moving averages, in 65536ths
	count, since  int // conflicts in all, and since the last restart
}

const (
	recentSpan, usualSpan = 32, 4096 // in conflicts
	leastInterval         = 50
)

func (r *restarts) record(glue int) {
	r.count++
	r.since++
	r.recent += (glue<<16 - r.recent) / min(r.count, recentSpan)
	r.usual += (glue<<16 - r.usual) / min(r.count, usualSpan)
}

func (r *restarts) isDue() bool {
	isDue := r.since >= leastInterval && r.recent > r.usual+r.usual/10 || r.since >= firstCapacity
	if isDue {
		r.since = 0
	}
	return isDue
}

// Core returns some of the assumptions that cannot hold together, right after Solve has found that all cannot.
func (s *Solver) Core(assumptions []Lit) (core []Lit) {
	if s.refuted {
		return nil
	}
	a, failed := &s.analysis, assumptions[s.Level()]
	core = append(core, failed)
	a.set(failed.Var(), implied)
	for i := 0; i < len(a.marked); i++ {
		switch v := a.marked[i]; {
		case s.vars[v].level == 0:
		case s.vars[v].reason == decided:
			core = append(core, v.Lit(s.IsTrue(v.Lit(true))))
		default:
			lits := s.clause(s.vars[v].reason)
			s.Meter.Spend(len(lits))
			for _, l := range lits {
				if a.marks[l.Var()] == unmarked {
					a.set(l.Var(), implied)
				}
			}
		}
	}
	a.clear()
	return core
}

func (a *analysis) clear() {
	for _, v := range a.marked {
		a.marks[v] = unmarked
	}
	a.marked = a.marked[:0]
}
