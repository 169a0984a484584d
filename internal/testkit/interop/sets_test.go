package interop

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/cli"
	"github.com/autohull/autohull/internal/geometry/hulljson"
)

// A set is an input whose hull is written in every format.
type set struct {
	name, text string
	real       bool // some variable is
}

var sets = []set{
	{name: "triangle", text: "{ [x, y] : x >= 0 and y >= 0 and 3x + 5y <= 22 }"},
	{name: "negative box", text: "{ [x, y] : -7 <= x <= -2 and -3 <= y <= 4 }"},
	{name: "solid", text: "{ [x, y, z] : x, y, z >= -1 and 2x + 3y + 5z <= 13 }"},
	{name: "cone", text: "{ [x, y] : 3x > y and y >= 0 }"},
	{name: "cone at the origin", text: "{ [x, y] : 2x >= y and 3y >= x }"},
	{name: "union", text: "{ [x, y] : (x = -4 and y = 1) or (x >= 2 and y = 3) or (x = 0 and y = -5) }"},
	{name: "congruence", text: "{ [x, y] : 0 <= x <= 20 and 0 <= y <= x and (x + 2y) mod 7 = 3 }"},
	{name: "point", text: "{ [3, -4] }"},
	{name: "origin", text: "{ [0, 0] }"},
	{name: "flat", text: "{ [x, y, z] : x + 2y - 3z = 1 and 0 <= x <= 6 and 0 <= y <= 4 }"},
	{name: "half line", text: "{ [x, y] : x = 2y and x >= 1 }"},
	{name: "line", text: "{ [x, y] : 2x - 3y = 1 }"},
	{name: "half plane", text: "{ [x, y] : x + y >= 1 }"},
	{name: "strip", text: "{ [x, y, z] : -1 <= x - 2y <= 4 }"},
	{name: "everything", text: "{ [x, y] }"},
	{name: "empty", text: "{ [x, y] : 2x = 2y + 1 }"},
	{name: "one variable", text: "{ [n] : 3n <= -10 }"},
	{name: "large", text: "{ [x, y] : x >= 0 and y >= 0 and 2x + 3y <= 1000001 }"},
	{name: "open", text: "{ [real x, real y] : x > 0 and y > -1/3 and 2x + 3y < 5/2 }", real: true},
	{name: "real point", text: "{ [real x, real y] : x = -1/3 and y = 0.25 }", real: true},
	{name: "real empty", text: "{ [real x] : x < x }", real: true},
	{name: "mixed", text: "{ [n, real t] : 0 <= n <= 3 and n - 1/2 <= t < 2n + 1/3 }", real: true},
	{name: "mixed cone", text: "{ [real t, n] : 2n >= 1 and 3t >= n }", real: true},
	{name: "marked names", text: "{ [x', α, é] : 0 <= x' <= α <= é <= 4 }"},
	{name: "keywords", text: "{ [end, free, e1, div] : 0 <= end <= free <= e1 <= div <= 2 }"},
	{name: "operations of iscc", text: "{ [sum, lb, ub, last, read, range, card] : 0 <= sum <= lb <= ub <= last <= read <= range <= card <= 1 }"},
	{name: "words of keywords", text: "{ [subject, to, such, that] : -1 <= subject <= to <= such <= that <= 2 }"},
	{name: "quoted names", text: `(declare-const |a b| Int) (declare-const x1 Int) (declare-const |*/ 2;"| Int) (declare-const exists! Int)
		(assert (<= (- 1) |a b| x1 |*/ 2;"| exists! 2))`},
}

// autohull runs the command, which must answer, and returns what it printed.
func autohull(t *testing.T, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if status := cli.Run(context.Background(), append(args, "--timeout", "1m"), strings.NewReader(""), &stdout, &stderr); status != 0 {
		t.Fatalf("autohull %q exits with %d:\n%s%s", args, status, &stdout, &stderr)
	}
	return stdout.String()
}

// write returns the set's hull in a format.
func (s set) write(t *testing.T, format string) string {
	t.Helper()
	return autohull(t, "hull", "--to", format, "-e", s.text)
}

// hull returns the hull of an input, without the names, which a format may change.
func hull(t *testing.T, input ...string) hulljson.Hull {
	t.Helper()
	var h hulljson.Hull
	if err := json.Unmarshal([]byte(autohull(t, append([]string{"hull", "--to", "json"}, input...)...)), &h); err != nil {
		t.Fatal(err)
	}
	clear(h.Variables)
	return h
}

func (s set) expect(t *testing.T, got hulljson.Hull, from string) {
	t.Helper()
	if want := hull(t, "-e", s.text); !reflect.DeepEqual(got, want) {
		t.Errorf("the hull is\n%+v\nand not\n%+v\nafter reading\n%s", got, want, from)
	}
}

// save writes a file in a folder of its own, and returns its path.
func save(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}
