package search

import (
	"encoding/binary"
	"slices"

	"github.com/autohull/autohull/internal/cdcl"
	"github.com/autohull/autohull/internal/lp/mip"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/proof"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// Branching on atoms learns, but walks along a thin body for as long as its numbers are large, and is a
// poor way to solve a wide program. So an implicant may be handed to solvers of programs. Neither way can be
// told to be the better beforehand, so they share the steps.
const (
	// firstTurn is the steps that the solvers get at first. It doubles whenever it does not suffice.
	firstTurn = 1 << 16
	// narrowTurn is the first for a formula that is one narrow program, which is seldom too short.
	narrowTurn = 1 << 20
	// patience is how many branchings come before each of their turns on a wide implicant. Most fractions go in fewer.
	patience = 16
	// keptPrograms is how many stay warm for later questions.
	keptPrograms = 256
)

// delegation is the state of that sharing.
type delegation struct {
	programs          map[string]*subprogram
	whole             *subprogram // the formula's, if it is convex
	turns             task.Turns
	branchings        int // so far
	waitForBranchings int // before the next turn on a wide implicant
}

// A subprogram is some bounds of an implicant as a program, with columns of its own.
type subprogram struct {
	portfolio
	implicant *implicant
	columns   []simplex.Var // the search's, for each of its own
	local     map[simplex.Var]simplex.Var
	lits      [][2]cdcl.Lit // for each side of a row that has a bound
}

// delegateAll leaves a convex formula to the solvers, as there is nothing to learn about its Boolean structure.
// It reports false if it is too wide for lattices, and not fit for floats.
func (o *Oracle) delegateAll(q *question) bool {
	if o.whole == nil {
		c := o.implicant(q)
		for v := range o.columns {
			c.has[v] = o.columns[v].form == nil
		}
		o.whole = o.newSubprogram(c, c.bounds, c.has)
	}
	turns := task.Turns{Length: firstTurn}
	switch {
	case o.whole.isNarrow():
		turns.Length = narrowTurn
	case o.whole.isDenseLinear():
	case !mip.Suits(o.whole.Program):
		return false
	}
	turn := func(steps int64) (isDone, isCheap bool) {
		return o.run(q, o.whole, o.whole.implicant, steps).IsFinal || q.isSettled(), true
	}
	for isDone := false; !isDone; {
		isDone = turns.Take(o.sat.Meter, turn)
	}
	return true
}

// delegate gives the solvers the part of an implicant that has its fractions, if it is their turn.
// It reports whether that has ruled out the current assignment.
func (o *Oracle) delegate(q *question, c *implicant, fractional []simplex.Var) bool {
	m := o.sat.Meter
	if !o.turns.IsDue(m) || c.width > 2*narrow && o.branchings < o.waitForBranchings {
		return false
	}
	p := o.subprogram(q, c, fractional)
	o.waitForBranchings = o.branchings + patience
	incumbent, clauses := q.incumbent, len(o.required)
	var answer program.Answer
	o.turns.Take(m, func(steps int64) (isDone, isCheap bool) {
		answer = o.run(q, p, c, steps)
		return answer.IsFinal, p.isNarrow()
	})
	isRefuted := len(o.required) > clauses
	if answer.IsFinal && !isRefuted && !q.isSettled() {
		lemma := p.lemma(q, answer.Unused)
		if o.prover != nil {
			lemma = lists.Filter(p.lemma(q, nil), func(l cdcl.Lit) bool { return o.prover.Has(answer.Proof, o.prover.lit(l)) })
			o.prover.cite(answer.Proof)
		}
		o.sat.Add(lemma...)
	}
	return answer.IsFinal || isRefuted || q.incumbent != incumbent
}

// run puts a question to a program, and offers the point that it finds.
func (o *Oracle) run(q *question, p *subprogram, c *implicant, steps int64) program.Answer {
	m := o.sat.Meter
	posed := &program.Question{Objective: p.translate(q.objective), Cutoff: q.cutoff, Deadline: m.Spent() + steps}
	if p == o.whole && len(q.objective) > 0 {
		posed.Progress = &q.progress
	}
	answer := p.Maximize(m, posed)
	if answer.Point != nil {
		o.adopt(q, p, c, answer)
	}
	return answer
}

// adopt offers the point of an answer.
func (o *Oracle) adopt(q *question, p *subprogram, c *implicant, answer program.Answer) {
	point := o.point(c)
	for i, v := range p.columns {
		point[v] = answer.Point[i]
	}
	for i, t := range answer.Ray {
		answer.Ray[i].Var = p.columns[t.Var]
	}
	o.offer(q, o.solution(c, point, answer.Ray))
}

// lemma returns the clause that says that the bounds which a proof used leave nothing above the cutoff.
func (p *subprogram) lemma(q *question, unused [][2]bool) (clause []cdcl.Lit) {
	if q.cutoff != nil {
		clause = append(clause, q.asked.Not())
	}
	for i, row := range p.Rows {
		for side, bound := range row.Bound {
			if bound != nil && (unused == nil || !unused[i][side]) {
				clause = append(clause, p.lits[i][side].Not())
			}
		}
	}
	return clause
}

// subprogram returns the bounds of an implicant that are linked, by columns that they share, to the objective or
// to a fraction. The current values satisfy the others.
func (o *Oracle) subprogram(q *question, c *implicant, fractional []simplex.Var) *subprogram {
	o.sat.Meter.Spend(limit.NodeCost * len(c.bounds))
	users := make([][]cdcl.Lit, len(c.has))
	for _, l := range c.bounds {
		for _, t := range o.formOf(o.atoms[l.Var()].column) {
			users[t.Var] = append(users[t.Var], l)
		}
	}
	has := make([]bool, len(c.has))
	var bounds []cdcl.Lit
	pending := slices.Clone(fractional)
	for _, t := range q.objective {
		pending = append(pending, t.Var)
	}
	for len(pending) > 0 {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		has[v] = true
		for _, l := range users[v] {
			bounds = append(bounds, l)
			for _, t := range o.formOf(o.atoms[l.Var()].column) {
				if !has[t.Var] {
					has[t.Var], pending = true, append(pending, t.Var)
				}
			}
		}
		users[v] = nil
	}
	slices.Sort(bounds)
	return o.cached(c, slices.Compact(bounds), has)
}

func (o *Oracle) cached(c *implicant, bounds []cdcl.Lit, has []bool) *subprogram {
	key := binary.AppendUvarint(nil, uint64(len(bounds)))
	for _, l := range bounds {
		key = binary.AppendUvarint(key, uint64(l))
	}
	for v := range has {
		if has[v] {
			key = binary.AppendUvarint(key, uint64(v))
		}
	}
	p := o.programs[string(key)]
	if p == nil {
		p = o.newSubprogram(c, bounds, has)
		if o.programs == nil || len(o.programs) == keptPrograms || !p.isNarrow() {
			o.programs = map[string]*subprogram{}
		}
		o.programs[string(key)] = p
	}
	return p
}

func (o *Oracle) newSubprogram(c *implicant, bounds []cdcl.Lit, has []bool) *subprogram {
	p := &subprogram{implicant: c, local: map[simplex.Var]simplex.Var{}}
	p.Program = new(program.Program)
	for v := range simplex.Var(len(has)) {
		if has[v] {
			p.local[v] = simplex.Var(len(p.columns))
			p.columns, p.IsReal = append(p.columns, v), append(p.IsReal, !o.columns[v].isInteger)
		}
	}
	if o.prover != nil {
		p.Log = &proof.View{Log: o.prover.Log, Columns: p.columns}
	}
	rowOf := map[simplex.Var]int{}
	for _, l := range bounds {
		v, side, bound := o.meaning(l)
		o.sat.Meter.Spend(limit.NodeCost + len(o.formOf(v)))
		i, isKnown := rowOf[v]
		if !isKnown {
			i = len(p.Rows)
			rowOf[v] = i
			p.Rows = append(p.Rows, program.Row{Form: p.translate(o.formOf(v))})
			p.lits = append(p.lits, [2]cdcl.Lit{})
		}
		if old := p.Rows[i].Bound[side]; old == nil || bound.Cmp(old) == -side.Sign() {
			p.Rows[i].Bound[side], p.lits[i][side] = bound, l
		}
	}
	return p
}

func (p *subprogram) translate(form []simplex.Term) []simplex.Term {
	z := make([]simplex.Term, len(form))
	for i, t := range form {
		z[i] = simplex.Term{Var: p.local[t.Var], Coef: t.Coef}
	}
	return z
}

var one = exact.NewInt(1)
