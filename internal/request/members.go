package request

import (
	"bytes"
	"fmt"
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

// Count asks for the number of members of all the spaces. Parameters are variables like any other.
func (u Union) Count(m *limit.Meter) (*Number, error) {
	z := &Number{Count: new(exact.Int)}
	for _, x := range u {
		n, err := x.Whole(m).Count(m)
		if n == nil || err != nil {
			return &Number{}, err
		}
		*z.Count = z.Count.Add(*n)
		z.advise(x.hint(n.IsZero() || n.IsOne()))
	}
	return z, nil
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
	Space  string // if there are several
}

// List asks for the members of a set of integer vectors, as they are found. It takes one space after another, and so
// refuses an infinite one but for the last.
func (u Union) List(m *limit.Meter, visit func(Member) (wantsMore bool)) error {
	for _, x := range u[:len(u)-1] {
		if n, err := x.Count(m); n == nil && err == nil {
			return fmt.Errorf("the space %s is infinite, so the next would never come; choose one with --space", x.Label())
		}
	}
	wantsMore := true
	for _, x := range u {
		label, whole := u.label(x), x.Whole(m)
		err := whole.List(m, func(values exact.Vec) bool {
			wantsMore = visit(Member{whole.Names, values, label})
			return wantsMore
		})
		if err != nil || !wantsMore {
			return err
		}
	}
	return nil
}

// Append appends the line of a member to z.
func (x Member) Append(z []byte, f *format.Format) []byte {
	if f.Name == "json" {
		member := Assign(x.Names, append([]exact.Rat{}, x.Values.With(exact.NewInt(1)).Coordinates()...))
		if x.Space == "" {
			return append(member.AppendJSON(z), '\n')
		}
		line := bytes.NewBuffer(z)
		_ = format.WriteJSON(line, memberJSON{x.Space, member}) // which cannot fail on a buffer
		return line.Bytes()
	}
	if x.Space != "" {
		z = append(append(z, x.Space...), ": "...)
	}
	for i, v := range x.Values {
		if i > 0 {
			z = append(z, ',')
		}
		z = append(z, v.String()...)
	}
	return append(z, '\n')
}

type memberJSON struct {
	Space  string      `json:"space"`
	Member *Assignment `json:"member"`
}
