package format

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
)

// WriteFunctions writes one for each space.
func (f *Format) WriteFunctions(w io.Writer, functions []*quasi.Function) error {
	if f.functions != nil {
		return f.functions(w, functions)
	}
	labels := lists.Map(functions, func(f *quasi.Function) string { return f.Label })
	return f.WriteSpaces(w, labels, func(w io.Writer, i int) error {
		return f.function(w, functions[i])
	})
}

// writeTextFunction writes a line for each piece.
func writeTextFunction(w io.Writer, f *quasi.Function) error {
	if f.Series != nil {
		return writeTextSeries(w, f)
	}
	var lines []string
	if f.IsSum {
		lines = []string{"the sum of all that apply:"}
	}
	outputs, hasRest := ident.ShowAll(f.Outputs), !f.IsSum
	for _, t := range isl.TextsOf(f) {
		parts := t.Values
		for i := 0; f.Kind.IsMember() && i < len(parts); i++ {
			parts[i] = outputs[i] + " = " + parts[i]
		}
		switch {
		case t.Status == quasi.Unbounded && f.Kind.IsMember():
			parts = append(parts, outputs[len(parts)]+" unbounded")
		case t.Status != quasi.Attained || len(parts) == 0:
			parts = append(parts, string(t.Status))
		}
		if lines = append(lines, strings.Join(parts, ", ")); t.Where != "" {
			lines[len(lines)-1] += "  if " + t.Where
		}
		hasRest = hasRest && t.Where != ""
	}
	rest := string(quasi.Empty)
	if f.Kind == quasi.Count {
		rest = "0"
	}
	if len(lines) > 0 {
		rest += "  otherwise"
	}
	if hasRest {
		lines = append(lines, rest)
	}
	return linear.WriteLines(w, lines...)
}

func writeTextSeries(w io.Writer, f *quasi.Function) error {
	r, names := f.Series, ident.ShowAll(f.Names)
	for i, s := range r.Systems {
		names[i] += " in msd_" + s.Name
	}
	lines := []string{"v * M(d1) * … * M(dk) * w, for the digits d1 … dk of " + strings.Join(names, ", ")}
	add := func(s *numeration.Series) {
		lines = append(lines, "rank "+strconv.Itoa(len(s.Start)), "v = ("+linear.Numbers(s.Start, ", ")+")")
		for i, row := range s.Rows {
			lines = append(lines, "M("+strings.Join(digits(row), ", ")+") =")
			for _, entries := range s.Matrices[i] {
				lines = append(lines, "  "+linear.Numbers(entries, " "))
			}
		}
		lines = append(lines, "w = ("+linear.Numbers(s.End, ", ")+")")
	}
	if add(r.Finite); len(r.Endless.Start) > 0 {
		lines = append(lines, "but infinite where this one is not 0:")
		add(r.Endless)
	}
	return linear.WriteLines(w, lines...)
}

func digits(row []int32) []string {
	return lists.Map(row, func(d int32) string { return strconv.Itoa(int(d)) })
}

type functionJSON struct {
	Parameters []string     `json:"parameters"`
	Variables  []string     `json:"variables,omitempty"`
	IsSum      bool         `json:"sum,omitempty"`
	Pieces     *[]pieceJSON `json:"pieces,omitempty"`
	Systems    []string     `json:"systems,omitempty"`
	Series     *seriesJSON  `json:"series,omitempty"`
	Endless    *seriesJSON  `json:"infinite,omitempty"`
}

type pieceJSON struct {
	Where  string       `json:"where"`
	Status quasi.Status `json:"status"`
	Value  string       `json:"value,omitempty"`
	Values []string     `json:"values,omitempty"`
}

type seriesJSON struct {
	Start    []string     `json:"v"`
	Matrices []matrixJSON `json:"matrices"`
	End      []string     `json:"w"`
}

type matrixJSON struct {
	Digits []string   `json:"digits"`
	Rows   [][]string `json:"rows"`
}

func newSeriesJSON(s *numeration.Series) *seriesJSON {
	numbers := func(row []exact.Rat) []string { return append([]string{}, lists.Map(row, exact.Rat.String)...) }
	z := &seriesJSON{numbers(s.Start), []matrixJSON{}, numbers(s.End)}
	for i, row := range s.Rows {
		z.Matrices = append(z.Matrices, matrixJSON{digits(row), lists.Map(s.Matrices[i], numbers)})
	}
	return z
}

func writeJSONFunction(w io.Writer, f *quasi.Function) error {
	z := functionJSON{Parameters: append([]string{}, f.Names...), Variables: f.Outputs, IsSum: f.IsSum}
	if r := f.Series; r != nil {
		z.Systems = lists.Map(r.Systems, func(s *numeration.System) string { return "msd_" + s.Name })
		if z.Series = newSeriesJSON(r.Finite); len(r.Endless.Start) > 0 {
			z.Endless = newSeriesJSON(r.Endless)
		}
		return WriteJSON(w, z)
	}
	pieces := []pieceJSON{}
	for _, t := range isl.TextsOf(f) {
		piece := pieceJSON{Where: cmp.Or(t.Where, "true"), Status: t.Status, Values: t.Values}
		if !f.Kind.IsMember() && t.Values != nil {
			piece.Value, piece.Values = t.Values[0], nil
		}
		pieces = append(pieces, piece)
	}
	z.Pieces = &pieces
	return WriteJSON(w, z)
}
