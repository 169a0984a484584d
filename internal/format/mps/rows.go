package mps

import (
	"strings"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

type row struct {
	mip.Row
	rel       formula.Relation // 0 for type N
	rhs, span mip.Bound        // from RHS and RANGES
}

var rowTypes = map[string]formula.Relation{"N": 0, "L": formula.LessEq, "G": formula.GreaterEq, "E": formula.Equal}

func (r *reader) row(c card) error {
	rel, ok := rowTypes[strings.ToUpper(c.code.Text)]
	switch {
	case !ok:
		return r.Expected(c.code, "the type of a row: N, L, G or E")
	case c.name.Text == "":
		return r.Expected(c.name, "the name of the row")
	case r.rows[c.name.Text] != nil:
		return r.Errorf(c.name, "there is a row %.40q already; give each row its own name", c.name.Text)
	}
	added := &row{rel: rel}
	r.rows[c.name.Text], r.order = added, append(r.order, added)
	if rel == 0 && r.objective == nil && (r.objectiveName.Text == "" || r.objectiveName.Text == c.name.Text) {
		r.objective = added
	}
	return r.blank(c.pairs[0].name, c.pairs[0].value, c.pairs[1].name, c.pairs[1].value)
}

// eachPair calls use for the one or two rows on a card.
func (r *reader) eachPair(c card, use func(*row, pair) error) error {
	if err := r.blank(c.code); err != nil {
		return err
	}
	for i, p := range c.pairs {
		if i > 0 && p.name.Text == "" && p.value.Text == "" {
			break
		}
		named := r.rows[p.name.Text]
		if named == nil {
			return r.Expected(p.name, "the name of a row in ROWS")
		}
		if err := use(named, p); err != nil {
			return err
		}
	}
	return nil
}

// oneSet checks that the section has no second set of values, of which solvers would pick one.
func (r *reader) oneSet(name source.Word) error {
	switch first := r.sets[r.section]; {
	case first == "":
		r.sets[r.section] = name.Text
	case name.Text != "" && name.Text != first:
		return r.Errorf(name, "a second set in %s is not supported; keep either %.40q or %.40q", r.section, first, name.Text)
	}
	return nil
}

// sides reads a card of RHS or RANGES.
func (r *reader) sides(c card) error {
	if err := r.oneSet(c.name); err != nil {
		return err
	}
	return r.eachPair(c, func(named *row, p pair) error {
		value, err := r.value(p.value)
		if err != nil {
			return err
		}
		side := &named.rhs
		if r.section == "RANGES" {
			side = &named.span
		}
		if side.Given() {
			return r.Errorf(p.name, "the row %.40q has a value in %s already; keep one", p.name.Text, r.section)
		}
		*side = value
		return nil
	})
}

var links = map[string]mip.Link{"IF": mip.If, "IFF": mip.Iff}

// indicator reads a card of INDICATORS: a link, a row, a column and its value.
func (r *reader) indicator(c card) error {
	link, ok := links[strings.ToUpper(c.code.Text)]
	named, condition := r.rows[c.name.Text], c.pairs[0]
	column := r.Find(condition.name.Text)
	switch {
	case !ok:
		return r.Expected(c.code, "IF or IFF")
	case named == nil || named.rel == 0:
		return r.Expected(c.name, "the name of a row of type L, G or E")
	case named.Indicator != nil:
		return r.Errorf(c.name, "the row %.40q has an indicator already; give each its own row", c.name.Text)
	case column == nil:
		return r.Expected(condition.name, "the name of a column in COLUMNS")
	}
	value, err := r.value(condition.value)
	if err != nil {
		return err
	}
	named.Indicator, err = r.NewIndicator(condition.name, column, value, link)
	if err != nil {
		return err
	}
	return r.blank(c.pairs[1].name, c.pairs[1].value)
}

// settleRows hands the rows and the objective to the model.
func (r *reader) settleRows() error {
	for _, row := range r.order {
		if row.rel == 0 {
			continue
		}
		if err := r.settleRange(row); err != nil {
			return err
		}
		r.Rows = append(r.Rows, &row.Row)
	}
	if r.objective == nil {
		return nil
	}
	constant := r.objective.rhs
	if constant.Infinity != 0 {
		return r.Expected(constant.At, "a finite number as the constant of the objective")
	}
	if !constant.Value.IsZero() {
		r.Warn(constant.At, "is subtracted from the objective, as most solvers do; glpsol adds it")
	}
	r.Objective = mip.Sum{Entries: r.objective.Entries, Const: constant.Value.Neg()}
	return nil
}

// settleRange gives a row its bounds. A range R reaches |R| from the right-hand
// side: to the open side of an inequality, and for an equation to the side of
// R's sign. An infinite range leaves that side open.
func (r *reader) settleRange(row *row) error {
	row.Range = mip.Free(source.Word{})
	if !row.span.Given() {
		r.SetBound(&row.Range, row.rel, row.rhs)
		return nil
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
		return nil
	}
	if row.rhs.Infinity != 0 {
		return r.Errorf(row.span.At, "a finite range needs a finite right-hand side to start from")
	}
	r.SetBound(&row.Range, formula.Equal, row.rhs)
	if rel == formula.LessEq {
		row.Lower = mip.Bound{Value: row.rhs.Value.Sub(reach.Value)}
	} else {
		row.Upper = mip.Bound{Value: row.rhs.Value.Add(reach.Value)}
	}
	return nil
}
