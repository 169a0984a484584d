package mps

import (
	"strings"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

type row struct {
	mip.Row
	entries   []formula.Monomial
	rel       formula.Relation // 0 for type N
	rhs, span mip.Bound        // from RHS and RANGES
}

var rowTypes = map[string]formula.Relation{"N": 0, "L": formula.LessEq, "G": formula.GreaterEq, "E": formula.Equal}

func (r *reader) row(c card) {
	rel, ok := rowTypes[strings.ToUpper(c.code.Text)]
	switch {
	case !ok:
		r.Missing(c.code, "the type of a row: N, L, G or E")
	case c.name.Text == "":
		r.Missing(c.name, "the name of the row")
	case r.rows[c.name.Text] != nil:
		r.Failf(c.name, "there is a row %.40q already; give each row its own name", c.name.Text)
	}
	added := &row{Row: mip.Row{Name: c.name.Text}, rel: rel}
	r.rows[c.name.Text], r.order = added, append(r.order, added)
	if rel == 0 && r.objective == nil && (r.objectiveName.Text == "" || r.objectiveName.Text == c.name.Text) {
		r.objective = added
	}
	r.blank(c.pairs[0].name, c.pairs[0].value, c.pairs[1].name, c.pairs[1].value)
}

// eachPair calls use for the one or two rows on a card.
func (r *reader) eachPair(c card, use func(*row, pair)) {
	r.blank(c.code)
	for i, p := range c.pairs {
		if i > 0 && p.name.Text == "" && p.value.Text == "" {
			break
		}
		named := r.rows[p.name.Text]
		if named == nil {
			r.Missing(p.name, "the name of a row in ROWS")
		}
		use(named, p)
	}
}

// oneSet checks that the section has no second set of values, of which solvers would pick one.
func (r *reader) oneSet(name source.Word) {
	switch first := r.sets[r.section]; {
	case first == "":
		r.sets[r.section] = name.Text
	case name.Text != "" && name.Text != first:
		r.Failf(name, "a second set in %s is not supported; keep either %.40q or %.40q", r.section, first, name.Text)
	}
}

// sides reads a card of RHS or RANGES.
func (r *reader) sides(c card) {
	r.oneSet(c.name)
	r.eachPair(c, func(named *row, p pair) {
		value := r.value(p.value)
		side := &named.rhs
		if r.section == "RANGES" {
			side = &named.span
		}
		if side.Given() {
			r.Failf(p.name, "the row %.40q has a value in %s already; keep one", p.name.Text, r.section)
		}
		*side = value
	})
}

var links = map[string]mip.Link{"IF": mip.If, "IFF": mip.Iff}

// indicator reads a card of INDICATORS: a link, a row, a column and its value.
func (r *reader) indicator(c card) {
	link, ok := links[strings.ToUpper(c.code.Text)]
	named, condition := r.rows[c.name.Text], c.pairs[0]
	column := r.Find(condition.name.Text)
	switch {
	case !ok:
		r.Missing(c.code, "IF or IFF")
	case named == nil || named.rel == 0:
		r.Missing(c.name, "the name of a row of type L, G or E")
	case named.Indicator != nil:
		r.Failf(c.name, "the row %.40q has an indicator already; give each its own row", c.name.Text)
	case column == nil:
		r.Missing(condition.name, "the name of a column in COLUMNS")
	}
	named.Indicator = r.NewIndicator(condition.name, column, r.value(condition.value), link)
	r.blank(c.pairs[1].name, c.pairs[1].value)
}

// settleRows hands the rows and the objective to the model.
func (r *reader) settleRows() {
	for _, row := range r.order {
		row.Sum = formula.Linear(row.entries, exact.Rat{})
		if row.rel != 0 {
			r.settleRange(row)
			r.Rows = append(r.Rows, &row.Row)
		}
	}
	if r.objective == nil {
		return
	}
	constant := r.objective.rhs
	if constant.Infinity != 0 {
		r.Missing(constant.At, "a finite number as the constant of the objective")
	}
	if !constant.Value.IsZero() {
		r.Warn(constant.At, "is subtracted from the objective, as most solvers do; glpsol adds it")
	}
	r.Objective.Term = r.objective.Sum.Plus(constant.Value.Neg())
}

// settleRange gives a row its bounds. A range R reaches |R| from the right-hand
// side: to the open side of an inequality, and for an equation to the side of
// R's sign. An infinite range leaves that side open.
func (r *reader) settleRange(row *row) {
	row.Range = mip.Free(source.Word{})
	if !row.span.Given() {
		r.SetBound(&row.Range, row.rel, row.rhs)
		return
	}
	rel := row.rel
	if rel == formula.Equal {
		rel = formula.GreaterEq
		if row.span.IsNegative() {
			rel = formula.LessEq
		}
	}
	row.span.Value = row.span.Value.Abs()
	reach := r.Meant(formula.LessEq, row.span)
	if reach.Infinity != 0 {
		r.SetBound(&row.Range, rel, row.rhs)
		return
	}
	if row.rhs.Infinity != 0 {
		r.Failf(row.span.At, "a finite range needs a finite right-hand side to start from")
	}
	r.SetBound(&row.Range, formula.Equal, row.rhs)
	if rel == formula.LessEq {
		row.Lower = mip.Bound{Value: row.rhs.Value.Sub(reach.Value)}
	} else {
		row.Upper = mip.Bound{Value: row.rhs.Value.Add(reach.Value)}
	}
}
