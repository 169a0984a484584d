package format

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/hull/affine"
)

// The answers in JSON.

// WriteJSON writes a value on one line, in graphic characters only.
func WriteJSON[T any](w io.Writer, value T) error {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, err := w.Write(escapeControls(line.Bytes()))
	return err
}

// escapeControls escapes the control characters that encoding/json leaves in strings,
// which are those beyond the first 32.
func escapeControls(encoded []byte) []byte {
	z := make([]byte, 0, len(encoded))
	for _, c := range string(encoded) {
		if c <= '~' || unicode.IsGraphic(c) {
			z = utf8.AppendRune(z, c)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, c) {
			z = fmt.Appendf(z, `\u%04x`, unit)
		}
	}
	return z
}

func writeJSONHull(w io.Writer, h Hull) ([]string, error) {
	return nil, WriteJSON(w, hulljson.New(h.Set.Names, h.Polyhedron))
}

type affineJSON struct {
	Variables   []string         `json:"variables"`
	Empty       bool             `json:"empty"`
	Equalities  []hulljson.Row   `json:"equalities"`
	Congruences []CongruenceJSON `json:"congruences"`
}

// A CongruenceJSON says coefficients·x ≡ remainder.
type CongruenceJSON struct {
	Coefficients []string `json:"coefficients"`
	Remainder    string   `json:"remainder"`
	Modulus      string   `json:"modulus"`
}

// CongruencesJSON returns the congruences of an affine hull.
func CongruencesJSON(h *affine.Hull) []CongruenceJSON {
	z := []CongruenceJSON{}
	for _, c := range h.Congruences {
		z = append(z, CongruenceJSON{hulljson.Numbers(c.Coefficients), c.Remainder.String(), c.Modulus.String()})
	}
	return z
}

func writeJSONAffine(w io.Writer, names []string, h *affine.Hull) error {
	return WriteJSON(w, affineJSON{append([]string{}, names...), h.Empty, hulljson.Rows(h.Equalities), CongruencesJSON(h)})
}

// FormulaText returns a set whose formula has only linear atoms, in isl's notation.
func FormulaText(set *formula.Set) string {
	var z strings.Builder
	_ = isl.WriteSet(&z, set) // it fails only on other formulas
	return strings.TrimSpace(z.String())
}

type formulaJSON struct {
	Formula string `json:"formula"`
}

func writeJSONFormula(w io.Writer, sets ...*formula.Set) error {
	var z strings.Builder
	if err := isl.WriteSet(&z, sets...); err != nil {
		return err
	}
	return WriteJSON(w, formulaJSON{strings.TrimSpace(z.String())})
}
