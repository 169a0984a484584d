// Package mps reads mixed-integer programs in the MPS format, fixed or free.
//
// A file names its rows, lists the matrix by columns, and then gives the
// right-hand sides, ranges and bounds. The first row of type N is the objective.
package mps

import (
	"strings"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
)

// Sniff reports whether the head of a text is in this format.
var Sniff = source.Matcher(`(?i)^(\*.*\n|[ \t]*\n)*((NAME|OBJSENSE|OBJNAME)\b(.*\n)+?)?ROWS[ \t]*\n`)

// Read is a [source.Reader]. It tries the free form, which most files of the fixed form
// also have, and then the fixed one. If both fail, the error is that of the form that came further.
func Read(q *source.Request) *source.Input {
	s := q.Scanner()
	r := newReader(q, s)
	if fault := source.Try(r.read); fault != nil {
		reached := r.Offset
		r = newReader(q, s)
		r.isFixed = true
		if later := source.Try(r.read); later == nil || r.Offset > reached {
			fault = later
		}
		source.Fail(fault)
	}
	r.settleRows()
	for _, c := range r.Columns {
		r.settleBounds(c)
	}
	return r.Input()
}

type reader struct {
	source.Scanner
	*mip.Model
	isFixed       bool // lines are cut into fields at fixed columns, and not at white space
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

func newReader(q *source.Request, s source.Scanner) *reader {
	r := &reader{Scanner: s, rows: map[string]*row{}, marked: map[*mip.Column]bool{}, sets: map[string]string{}}
	r.Model = mip.NewModel(q, &r.Scanner)
	r.Objective.Unstated = true
	return r
}

func (r *reader) read() {
	for r.section != "ENDATA" {
		if r.Rest() == "" {
			r.Missing(r.Take(0), "ENDATA")
		}
		r.line(r.Line())
	}
	switch {
	case r.markedSet != nil:
		r.Failf(r.markedSet.At, "this set has no 'SOSEND' marker")
	case r.objectiveName.Text != "" && r.objective == nil:
		r.Failf(r.objectiveName, "ROWS has no row %.40q of type N for the objective", r.objectiveName.Text)
	}
	r.skipTrailer()
}

func (r *reader) line(line source.Word) {
	words := r.within(line)
	switch first := words.Word(); {
	case first.Text == "":
	case line.Text[0] == '*':
		// PuLP gives the sense as "*SENSE:Maximize". OBJSENSE overrides that, before or after.
		if sense, ok := strings.CutPrefix(strings.ToUpper(line.Text), "*SENSE:"); ok && r.Objective.Unstated {
			r.setSense(strings.TrimSpace(sense))
		}
	case r.section == "OBJSENSE", r.section == "OBJNAME":
		r.setting(first, &words)
	case first.Offset == line.Offset:
		r.open(first, &words)
	case r.section == "":
		r.Missing(first, "a section such as ROWS, in the first column")
	case r.section == "SOS":
		r.setLine(line)
	case r.section == "ROWS":
		r.row(r.card(line))
	case r.section == "COLUMNS":
		r.entries(r.card(line))
	case r.section == "BOUNDS":
		r.bound(r.card(line))
	case r.section == "INDICATORS":
		r.indicator(r.card(line))
	default:
		r.sides(r.card(line))
	}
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
func (r *reader) open(keyword source.Word, words *source.Scanner) {
	r.section = strings.ToUpper(keyword.Text)
	extra := words.Word()
	switch r.section {
	case "NAME":
		r.section = ""
		return
	case "OBJSENSE", "OBJNAME":
		if extra.Text != "" {
			r.setting(extra, words)
		}
		return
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
		return
	case "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "SOS", "INDICATORS":
	default:
		r.Failf(keyword, "the section %.40q is not supported; if this is a line of data, start it with a space",
			keyword.Text)
	}
	if extra.Text != "" {
		r.Failf(extra, "%.40q follows %s on its line; a line of data starts with a space", extra.Text, keyword.Text)
	}
}

// setSense takes a sense in upper case, and reports whether it is one.
func (r *reader) setSense(sense string) bool {
	r.Objective.Maximize = sense == "MAX" || sense == "MAXIMIZE"
	r.Objective.Unstated = !r.Objective.Maximize && sense != "MIN" && sense != "MINIMIZE"
	return !r.Objective.Unstated
}

// setting reads the one value of OBJSENSE or OBJNAME.
func (r *reader) setting(value source.Word, words *source.Scanner) {
	if r.section == "OBJNAME" {
		r.objectiveName = value
	} else if !r.setSense(strings.ToUpper(value.Text)) {
		r.Missing(value, "MAX or MIN")
	}
	r.section = ""
	r.blank(words.Word())
}
