package walnut

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/task/limit"
)

// weights prints the first few of the system of a header, or else the error.
func weights(header string, options Options) string {
	file, err := reader(options).Input(limit.None(), strings.NewReader(header+"\n0 1"))
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(file.Set.Formula.Numerals.Tracks[0].Weights(6)[:6])
}

func TestDefinitions(t *testing.T) {
	for systems, want := range map[string]string{
		"s=[0; 1, 2, (1, 3)]":    "[1 3 4 15 19 72]",
		"s=[0 1 2] [1 3]":        "[1 3 4 15 19 72]",
		"s [1 2][1 3];":          "[1 3 4 15 19 72]",
		"s=[] [2]":               "[1 2 5 12 29 70]",
		"s=[0] [2]\ns":           "[1 2 5 12 29 70]",
		"s=[0 2] []":             "no period",
		"s=[0 2 0] [1]":          "must be from 1",
		"s=[0 2 1]":              "period in brackets",
		"[0 2] [1]":              "expected NAME",
		"s=[] [1]\nlsd_s=[] [2]": "defined twice",
		"3=[] [2]":               "a base already",
	} {
		if got := weights("msd_s", Options{Systems: systems}); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", systems, got, want)
		}
	}
}

func TestValidWordsMayLackTheEmptyOne(t *testing.T) {
	// Those of [0;2,(3)]: the last digit is at most 1, and a 3 needs a 0 after it.
	const anyDigit = "; 0 -> 1; 1 -> 1; 2 -> 2; 3 -> 3"
	folder, words := t.TempDir(), unfold("{0, 1, 2, 3}; 0 0"+anyDigit+"; 1 1"+anyDigit+"; 2 0"+anyDigit+"; 3 0; 0 -> 1")
	if err := os.WriteFile(filepath.Join(folder, "msd_s.txt"), []byte(words), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := weights("lsd_s", Options{CustomBases: folder}); got != "[1 2 7 23 76 251]" {
		t.Errorf("got %s", got)
	}
}

func TestUsedOptions(t *testing.T) {
	for _, c := range [][3]string{
		{"{0,1}", "", "true []"},
		{"msd_2", "", "false []"},
		{"msd_2", "fib", "false []"},
		{"{0,1}", "fib\npell", "false [fib]"},
		{"{0,1}", "lsd_s\ns=[][2]\nt=[][3]", "false [lsd_s s=[][2]]"},
		{"msd_fib", "lsd_fib\nfib", "false [fib]"},
		{"lsd_s", "msd_s=[][2]", "false [msd_s=[][2]]"},
	} {
		file, err := reader(Options{Base: 2, Systems: c[1]}).Input(limit.None(), strings.NewReader(c[0]+"\n0 1"))
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(file.UsesBase, file.UsedSystems); got != c[2] {
			t.Errorf("%q with %q: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}
