package normaliz

import (
	"strings"
	"unicode"

	"github.com/autohull/autohull/internal/format/source"
)

// The syntax of Normaliz 2: each matrix has its two sizes before it, and its type after it.

// showsOldSyntax reports whether the text starts with two counts, numbers and a type.
// It makes no errors, since each would take a pass over the text.
func (s *scanner) showsOldSyntax() bool {
	rows := s.next()
	columns := s.next()
	if !source.IsCount(rows.Text) || !source.IsCount(columns.Text) {
		return false
	}
	s.While(func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune("0123456789+-/.", c) })
	name := s.next().Text
	_, known := kinds[name]
	return known || refusals[name] != ""
}

// oldItems reads matrices until something else comes. Normaliz stops there too, even
// at a comment, so that people keep notes at the end of a file.
func (r *reader) oldItems() error {
	for {
		if err := r.oldItem(); err != nil {
			return err
		}
		r.While(unicode.IsSpace)
		if !startsNumber(r.Rest()) {
			break
		}
	}
	return r.notes()
}

// notes skips the rest of the file, unless a matrix stands there that would change the set.
func (r *reader) notes() error {
	var before source.Word
	for w := r.next(); w.Text != ""; before, w = w, r.next() {
		if k, known := kinds[w.Text]; known && k != grading && startsNumber(before.Text) {
			return r.Errorf(w, `Normaliz passes over this matrix, since a file without "amb_space" ends at the first `+
				`other text; remove the text before the matrix, or put the matrix between "/*" and "*/"`)
		}
	}
	return nil
}

func (r *reader) oldItem() error {
	count, err := r.Count(r.next(), "the number of rows")
	if err != nil {
		return err
	}
	size := r.next()
	width, err := r.Count(size, "the number of columns")
	if err != nil {
		return err
	}
	rows, err := r.rows(count, width, r.plainRow)
	if err != nil {
		return err
	}
	name := r.next()
	k, known := kinds[name.Text]
	switch {
	case refusals[name.Text] != "":
		return r.refuse(name)
	case !known:
		return r.Expected(name, `the type of the matrix before it, such as "cone" or "inequalities"`)
	}
	if err := r.fit(size, width, layouts[k].extra); err != nil {
		return err
	}
	return r.store(name, k, rows)
}
