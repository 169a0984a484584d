package jsonfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// sample has an object of each kind. ReadCertificate does not ask whether it is true.
const sample = `{"format": "autohull-certificate", "version": 1,
"hull": {"variables": ["x"], "empty": false, "vertices": [["0"]], "rays": [], "lines": [],
"equalities": [{"coefficients": ["1"], "bound": "0"}],
"inequalities": [{"coefficients": ["-1"], "bound": "1"}]},
"bounds": ["0"],
"paths": [{"stem": "0 * *", "loop": "0"}]}`

var flaws = []struct {
	old, new, want string
	ambiguous      bool
}{
	{sample, "{\n]", "2:1: this is not a certificate", false},
	{sample, "{}", "1:1: this is not a certificate", false},
	{sample, "[]", "1:1: this is not a certificate", false},
	{sample, sample + "\n" + sample, "7:1: this is not a certificate", false},
	{sample, sample + "\n// true", "7:1: this is not a certificate", false},
	{`"version": 1`, `"version": 3, "more": 0, "paths": 0`, "1:1: the certificate has version 3", false},
	{`"version": 1`, `"version": 1.0`, "1:47: this is not a certificate: expected a whole number", false},
	{`"version": 1`, `"version": null`, "1:1: the certificate has no known version", false},
	{`"bound": "1"`, `"bound": 1`, "4:52: this is not a certificate: expected a string", false},

	{`"bounds"`, `"HULL": {}, "bounds"`, `5:1: a certificate has no key "HULL"`, true},
	{`"bounds"`, `"boundſ"`, `5:1: a certificate has no key "boundſ"`, true},
	{`"bounds"`, `"note": 1e999, "bounds"`, `5:1: a certificate has no key "note"`, true},
	{`"bounds"`, `"hull": {}, "bounds"`, `5:1: the key "hull" is repeated`, true},
	{`"bounds"`, `"h\u0075ll": null, "bounds"`, `5:1: the key "hull" is repeated`, true},
	{`"version": 1`, `"version": 2, "version": 1`, `1:50: the key "version" is repeated`, true},
	{`"bounds"`, `"proofs": [], "bounds"`, "1:1: the certificate lacks a key", true},
	{`"version": 1`, `"version": 2, "question": {"command": "hull"}`, "1:1: the certificate lacks a key", true},
	{`"rays"`, `"Rays"`, `2:67: a certificate has no key "Rays"`, true},
	{`"bound": "0"`, `"bound": "0", "bound": "5"`, `3:54: the key "bound" is repeated`, true},
	{`"bound": "1"`, `"bound": "1", "strict": true`, `4:57: a certificate has no key "strict"`, true},
	{`"loop"`, `"Loop"`, `6:29: a certificate has no key "Loop"`, true},
}

func TestReadCertificateSaysWhatIsWrong(t *testing.T) {
	if _, err := ReadCertificate(limit.None(), "", strings.NewReader(sample)); err != nil {
		t.Fatal(err)
	}
	for _, c := range flaws {
		_, err := ReadCertificate(limit.None(), "", strings.NewReader(strings.Replace(sample, c.old, c.new, 1)))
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

// What ReadCertificate accepts is what a reader that knows nothing of certificates sees.
func FuzzReadCertificate(f *testing.F) {
	f.Add([]byte(sample))
	for _, c := range flaws {
		f.Add([]byte(strings.Replace(sample, c.old, c.new, 1)))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := ReadCertificate(limit.None(), "", bytes.NewReader(text))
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
