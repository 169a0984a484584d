package search

import (
	"encoding/binary"

	"github.com/autohull/autohull/internal/cdcl"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/proof"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Lowered searches a problem as the checker has lowered it, with no simplification, so that all it finds can go
// into a certificate. With a log it proves rows, and without one it finds members.
type Lowered struct {
	oracle  *Oracle
	problem *clausal.Problem
	lits    map[clausal.Lit]cdcl.Lit
	forms   map[string]simplex.Var
}

// NewLowered returns the search of a problem. The log may be nil.
func NewLowered(m *limit.Meter, p *clausal.Problem, log *proof.Log) *Lowered {
	o := newOracle(&encoder{theory: newTheory(m), isConvex: true})
	w := &Lowered{oracle: o, problem: p, forms: map[string]simplex.Var{}}
	w.lits = map[clausal.Lit]cdcl.Lit{clausal.True: cdcl.True, clausal.False: cdcl.True.Not()}
	for _, isReal := range p.IsReal {
		o.newColumn(!isReal)
	}
	if log != nil {
		o.proveBy(log)
	}
	for _, given := range p.Given {
		var clause []cdcl.Lit
		step := func() proof.Step { return log.Shows(given) }
		if s := p.Symbols[given.Symbol()]; s.Form != nil {
			clause = append(clause, w.lit(given))
		} else {
			clause, step = lists.Map(clausal.Negated(s.Parts), w.lit), func() proof.Step { return log.Whole(-given) }
		}
		w.cite(step)
		o.requireOne(clause...)
	}
	return w
}

func (w *Lowered) cite(step func() proof.Step) {
	if p := w.oracle.prover; p != nil {
		p.cite(step())
	}
}

// lit returns the solver's literal for one of the problem, which implies that one.
func (w *Lowered) lit(l clausal.Lit) cdcl.Lit {
	z, isKnown := w.lits[l]
	if isKnown {
		return z
	}
	o, s := w.oracle, w.problem.Symbols[l.Symbol()]
	o.sat.Meter.Spend(limit.AtomCost)
	if s.Form != nil {
		z = o.bound(w.column(s.Form), s.Bound, s.IsStrict).Var().Lit(l > 0)
		w.lits[l] = z
		return z
	}
	g, parts := gate{kind: formula.And}, s.Parts
	if l < 0 {
		g.kind, parts = formula.Or, clausal.Negated(parts)
	}
	g.args = lists.Map(parts, w.lit)
	opposite, isKnown := w.lits[-l]
	if z = opposite.Not(); !isKnown {
		z = o.newBoolean(true).Var().Lit(l > 0)
	}
	if w.lits[l] = z; o.prover != nil {
		o.prover.names[z.Var()] = l.Symbol()
	}
	o.defineGate(z, g, func(i int) {
		if l < 0 {
			w.cite(func() proof.Step { return o.prover.Whole(-l) })
		} else {
			w.cite(func() proof.Step { return o.prover.Part(l, parts[i]) })
		}
	})
	return z
}

// column returns that of the form of an atom.
func (w *Lowered) column(form []clausal.Term) simplex.Var {
	if len(form) == 1 {
		return simplex.Var(form[0].Column)
	}
	var key []byte
	terms := make([]simplex.Term, len(form))
	for i, t := range form {
		key = t.Coef.AppendKey(binary.AppendUvarint(key, uint64(t.Column)))
		terms[i] = simplex.Term{Var: simplex.Var(t.Column), Coef: t.Coef}
	}
	v, isKnown := w.forms[string(key)]
	if !isKnown {
		v = w.oracle.define(terms)
		w.forms[string(key)] = v
	}
	return v
}

// Prove makes a literal a fact of the log, which is that of an atom or False, unless a member breaks it.
func (w *Lowered) Prove(m *limit.Meter, l clausal.Lit) {
	o, q := w.oracle, &question{isRefutation: true}
	switch o.use(m); {
	case l == clausal.False:
	case w.problem.Meaning(l).IsStrict:
		q.given = []cdcl.Lit{w.lit(-l)}
	default:
		x := w.problem.Meaning(l)
		q.cutoff = &x.Bound
		for _, t := range x.Form {
			coef := t.Coef.Mul(exact.NewInt(l / l.Symbol()))
			q.objective = append(q.objective, simplex.Term{Var: simplex.Var(t.Column), Coef: coef})
		}
	}
	o.answer(q)
}

// Beyond returns a member, or a limit or a ray of members, that violates a homogeneous row on the first columns, or
// nil. Its answers are finitely many, as those of Furthest are.
func (w *Lowered) Beyond(m *limit.Meter, row exact.Vec) *clausal.Member {
	q, content := &question{}, row.Linear().GCD()
	for i, coef := range row.Linear() {
		if !coef.IsZero() {
			q.objective = append(q.objective, simplex.Term{Var: simplex.Var(i), Coef: coef.Div(content)})
			q.cutoff = new(row.Last().Neg().Over(content))
		}
	}
	if q.cutoff == nil && row.Last().Sign() <= 0 {
		return nil
	}
	w.oracle.use(m)
	return w.find(q, q.cutoff != nil)
}

// At returns the member that starts with some coordinates, or nil.
func (w *Lowered) At(m *limit.Meter, point []exact.Rat) *clausal.Member {
	q, o := &question{}, w.oracle
	o.use(m)
	for i, x := range point {
		q.given = append(q.given, o.bound(simplex.Var(i), x, false), o.bound(simplex.Var(i), x, true).Not())
	}
	return w.find(q, false)
}

func (w *Lowered) find(q *question, wantsLimit bool) *clausal.Member {
	w.oracle.answer(q)
	s := q.incumbent
	if s == nil {
		return nil
	}
	text := func(at func(simplex.Var) exact.Rat) string {
		columns := lists.Indices(len(w.problem.IsReal))
		return clausal.Text(lists.Map(columns, func(i int) exact.Rat { return at(simplex.Var(i)) }))
	}
	switch {
	case s.ray != nil:
		entries := s.directions()
		return &clausal.Member{Point: text(s.member), Ray: text(func(v simplex.Var) exact.Rat { return entries[v] })}
	case wantsLimit && !s.step.IsZero():
		return &clausal.Member{Point: text(s.limit), Near: text(func(v simplex.Var) exact.Rat { return s.point[v].Delta })}
	}
	return &clausal.Member{Point: text(s.member)}
}
