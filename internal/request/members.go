package request

import (
	"io"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Number counts members.
type Number struct {
	Notes
	Count *exact.Int // or nil if they are infinitely many
}

// Count asks for the number of members.
func Count(m *limit.Meter, x *Subject) (*Number, error) {
	n, err := x.Whole(m).Count(m)
	z := &Number{Count: n}
	z.advise(x.hint(n != nil && (n.IsZero() || n.IsOne())))
	return z, err
}

type countJSON struct {
	Count string `json:"count"`
}

func (n *Number) Write(w io.Writer, f *format.Format) error {
	text := "infinite"
	if n.Count != nil {
		text = n.Count.String()
	}
	return writeShort(w, f, countJSON{text}, text)
}

// A Member is one of a list. Its values are only lent.
type Member struct {
	Names  []string
	Values exact.Vec
}

// List asks for the members of a set of integer vectors, as they are found.
func List(m *limit.Meter, x *Subject, visit func(Member) (wantsMore bool)) error {
	x = x.Whole(m)
	return x.List(m, func(values exact.Vec) bool { return visit(Member{x.Names, values}) })
}

// Append appends the line of a member to z.
func (x Member) Append(z []byte, f *format.Format) []byte {
	if f.Name == "json" {
		return append(Assign(x.Names, x.Values.With(exact.NewInt(1)).Coordinates()).AppendJSON(z), '\n')
	}
	for i, v := range x.Values {
		if i > 0 {
			z = append(z, ',')
		}
		z = append(z, v.String()...)
	}
	return append(z, '\n')
}
