package request

import (
	"bytes"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

func subject(t *testing.T, text string, options format.Options) Subject {
	t.Helper()
	in, err := format.Read(limit.None(), "input", strings.NewReader(text), options)
	if err != nil {
		t.Fatal(err)
	}
	return Subject{Set: in.Set, Input: in}
}

func hull(t *testing.T, x Subject, name string) (text string, advice []string) {
	t.Helper()
	f, err := format.Named(format.Hulls, name)
	if err != nil {
		t.Fatal(err)
	}
	var z strings.Builder
	advice, err = WriteHull(&z, &solve.Solver{Meter: limit.New(t.Context(), limit.Settings{Memory: func() uint64 { return 256 << 20 }})}, x, f)
	if err != nil {
		t.Fatal(err)
	}
	return z.String(), advice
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

func TestACertificateProvesOnlyItsOwnSet(t *testing.T) {
	var certificate bytes.Buffer
	s := &solve.Solver{Meter: limit.None()}
	if _, err := Certify(&certificate, s, subject(t, "3x > y >= 0", format.Options{}).Set); err != nil {
		t.Fatal(err)
	}
	for text, holds := range map[string]bool{"3x >= y + 1 and y >= 0": true, "3x >= y >= 0": false} {
		flaw, err := Verify(bytes.NewReader(certificate.Bytes()), "certificate", s, subject(t, text, format.Options{}).Set)
		if err != nil || (flaw == nil) != holds {
			t.Errorf("%s: flaw %v, error %v", text, flaw, err)
		}
	}
}
