package request

import (
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/task/limit"
)

func subject(t *testing.T, text string, options format.Options) *Subject {
	t.Helper()
	in, err := Read{Name: "input", Reader: strings.NewReader(text), Options: options}.Answer(limit.None())
	if err != nil {
		t.Fatal(err)
	}
	return in.subject(in.Set)
}

func hull(t *testing.T, x *Subject, name string) (text string, advice []string) {
	t.Helper()
	f, err := format.Named(format.Hulls, name)
	if err != nil {
		t.Fatal(err)
	}
	var z strings.Builder
	h, err := Call(t.Context(), Limits{MaxMemory: 256 << 20}, func(m *limit.Meter) (*ConvexHull, error) {
		h, err := Hull{Format: f}.Answer(m, x)
		if err != nil {
			return nil, err
		}
		return h, h.Write(&z, f)
	})
	if err != nil {
		t.Fatal(err)
	}
	return z.String(), h.Advice
}

// Its vertices would not fit in the memory.
func TestConstraintsDoNotPayForVertices(t *testing.T) {
	var names, bounds []string
	for _, c := range "abcdefghijklmnopqrstuvwxyz" {
		names, bounds = append(names, string(c)), append(bounds, "0 <= "+string(c)+" <= 1")
	}
	text := "{ [real " + strings.Join(names, ", real ") + "] : " + strings.Join(bounds, " and ") +
		" and " + strings.Join(names, " + ") + " <= 13 and a + b >= c and a + b <= 5 }"
	if got, _ := hull(t, subject(t, text, format.Options{}), "ine"); !strings.Contains(got, "54 27 ") {
		t.Errorf("want 54 rows, got\n%s", got)
	}
}

func TestFractionsWithoutAnIntegerPointGetAHint(t *testing.T) {
	const interval = "V-representation\nbegin\n2 2 rational\n1 1/3\n1 2/3\nend\n"
	for _, name := range []string{"json", "ine"} {
		_, advice := hull(t, subject(t, interval, format.Options{}), name)
		_, none := hull(t, subject(t, interval, format.Options{Real: true}), name)
		if len(advice) != 1 || !strings.Contains(advice[0], "--real") || len(none) > 0 {
			t.Errorf("%s: got %q, and for reals %q", name, advice, none)
		}
	}
}
