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

// preamble reads up to "begin".
func (r *reader) preamble() {
	for {
		w := r.next()
		switch strings.ToLower(w.Text) {
		case "":
			r.Missing(w, `"begin" and a matrix`)
		case "begin":
			if r.alone(w) || source.IsCount(r.peek()) || isStars(r.peek()) {
				r.generators = r.generators || !r.declared && strings.Contains(r.Text[:w.Offset], voronoiTitle)
				return
			}
		case "h-representation":
			r.generators, r.declared = false, true
		case "v-representation":
			r.generators, r.declared = true, true
		case "hull":
			if r.alone(w) {
				r.hull(w)
			}
		case "project", "preprojection", "eliminate", "extract", "strict_inequality":
			if r.startsLine(w) && restIsList().MatchString(r.Rest()) {
				r.Failf(w, `cdd and lrs pass over %q before "begin"; move it after "end", or remove it`, w.Text)
			}
		case "nonnegative":
			if !r.alone(w) {
				r.Failf(w, `put "nonnegative" on a line of its own, or make this line a comment with "*"`)
			}
			r.nonnegative = w
		default:
			r.linearity(w)
		}
	}
}

// restIsList matches the rest of a line that has a list, and so is no title.
var restIsList = source.Pattern(`^([ \t]+\d+){2,}[ \t]*\n`)

// linearity reads the list that follows w, if w is "linearity" or an older name for it.
func (r *reader) linearity(w source.Word) {
	keyword := strings.ToLower(w.Text)
	isOlderName := (keyword == "equality" || keyword == "partial_enum") && source.IsCount(r.peek())
	if keyword == "linearity" || isOlderName {
		r.linearities = append(r.linearities, lattice.ReadList(&r.Scanner, w))
	}
}

// voronoiTitle is all that lrs prints to say that the rows of a diagram are generators.
const voronoiTitle = "*Voronoi Diagram: Voronoi vertices and rays"

// options reads what follows "end".
func (r *reader) options() {
	first := true
	for w := r.next(); w.Text != ""; w = r.next() {
		r.linearity(w)
		if strings.EqualFold(w.Text, "begin") && r.alone(w) {
			r.Failf(w, "a second matrix begins here; give each polyhedron a file of its own")
		}
		r.option(w, first || r.startsLine(w))
		first = false
	}
}

func (r *reader) atNumber() bool {
	_, err := exact.ParseRat(r.peek())
	return err == nil
}

// option reads a word that changes what cdd or lrs computes. A word that
// takes no numbers counts only if it leads its line, as in cdd.
func (r *reader) option(w source.Word, leads bool) {
	if !leads && !r.atNumber() {
		return
	}
	switch keyword := strings.ToLower(w.Text); keyword {
	case "hull":
		if leads {
			r.hull(w)
		}
	case "maximize", "minimize":
		r.readObjective(w, keyword == "maximize")
	case "project", "preprojection", "eliminate":
		if source.IsCount(r.peek()) {
			r.projection(w, keyword != "eliminate")
		}
	case "extract":
		r.extract(w)
	case "nonnegative":
		r.lateNonnegative = w
	case "strict_inequality":
		r.strict = append(r.strict, lattice.ReadList(&r.Scanner, w))
	case "voronoi":
		r.Failf(w, `"voronoi" asks for a diagram, which is no polyhedron; for the hull of the points, remove it`)
	case "bound", "maxcobases", "maxdepth", "maxoutput", "mindepth", "restart", "truncate":
		r.Warnf(w, "%q cuts the search of lrs short, but the set is the whole polyhedron", w.Text)
	}
}

func (r *reader) hull(w source.Word) {
	if r.declared && !r.generators {
		r.Failf(w, `"hull" makes the rows generators and "H-representation" makes them inequalities, `+
			`and cdd and lrs heed different ones; remove one of the two`)
	}
	r.generators = true
}

// readObjective reads the row after w. A faulty or a rival one leaves the set as it is, and so
// only warns. The file then has no objective, and a command that needs one asks for it.
func (r *reader) readObjective(w source.Word, maximize bool) {
	var row []exact.Rat
	for r.atNumber() {
		row = append(row, r.Rational(r.Word()))
	}
	isSame := func(x, y exact.Rat) bool { return x.Cmp(y) == 0 }
	switch {
	case len(row) != r.dim+1:
		r.Warnf(w, "%q gives no objective, since it needs a number for the constant and for each variable", w.Text)
		row = nil
	case r.hasObjective && !slices.EqualFunc(row, r.objective, isSame):
		r.Warnf(w, "%q gives a second objective, so neither counts; keep one", w.Text)
		row = nil
	}
	r.objective, r.maximize = row, maximize
	r.hasObjective = true
}

// columns reads the list after w, and marks those that are in it.
func (r *reader) columns(w source.Word) []bool {
	return lattice.Marks(&r.Scanner, "variable", r.dim, lattice.ReadList(&r.Scanner, w))
}

// projection reads the columns after w, which are to be kept or else dropped.
func (r *reader) projection(w source.Word, keep bool) {
	kept := r.columns(w)
	for i, isListed := range kept {
		kept[i] = isListed == keep
	}
	if r.kept != nil && !slices.Equal(kept, r.kept) {
		r.Failf(w, `%q asks for a second projection; list the variables to keep in one "project"`, w.Text)
	}
	r.kept = kept
}

// extract refuses the option unless it leaves the matrix as it is. With it, lrs solves
// the equations for some columns, and deletes those that a list leaves out.
func (r *reader) extract(w source.Word) {
	hasList := source.IsCount(r.peek()) && r.peek() != "0"
	if hasList && slices.Contains(r.columns(w), false) || len(r.linearities) > 0 {
		r.Failf(w, `lrs deletes columns for "extract", and cdd passes over it; for a projection, write "project"`)
	}
}
