package normaliz

import (
	"strings"

	"github.com/autohull/autohull/internal/format/source"
)

// The syntax of Normaliz 2: each matrix has its two sizes before it, and its type after it.

// showsOldSyntax reports whether the text starts with two counts, numbers and a type.
func (r *reader) showsOldSyntax() bool {
	if !source.IsCount(r.Token.Text) || !source.IsCount(r.Peek().Text) {
		return false
	}
	for r.Is(source.Numeral) || r.AtSign() {
		r.Next()
	}
	_, known := kinds[r.Token.Text]
	return known || refusals[r.Token.Text] != ""
}

// oldItems reads matrices until something else comes. Normaliz stops there too, even
// at a comment, so that people keep notes at the end of a file.
func (r *reader) oldItems() {
	for more := true; more; more = numeral(strings.TrimLeftFunc(r.Rest(), source.IsBlank)) > 0 {
		r.oldItem()
	}
	for !r.Is(source.End, source.Unclosed) { // the notes must have no matrix that would change the set
		before := r.Next()
		if k, known := kinds[r.Token.Text]; known && k != grading && before.Kind == source.Numeral {
			r.Failf(r.Token.Word, `Normaliz passes over this matrix, since a file without "amb_space" ends at the `+
				`first other text; remove the text before the matrix, or put the matrix between "/*" and "*/"`)
		}
	}
}

func (r *reader) oldItem() {
	count := r.Natural(r.Next().Word, "the number of rows")
	size := r.Next().Word
	width := r.Natural(size, "the number of columns")
	rows := r.rows(count, width, r.plainRow)
	name := r.Next().Word
	k, known := kinds[name.Text]
	switch {
	case refusals[name.Text] != "":
		r.refuse(name)
	case !known:
		r.Missing(name, `the type of the matrix before it, such as "cone" or "inequalities"`)
	}
	r.fit(size, width, layouts[k].extra)
	r.store(name, k, rows)
}
