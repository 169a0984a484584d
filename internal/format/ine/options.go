package ine

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

// The words around the matrix. Keywords stand among free text there, so those
// that are plain English count only in the company that they need.

// startsLine reports whether only blanks stand before w on its line.
func (r *reader) startsLine(w source.Word) bool {
	before := strings.TrimRight(r.Text[:w.Offset], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

// alone reports whether w is the only word of its line.
func (r *reader) alone(w source.Word) bool {
	after := strings.TrimLeft(r.Text[w.End():], " \t")
	return r.startsLine(w) && (after == "" || after[0] == '\n')
}

// warn gives one warning for each keyword, since finding a line takes a pass over the text.
func (r *reader) warn(w source.Word, message string) {
	keyword := strings.ToLower(w.Text)
	if !r.warned[keyword] {
		r.warned[keyword] = true
		r.warnings = append(r.warnings, r.Errorf(w, "%q %s", keyword, message))
	}
}

// preamble reads up to "begin".
func (r *reader) preamble() error {
	for {
		var err error
		w := r.next()
		switch strings.ToLower(w.Text) {
		case "":
			return r.Expected(w, `"begin" and a matrix`)
		case "begin":
			if r.alone(w) || source.IsCount(r.peek()) || isStars(r.peek()) {
				r.generators = r.generators || !r.declared && strings.Contains(r.Text[:w.Offset], voronoiTitle)
				return nil
			}
		case "h-representation":
			r.generators, r.declared = false, true
		case "v-representation":
			r.generators, r.declared = true, true
		case "hull":
			if r.alone(w) {
				err = r.hull(w)
			}
		case "project", "preprojection", "eliminate", "extract", "strict_inequality":
			if r.startsLine(w) && restIsList().MatchString(r.Rest()) {
				return r.Errorf(w, `cdd and lrs pass over %q before "begin"; move it after "end", or remove it`, w.Text)
			}
		case "nonnegative":
			if !r.alone(w) {
				return r.Errorf(w, `put "nonnegative" on a line of its own, or make this line a comment with "*"`)
			}
			r.nonnegative = w
		default:
			err = r.linearity(w)
		}
		if err != nil {
			return err
		}
	}
}

// restIsList matches the rest of a line that has a list, and so is no title.
var restIsList = source.Pattern(`^([ \t]+\d+){2,}[ \t]*\n`)

// linearity reads the list that follows w, if w is "linearity" or an older name for it.
func (r *reader) linearity(w source.Word) error {
	keyword := strings.ToLower(w.Text)
	isOlderName := (keyword == "equality" || keyword == "partial_enum") && source.IsCount(r.peek())
	if keyword != "linearity" && !isOlderName {
		return nil
	}
	list, err := lattice.ReadList(&r.Scanner, w)
	r.linearities = append(r.linearities, list)
	return err
}

// voronoiTitle is all that lrs prints to say that the rows of a diagram are generators.
const voronoiTitle = "*Voronoi Diagram: Voronoi vertices and rays"

// options reads what follows "end".
func (r *reader) options() error {
	first := true
	for w := r.next(); w.Text != ""; w = r.next() {
		if err := r.linearity(w); err != nil {
			return err
		}
		if strings.EqualFold(w.Text, "begin") && r.alone(w) {
			return r.Errorf(w, "a second matrix begins here; give each polyhedron a file of its own")
		}
		if err := r.option(w, first || r.startsLine(w)); err != nil {
			return err
		}
		first = false
	}
	return nil
}

// option reads a word that changes what cdd or lrs computes. A word that
// takes no numbers counts only if it leads its line, as in cdd.
func (r *reader) option(w source.Word, leads bool) error {
	_, err := source.Number(r.peek())
	if hasNumbers := err == nil; !leads && !hasNumbers {
		return nil
	}
	switch keyword := strings.ToLower(w.Text); keyword {
	case "hull":
		if leads {
			return r.hull(w)
		}
	case "maximize", "minimize":
		r.readObjective(w, keyword == "maximize")
	case "project", "preprojection", "eliminate":
		if source.IsCount(r.peek()) {
			return r.projection(w, keyword != "eliminate")
		}
	case "extract":
		return r.extract(w)
	case "nonnegative":
		r.lateNonnegative = w
	case "strict_inequality":
		list, err := lattice.ReadList(&r.Scanner, w)
		r.strict = append(r.strict, list)
		return err
	case "voronoi":
		return r.Errorf(w, `"voronoi" asks for a diagram, which is no polyhedron; for the hull of the points, remove it`)
	case "bound", "maxcobases", "maxdepth", "maxoutput", "mindepth", "restart", "truncate":
		r.warn(w, "cuts the search of lrs short, but the set is the whole polyhedron")
	}
	return nil
}

func (r *reader) hull(w source.Word) error {
	if r.declared && !r.generators {
		return r.Errorf(w, `"hull" makes the rows generators and "H-representation" makes them inequalities, `+
			`and cdd and lrs heed different ones; remove one of the two`)
	}
	r.generators = true
	return nil
}

// readObjective reads the row after w. A faulty or a rival one leaves the set as it is, and so
// only warns. The file then has no objective, and a command that needs one asks for it.
func (r *reader) readObjective(w source.Word, maximize bool) {
	var row []exact.Rat
	for value, err := source.Number(r.peek()); err == nil; value, err = source.Number(r.peek()) {
		r.Word()
		r.Meter.Spend(value.Num().BitLen() + value.Den().BitLen())
		row = append(row, value)
	}
	isSame := func(x, y exact.Rat) bool { return x.Cmp(y) == 0 }
	switch {
	case len(row) != r.dim+1:
		r.warn(w, "gives no objective, since it needs one number for the constant and one for each variable")
		row = nil
	case r.hasObjective && !slices.EqualFunc(row, r.objective, isSame):
		r.warn(w, "gives a second objective, so neither counts; keep one")
		row = nil
	}
	r.objective, r.maximize, r.hasObjective = row, maximize, true
}

// columns reads the list after w, and marks the columns that are in it, or else those that are not.
func (r *reader) columns(w source.Word, listed bool) ([]bool, error) {
	list, err := lattice.ReadList(&r.Scanner, w)
	if err != nil {
		return nil, err
	}
	marks := make([]bool, r.dim)
	err = list.Mark(&r.Scanner, "variable", marks)
	for i := range marks {
		marks[i] = marks[i] == listed
	}
	return marks, err
}

// projection reads the columns after w, which are to be kept or else dropped.
func (r *reader) projection(w source.Word, keep bool) error {
	kept, err := r.columns(w, keep)
	if err == nil && r.kept != nil && !slices.Equal(kept, r.kept) {
		return r.Errorf(w, `%q asks for a second projection; list the variables to keep in one "project"`, w.Text)
	}
	r.kept = kept
	return err
}

// extract refuses the option unless it leaves the matrix as it is. With it, lrs solves
// the equations for some columns, and deletes those that a list leaves out.
func (r *reader) extract(w source.Word) error {
	isIdle := len(r.linearities) == 0
	if source.IsCount(r.peek()) && r.peek() != "0" {
		kept, err := r.columns(w, true)
		if err != nil {
			return err
		}
		isIdle = isIdle && !slices.Contains(kept, false)
	}
	if isIdle {
		return nil
	}
	return r.Errorf(w, `lrs deletes columns for "extract", and cdd passes over it; for a projection, write "project"`)
}
