// Package mps reads mixed-integer programs in the MPS format, fixed or free.
//
// A file names its rows, lists the matrix by columns, and then gives the
// right-hand sides, ranges and bounds. The first row of type N is the objective.
package mps

import (
	"strings"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

var signature = source.Pattern(`(?i)^(\*.*\n|[ \t]*\n)*((NAME|OBJSENSE|OBJNAME)\b(.*\n)+?)?ROWS[ \t]*\n`)

// Sniff reports whether a text that starts with head is in this format.
func Sniff(head []byte) bool { return signature().Match(head) }

// Read returns the program in text. It tries the free form, which most files
// of the fixed form also have, and then the fixed one. If both fail, the error
// is that of the form that came further.
func Read(b *formula.Builder, text string) (*mip.Program, error) {
	r := newReader(b, text)
	if err := r.read(r.freeCard); err != nil {
		reached := r.Offset
		r = newReader(b, text)
		if errFixed := r.read(r.fixedCard); errFixed != nil {
			if r.Offset > reached {
				return nil, errFixed
			}
			return nil, err
		}
	}
	r.settleRows()
	for _, c := range r.Columns {
		r.settleBounds(c)
	}
	return r.Program(b), nil
}

type reader struct {
	*mip.Model
	section       string
	rows          map[string]*row
	order         []*row
	objectiveName source.Word          // from OBJNAME
	objective     *row                 // or nil
	column        *mip.Column          // the latest
	integers      bool                 // between two markers
	marked        map[*mip.Column]bool // integer by a marker alone
	sets          map[string]string    // the name of each section's set of values
}

type row struct {
	mip.Sum
	rel       formula.Relation // 0 for type N
	rhs, span mip.Bound        // from RHS and RANGES
}

func newReader(b *formula.Builder, text string) *reader {
	return &reader{
		Model: mip.NewModel(b.Meter, text),
		rows:  map[string]*row{}, marked: map[*mip.Column]bool{}, sets: map[string]string{},
	}
}

func (r *reader) read(split func(source.Word) (card, error)) error {
	for r.Rest() != "" {
		line := r.Line()
		words := r.within(line)
		first := words.Word()
		var err error
		switch {
		case first.Text == "" || line.Text[0] == '*':
		case r.section == "ENDATA":
			err = r.Errorf(first, `%.40q follows ENDATA; move it before, or make it a comment with "*"`, first.Text)
		case r.section == "OBJSENSE", r.section == "OBJNAME":
			err = r.setting(first, &words)
		case first.Offset == line.Offset:
			err = r.open(first, &words)
		case r.section == "":
			err = r.Expected(first, "a section such as ROWS, in the first column")
		default:
			var c card
			if c, err = split(line); err == nil {
				err = r.data(c)
			}
		}
		if err != nil {
			return err
		}
	}
	switch {
	case r.section != "ENDATA":
		return r.Expected(r.Take(0), "ENDATA")
	case r.objectiveName.Text != "" && r.objective == nil:
		return r.Errorf(r.objectiveName, "ROWS has no row %.40q of type N for the objective", r.objectiveName.Text)
	}
	return nil
}

// open starts a section. The rest of its line is in words.
func (r *reader) open(keyword source.Word, words *source.Scanner) error {
	switch r.section = strings.ToUpper(keyword.Text); r.section {
	case "NAME":
		r.section = ""
	case "OBJSENSE", "OBJNAME":
		if value := words.Word(); value.Text != "" {
			return r.setting(value, words)
		}
	case "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA":
		if extra := words.Word(); extra.Text != "" {
			return r.Errorf(extra, "%.40q follows %s on its line; a line of data starts with a space", extra.Text, r.section)
		}
	default:
		return r.Errorf(keyword, "the section %.40q is not supported; if this is a line of data, start it with a space", keyword.Text)
	}
	return nil
}

// setting reads the one value of OBJSENSE or OBJNAME.
func (r *reader) setting(value source.Word, words *source.Scanner) error {
	switch sense := strings.ToUpper(value.Text); {
	case r.section == "OBJNAME":
		r.objectiveName = value
	case sense == "MAX", sense == "MAXIMIZE", sense == "MIN", sense == "MINIMIZE":
		r.Maximize = strings.HasPrefix(sense, "MAX")
	default:
		return r.Expected(value, "MAX or MIN")
	}
	r.section = ""
	return r.blank(words.Word())
}

// blank checks that fields which have no meaning here are empty.
func (r *reader) blank(fields ...source.Word) error {
	for _, w := range fields {
		if w.Text != "" {
			return r.Errorf(w, "%.40q is one field too many", w.Text)
		}
	}
	return nil
}

func (r *reader) data(c card) error {
	switch r.section {
	case "ROWS":
		return r.row(c)
	case "BOUNDS":
		return r.bound(c)
	}
	if err := r.blank(c.code); err != nil {
		return err
	}
	if r.section == "COLUMNS" {
		return r.entries(c)
	}
	return r.sides(c)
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

// eachPair calls use for the one or two rows on a card, each with its value.
func (r *reader) eachPair(c card, use func(*row, pair, exact.Rat) error) error {
	for i, p := range c.pairs {
		if i > 0 && p.name.Text == "" && p.value.Text == "" {
			break
		}
		named := r.rows[p.name.Text]
		if named == nil {
			return r.Expected(p.name, "the name of a row in ROWS")
		}
		value, err := r.Number(p.value)
		if err != nil {
			return err
		}
		if err := use(named, p, value); err != nil {
			return err
		}
	}
	return nil
}

// entries reads a card of COLUMNS. A blank name goes on with the same column.
func (r *reader) entries(c card) (err error) {
	if isMarker(c.pairs[0].name) {
		return r.marker(c.pairs[1].name)
	}
	switch known := r.Find(c.name.Text); {
	case c.name.Text == "" && r.column == nil:
		return r.Expected(c.name, "the name of a column")
	case known != nil && known != r.column:
		return r.Errorf(c.name, "the column %.40q comes a second time; keep its lines together", c.name.Text)
	case known == nil && c.name.Text != "":
		if r.column, err = r.Column(c.name); err != nil {
			return err
		}
		r.column.Integer, r.marked[r.column] = r.integers, r.integers
	}
	return r.eachPair(c, func(named *row, p pair, value exact.Rat) error {
		if n := len(named.Entries); n > 0 && named.Entries[n-1].Column == r.column {
			return r.Errorf(p.name, "this column has a coefficient in the row %.40q already; keep one", p.name.Text)
		}
		named.Entries = append(named.Entries, mip.Entry{Column: r.column, Coef: value})
		return nil
	})
}

func (r *reader) marker(w source.Word) error {
	switch strings.ToUpper(w.Text) {
	case "'INTORG'":
		r.integers = true
	case "'INTEND'":
		r.integers = false
	default:
		return r.Expected(w, "'INTORG' or 'INTEND', the only markers that are supported")
	}
	r.column = nil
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
	return r.eachPair(c, func(named *row, p pair, value exact.Rat) error {
		side := &named.rhs
		if r.section == "RANGES" {
			side = &named.span
		}
		if side.Given() {
			return r.Errorf(p.name, "the row %.40q has a value in %s already; keep one", p.name.Text, r.section)
		}
		*side = mip.Bound{Value: value, At: p.value}
		return nil
	})
}

// settleRows hands the rows to the model. A range R reaches |R| from the
// right-hand side: to the open side of an inequality, and for an equation to
// the side of R's sign.
func (r *reader) settleRows() {
	for _, row := range r.order {
		if row.rel == 0 {
			continue
		}
		values := mip.Free(source.Word{})
		values.Set(row.rel, row.rhs)
		switch reach := row.span.Value.Abs(); {
		case !row.span.Given():
		case row.rel == formula.LessEq, row.rel == formula.Equal && row.span.IsNegative():
			values.Lower = mip.Bound{Value: row.rhs.Value.Sub(reach)}
		default:
			values.Upper = mip.Bound{Value: row.rhs.Value.Add(reach)}
		}
		r.Rows = append(r.Rows, &mip.Row{Sum: row.Sum, Range: values})
	}
	if objective := r.objective; objective != nil {
		r.Objective = mip.Sum{Entries: objective.Entries, Const: objective.rhs.Value.Neg()}
		if !r.Objective.Const.IsZero() {
			r.Warn(objective.rhs.At, "is subtracted from the objective, as most solvers do; glpsol adds it")
		}
	}
}
