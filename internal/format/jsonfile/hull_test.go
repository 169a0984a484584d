package jsonfile

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/testkit/settest"
)

var read settest.Reader = func(b *formula.Builder, text string) (*formula.Set, error) {
	q := &source.Request{Content: strings.NewReader(text), Meter: b.Meter, Builder: b}
	return source.Catch("", func() *formula.Set { return ReadHull(q).Set })
}

// onX returns a hull of one variable, with its other keys on the second line.
func onX(keys string) string { return `{"variables": ["x"],` + "\n" + keys + "}" }

const interval = `"inequalities": [{"coefficients": ["-1"], "bound": "0"}, {"coefficients": ["2"], "bound": "1"}],` + "\n"

var sets = [][2]string{
	{onX(interval + `"vertices": [["0"], ["1/2"]], "empty": false`), "~x: x <= 1/2, x >= 0"},
	{onX(interval + `"vertices": [[0], [0.25], [0.5]]`), "~x: x <= 1/2, x >= 0"},
	{onX(`"inequalities": [], "equalities": [{"bound": "010", "coefficients": [0.1]}]`), "~x: x = 100"},
	{onX(`"vertices": [["-1/3"]], "rays": [["2"]]`), "~x: x >= -1/3"},
	{onX(`"vertices": [[0]], "lines": [[1]]`), "~x:"},
	{onX(`"empty": true, "inequalities": [], "vertices": []`), "~x: false"},
	{`{"vertices": [[1, 2]], "variables": ["a b", "c"]}`, "~a b ~c: a b = 1, c = 2"},
}

var faults = [][2]string{
	{`[[1, 2]]`, "1:1: this is not a hull: expected an object"},
	{`{"holds": true}`, `1:2: a hull has no key "holds"`},
	{`{"result": "invariant", "invariants": {}}`, `1:2: a hull has no key "result"`},
	{onX(`"exact": false, "inequalities": []`), `2:1: a hull has no key "exact"`},
	{onX(`"equalities": [], "congruences": []`), `2:19: a hull has no key "congruences"`},
	{onX(`"Empty": true`), `2:1: a hull has no key "Empty"`},
	{onX(`"empty": true, "empty": false`), `2:16: the key "empty" is repeated`},
	{onX(`"empty": "no"`), "2:10: this is not a hull: expected true or false"},
	{onX(`"empty": true`) + "\n{}", "3:1: this is not a hull, which is one JSON object"},
	{onX(`"empty": true,`), "2:14: this is not a hull"},
	{`{"variables": ["x`, "1:18: this is not a hull, which is one JSON object: unexpected EOF"},
	{`{"variables": ["x", "x"]}`, "1:23: each variable needs a name"},
	{`{"inequalities": []}`, `1:1: a hull needs the key "variables"`},
	{onX(`"empty": false`), `1:1: a hull needs "inequalities" or "vertices"`},
	{onX(`"equalities": []`), `1:1: a hull with "equalities" needs`},
	{onX(`"inequalities": [], "vertices": []`), `1:1: the hull is not marked "empty"`},
	{onX(`"vertices": [[1]], "empty": true`), `2:14: the hull is marked "empty"`},
	{onX(`"vertices": 1`), "2:13: this is not a hull: expected a list"},
	{onX(`"vertices": [[1, 2]]`), "2:14: expected a number for each of the 1 variables, found 2"},
	{onX(`"vertices": [["0x10"]]`), `2:14: "0x10" is not a number`},
	{onX(`"vertices": [["1e999999"]]`), "2:14: the limit of 100000 digits"},
	{onX(`"inequalities": [{"coefficients": [1]}]`), "2:18: expected an object with"},
	{onX(`"inequalities": [{"strict": true}]`), `2:19: a hull has no key "strict"`},
	{onX(interval + `"vertices": [[0], [1]]`), "1:1: the constraints and the generators"},
	{onX(interval + `"vertices": [[0], [0.25]]`), "1:1: the constraints and the generators"},
	{onX(interval + `"vertices": [[0]]`), "1:1: the constraints and the generators"},
	{onX(interval + `"vertices": [[0], [0.5]], "rays": [[1]]`), "1:1: the constraints and the generators"},
}

func TestRead(t *testing.T)     { read.Sets(t, sets) }
func TestErrors(t *testing.T)   { read.Errors(t, faults) }
func FuzzReadHull(f *testing.F) { read.Fuzz(f, sets, faults) }

func TestSniff(t *testing.T) {
	settest.Sniffs(t, Sniff, map[string]bool{"{\n \"a\" : 1}": true, `[{"a": 1}]`: true, `{ "S"[x] : x > 0 }`: false, "{}": false})
}

func TestRoundTrip(t *testing.T) {
	read.RoundTrip(t, func(w io.Writer, names []string, _ []automaton.Sort, p *polyhedron.Polyhedron) error {
		return json.NewEncoder(w).Encode(hulljson.New(names, p))
	})
}

func BenchmarkRead(b *testing.B) {
	read.Benchmark(b, func(rows int) string {
		var text strings.Builder
		for i := range rows {
			fmt.Fprintf(&text, `["%d/7"], `, i)
		}
		return onX(`"vertices": [` + text.String() + `["0"]]`)
	})
}
