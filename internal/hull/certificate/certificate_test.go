package certificate

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/format/hulljson"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// stored returns a copy of c that has been through its file.
func stored(t testing.TB, c *check.Certificate) *check.Certificate {
	text, err := json.Marshal(c)
	if err == nil {
		c, err = Read(bytes.NewReader(text))
	}
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// Every certificate verifies, and none does once a number of its hull is changed or
// a row dropped, unless the rows still say the same.
func TestChangedHullsAreRejected(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for range 300 {
		a := random.Automaton(r)
		hull, proof := Prove(m, a)
		if err := check.Verify(m, a, stored(t, proof)); err != nil {
			t.Fatalf("%v: %v", hull, err)
		}
		for range 10 {
			claim := *hull
			rows := []*[]exact.Vec{&claim.Equalities, &claim.Inequalities, &claim.Vertices, &claim.Rays, &claim.Lines}[r.IntN(5)]
			if len(*rows) == 0 {
				continue
			}
			forged, i := stored(t, proof), r.IntN(len(*rows))
			*rows = slices.Clone(*rows)
			if r.IntN(3) > 0 {
				(*rows)[i] = (*rows)[i].Minus(exact.NewInt(2*r.IntN(2)-1), exact.Unit(a.Dim+1, r.IntN(a.Dim)))
			} else {
				*rows = slices.Delete(*rows, i, i+1)
				if rows == &claim.Inequalities {
					i += 2 * len(claim.Equalities)
					forged.Bounds = slices.Delete(forged.Bounds, i, i+1)
				}
			}
			forged.Hull = hulljson.New(a.Names, &claim)
			same := polyhedron.FromGenerators(m, a.Dim, claim.Generators()).Equal(hull) &&
				polyhedron.FromConstraints(m, a.Dim, claim.Equalities, claim.Inequalities).Equal(hull)
			if !same && check.Verify(m, a, forged) == nil {
				t.Fatalf("%v passes for %v", &claim, hull)
			}
		}
	}
}

// A certificate that is sound in itself proves nothing about another set, even one
// whose automaton differs by a single edge.
func TestCertificatesOfOtherSetsAreRejected(t *testing.T) {
	r, m := rand.New(rand.NewPCG(2, 0)), limit.None()
	rejected := 0
	for range 600 {
		a := random.Automaton(r)
		if a.IsEmpty() {
			continue
		}
		changed, graph := *a, *a.Graph
		changed.Graph, graph.Edges = &graph, slices.Clone(a.Edges)
		e, id := &graph.Edges[r.IntN(len(a.Edges))], int32(r.IntN(len(a.Letters)))
		if old, l := a.Letters[e.Letter], a.Letters[id]; old.Part == l.Part && old.Track == l.Track && len(old.Digits) == len(l.Digits) {
			e.Letter, graph.Integral = id, false
		}
		hull, proof := Prove(m, a)
		if other, _ := Prove(m, &changed); !other.Equal(hull) {
			rejected++
			if check.Verify(m, &changed, proof) == nil {
				t.Fatalf("%v passes for %v", hull, other)
			}
		}
	}
	if rejected < 20 {
		t.Errorf("only %d sets differed", rejected)
	}
}

// sample has an object of each kind. Read does not ask whether it is true.
const sample = `{"format": "autohull-certificate", "version": 1,
"hull": {"variables": ["x"], "empty": false, "vertices": [["0"]], "rays": [], "lines": [],
"equalities": [{"coefficients": ["1"], "bound": "0"}],
"inequalities": [{"coefficients": ["-1"], "bound": "1"}]},
"bounds": ["0"],
"paths": [{"stem": "0 * *", "loop": "0"}]}`

var faults = []struct {
	old, new, want string
	ambiguous      bool
}{
	{sample, "{\n]", "2:1: this is not a certificate", false},
	{sample, "{}", "1:1: this is not a certificate", false},
	{sample, "[]", "1:1: this is not a certificate", false},
	{sample, sample + "\n" + sample, "7:1: this is not a certificate", false},
	{sample, sample + "\n// true", "7:1: this is not a certificate", false},
	{`"version": 1`, `"version": 2, "more": 0, "paths": 0`, "1:1: the certificate has version 2", false},
	{`"version": 1`, `"version": 1.0`, "1:49: version cannot hold a JSON number", false},
	{`"version": 1`, `"version": null`, "1:1: the certificate has no known version", false},
	{`"bound": "1"`, `"bound": 1`, "4:52: hull.inequalities.bound cannot hold a JSON number", false},

	{`"bounds"`, `"HULL": {}, "bounds"`, `5:1: the key "HULL" is none of format, version, hull,`, true},
	{`"bounds"`, `"boundſ"`, `5:1: the key "boundſ" is none of`, true},
	{`"bounds"`, `"note": 1e999, "bounds"`, `5:1: the key "note" is none of`, true},
	{`"bounds"`, `"hull": {}, "bounds"`, `5:1: the key "hull" is repeated`, true},
	{`"bounds"`, `"h\u0075ll": null, "bounds"`, `5:1: the key "hull" is repeated`, true},
	{`"version": 1`, `"version": 2, "version": 1`, `1:50: the key "version" is repeated`, true},
	{`"rays"`, `"Rays"`, `2:67: the key "Rays" is none of variables,`, true},
	{`"bound": "0"`, `"bound": "0", "bound": "5"`, `3:54: the key "bound" is repeated`, true},
	{`"bound": "1"`, `"bound": "1", "strict": true`, `4:57: the key "strict" is none of coefficients, bound`, true},
	{`"loop"`, `"Loop"`, `6:29: the key "Loop" is none of stem, loop`, true},
}

func TestReadSaysWhatIsWrong(t *testing.T) {
	if _, err := Read(strings.NewReader(sample)); err != nil {
		t.Fatal(err)
	}
	for _, c := range faults {
		_, err := Read(strings.NewReader(strings.Replace(sample, c.old, c.new, 1)))
		if err == nil || !strings.Contains(err.Error(), ":"+c.want) || errors.Is(err, ErrAmbiguous) != c.ambiguous {
			t.Errorf("%s: got %v, want %q, ambiguous: %t", c.new, err, c.want, c.ambiguous)
		}
	}
}

// shows reports whether each part of the JSON value x is in y, at the same place. A null
// says nothing.
func shows(x, y any) bool {
	switch x := x.(type) {
	case nil:
		return true
	case []any:
		list, _ := y.([]any)
		return slices.EqualFunc(x, list, shows)
	case map[string]any:
		object, _ := y.(map[string]any)
		for key, value := range x {
			if other, ok := object[key]; !ok || !shows(value, other) {
				return false
			}
		}
		return true
	}
	return x == y
}

// What Read accepts is what a reader that knows nothing of certificates sees.
func FuzzRead(f *testing.F) {
	f.Add([]byte(sample))
	for _, c := range faults {
		f.Add([]byte(strings.Replace(sample, c.old, c.new, 1)))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := Read(bytes.NewReader(text))
		if _, positioned := errors.AsType[*source.Error](err); positioned {
			return
		}
		if err != nil {
			t.Fatalf("the error has no position: %v", err)
		}
		checked, err := json.Marshal(c)
		var x, y any
		err = errors.Join(err, json.NewDecoder(source.Decode(bytes.NewReader(text))).Decode(&x), json.Unmarshal(checked, &y))
		if err != nil || !shows(x, y) {
			t.Fatalf("%s is read as %s: %v", text, checked, err)
		}
	})
}

func FuzzVerify(f *testing.F) {
	a := random.Infinite(rand.New(rand.NewPCG(4, 0)))
	hull, proof := Prove(limit.None(), a)
	text, err := json.Marshal(proof)
	if err != nil || hull.IsEmpty() {
		f.Fatal("no seed", err)
	}
	f.Add(text)
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := Read(bytes.NewReader(text))
		if _, positioned := errors.AsType[*source.Error](err); err != nil && !positioned {
			t.Fatalf("the error has no position: %v", err)
		}
		if err == nil && check.Verify(limit.None(), a, c) == nil && len(c.Hull.Vertices) < len(hull.Vertices) {
			t.Fatal("a hull with too few vertices passes")
		}
	})
}
