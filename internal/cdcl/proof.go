package cdcl

// A Step is one of a proof, and stands for a clause.
type Step int32

// A Prover hears of each clause that the solver derives, and returns its step. Were the clause false, those of the
// hints would each leave one literal, until one has none. Facts, which are clauses of one literal, go without saying.
// It must not keep the clause.
type Prover func(clause []Lit, hints []Step) Step

// A proof is what a solver with a prover knows of the steps.
type proof struct {
	prove Prover
	steps map[ref]Step
	cited Step // of the latest clause from outside, or of the latest conflict
}

// ProveBy gives a new solver a prover. From then on every clause that the solver is given, by Add, Imply, Refute or
// the theory's conflict, must have been cited just before.
func (s *Solver) ProveBy(p Prover) { s.proof = &proof{prove: p, steps: map[ref]Step{}} }

// Cite gives the step of the next clause.
func (s *Solver) Cite(step Step) { s.proof.cited = step }

// note gives a clause the step that was cited last.
func (p *proof) note(r ref) {
	if p != nil {
		p.steps[r] = p.cited
	}
}

// cite makes a clause the one that was cited last.
func (p *proof) cite(r ref) {
	if p != nil {
		p.cited = p.steps[r]
	}
}

// proveFact is for a literal that has been assigned at level 0.
func (p *proof) proveFact(l Lit, reason ref) {
	if reason != decided {
		p.prove([]Lit{l}, []Step{p.steps[reason]})
	} else {
		p.prove([]Lit{l}, []Step{p.cited})
	}
}

// proveLearned derives a clause from a false one that has been cited, by the reasons of the literals between the two.
func (s *Solver) proveLearned(clause, falsified []Lit) {
	if s.proof == nil {
		return
	}
	isMet := make(map[Var]bool, 2*len(clause))
	for _, l := range clause {
		isMet[l.Var()] = true
	}
	var hints []Step
	var explain func(lits []Lit)
	explain = func(lits []Lit) {
		for _, l := range lits {
			if v := s.vars[l.Var()]; v.level > 0 && !isMet[l.Var()] {
				isMet[l.Var()] = true
				explain(s.clause(v.reason))
				hints = append(hints, s.proof.steps[v.reason])
			}
		}
	}
	explain(falsified)
	s.proof.cited = s.proof.prove(clause, append(hints, s.proof.cited))
}
