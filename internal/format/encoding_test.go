package format

import (
	"encoding/binary"
	"strings"
	"testing"
)

func TestUnmarkedUTF16IsNamed(t *testing.T) {
	for format, text := range texts {
		for _, order := range []binary.AppendByteOrder{binary.BigEndian, binary.LittleEndian} {
			for _, o := range []Options{{}, {Format: format}} {
				if got := describe(load("f", wide(order, text), o)); !strings.Contains(got, "UTF-16 with no byte-order mark") {
					t.Errorf("%s, %v: got %s", format, order, got)
				}
			}
		}
	}
}

func TestControlZIsNamedOrHarmless(t *testing.T) {
	for format, text := range texts {
		got := describe(load("f", text+"\x1a", Options{Format: format}))
		if got != describe(load("f", text, Options{Format: format})) && !strings.Contains(got, "Ctrl-Z") {
			t.Errorf("%s: got %s", format, got)
		}
	}
}

func TestStrayBytesAreFaults(t *testing.T) {
	for _, c := range []struct{ name, text, position string }{
		{"f", "x >= 0 and é >= 0", "1:12"},
		{"f", `{ [x, "é"] }`, "1:8"},
		{"f", "(declare-const |é| Int)", "1:17"},
		{"f", "(declare-const |é| Bool)", "1:17"},
		{"f", "(declare-rel |é| (Int))\n(rule (|é| 0))", "1:15"},
		{"f", "NAME\nROWS\n N o\nCOLUMNS\n café o 1\nENDATA\n", "5:2"},
		{"f", "max\n o: x + é\nst\n x <= 1\nend", "2:9"},
		{"f", "vars é\nrules\ninit é = 1\ntarget é >= 1", "1:6"},
		{"f.csv", "x;le  café\n1;2\n", "1:7"},
		{"f.csv", "x;y\n1;2é\n", "2:3"},
		{"f", `{"variables": ["é"], "empty": true}`, "1:17"},
	} {
		got := describe(load(c.name, strings.ReplaceAll(c.text, "é", "\xe9"), Options{}))
		if !strings.HasPrefix(got, "error "+c.name+":"+c.position+":") || !strings.Contains(got, "save the file as UTF-8") {
			t.Errorf("%q: got %s", c.text, got)
		}
	}
	if _, err := load("f", `{ ["\xe9"] }`, Options{}); err != nil {
		t.Errorf("an escape is refused: %v", err)
	}
}
