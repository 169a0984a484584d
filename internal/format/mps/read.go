// Package mps reads mixed-integer programs in the MPS format, fixed or free.
//
// A file names its rows, lists the matrix by columns, and then gives the
// right-hand sides, ranges and bounds. The first row of type N is the objective.
package mps

import (
	"strings"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

var signature = source.Pattern(`(?i)^(\*.*\n|[ \t]*\n)*((NAME|OBJSENSE|OBJNAME)\b(.*\n)+?)?ROWS[ \t]*\n`)

// Sniff reports whether a text that starts with head is in this format.
func Sniff(head []byte) bool { return signature().Match(head) }

// Read returns the program in text. It tries the free form, which most files
// of the fixed form also have, and then the fixed one. If both fail, the error
// is that of the form that came further.
func Read(m *limit.Meter, text string) (*mip.Model, error) {
	r := newReader(m, text, freeForm)
	if err := r.read(); err != nil {
		reached := r.Offset
		r = newReader(m, text, fixedForm)
		if errFixed := r.read(); errFixed != nil {
			if r.Offset > reached {
				return nil, errFixed
			}
			return nil, err
		}
	}
	if err := r.settleRows(); err != nil {
		return nil, err
	}
	for _, c := range r.Columns {
		r.settleBounds(c)
	}
	return r.Model, r.Finish()
}

type reader struct {
	*mip.Model
	form          form
	section       string
	rows          map[string]*row
	order         []*row
	objectiveName source.Word          // from OBJNAME
	objective     *row                 // or nil
	column        *mip.Column          // the latest
	integers      bool                 // between two markers
	marked        map[*mip.Column]bool // integer by a marker alone
	sets          map[string]string    // the name of each section's set of values
	markedSet     *mip.SOS             // between whose markers the columns are, or nil
	listedSet     *listedSet           // the latest of the section SOS, or nil
}

func newReader(m *limit.Meter, text string, f form) *reader {
	return &reader{
		Model: mip.NewModel(m, text), form: f,
		rows: map[string]*row{}, marked: map[*mip.Column]bool{}, sets: map[string]string{},
	}
}

func (r *reader) read() error {
	for r.section != "ENDATA" {
		if r.Rest() == "" {
			return r.Expected(r.Take(0), "ENDATA")
		}
		if err := r.line(r.Line()); err != nil {
			return err
		}
	}
	switch {
	case r.markedSet != nil:
		return r.Errorf(r.markedSet.At, "this set has no 'SOSEND' marker")
	case r.objectiveName.Text != "" && r.objective == nil:
		return r.Errorf(r.objectiveName, "ROWS has no row %.40q of type N for the objective", r.objectiveName.Text)
	}
	r.skipTrailer()
	return nil
}

func (r *reader) line(line source.Word) error {
	words := r.within(line)
	first := words.Word()
	switch {
	case first.Text == "":
		return nil
	case line.Text[0] == '*':
		r.comment(line.Text)
		return nil
	case r.section == "OBJSENSE", r.section == "OBJNAME":
		return r.setting(first, &words)
	case first.Offset == line.Offset:
		return r.open(first, &words)
	case r.section == "":
		return r.Expected(first, "a section such as ROWS, in the first column")
	}
	return r.data(line)
}

// programSection matches the sections that bear on the feasible points or the objective.
var programSection = source.Pattern(
	`^(OBJSENSE|OBJNAME|ROWS|COLUMNS|RHS|RANGES|BOUNDS|SOS|INDICATORS|QUADOBJ|QSECTION|QMATRIX|QCMATRIX)$`)

// skipTrailer passes over the notes that may follow ENDATA, as solvers do. But some
// writers put a quadratic objective or a second program there, which would be lost.
func (r *reader) skipTrailer() {
	warned := false
	for r.Rest() != "" {
		line := r.Line()
		words := r.within(line)
		first := words.Word()
		indented := first.Offset > line.Offset
		switch {
		case first.Text == "" || line.Text[0] == '*':
		case indented && takesValue(first), !indented && programSection().MatchString(first.Text):
			r.Refuse(first, "follows ENDATA, where solvers pass over it; move it before, or delete it")
		case !warned:
			r.Warn(first, "follows ENDATA, so it is ignored with the rest of the file")
			warned = true
		}
	}
}

// open starts a section. The rest of its line is in words.
func (r *reader) open(keyword source.Word, words *source.Scanner) error {
	r.section = strings.ToUpper(keyword.Text)
	extra := words.Word()
	switch r.section {
	case "NAME":
		r.section = ""
		return nil
	case "OBJSENSE", "OBJNAME":
		if extra.Text == "" {
			return nil
		}
		return r.setting(extra, words)
	case "LAZYCONS":
		if source.IsCount(extra.Text) { // how lazy the rows are only steers a solver
			extra = words.Word()
		}
		r.section = "ROWS"
	case "USERCUTS":
		r.WarnOfCuts(keyword)
		r.section = "ROWS"
	case "ENDATA":
		r.Offset = extra.Offset // the trailer starts here
		return nil
	case "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "SOS", "INDICATORS":
	default:
		return r.Errorf(keyword, "the section %.40q is not supported; if this is a line of data, start it with a space", keyword.Text)
	}
	if extra.Text != "" {
		return r.Errorf(extra, "%.40q follows %s on its line; a line of data starts with a space", extra.Text, strings.ToUpper(keyword.Text))
	}
	return nil
}

var senses = map[string]mip.Sense{"MIN": mip.Minimize, "MINIMIZE": mip.Minimize, "MAX": mip.Maximize, "MAXIMIZE": mip.Maximize}

// setting reads the one value of OBJSENSE or OBJNAME.
func (r *reader) setting(value source.Word, words *source.Scanner) error {
	switch sense := senses[strings.ToUpper(value.Text)]; {
	case r.section == "OBJNAME":
		r.objectiveName = value
	case sense != mip.Unstated:
		r.Sense = sense
	default:
		return r.Expected(value, "MAX or MIN")
	}
	r.section = ""
	return r.blank(words.Word())
}

// comment takes the sense from PuLP's "*SENSE:Maximize". OBJSENSE overrides it, before or after.
func (r *reader) comment(line string) {
	if sense, ok := strings.CutPrefix(strings.ToUpper(line), "*SENSE:"); ok && r.Sense == mip.Unstated {
		r.Sense = senses[strings.TrimSpace(sense)]
	}
}

// data reads a line of the section.
func (r *reader) data(line source.Word) error {
	if r.section == "SOS" {
		return r.setLine(line)
	}
	c, err := r.card(line)
	if err != nil {
		return err
	}
	switch r.section {
	case "ROWS":
		return r.row(c)
	case "COLUMNS":
		return r.entries(c)
	case "BOUNDS":
		return r.bound(c)
	case "INDICATORS":
		return r.indicator(c)
	default:
		return r.sides(c)
	}
}
