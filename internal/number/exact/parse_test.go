package exact

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/task/limit"
)

var numbers = map[string]string{
	"7": "7", "+007": "7", "-0": "0", "-4/6": "-2/3", "1.": "1", ".5": "1/2", "-.25": "-1/4", "0.1": "1/10",
	"2.5e-3": "1/400", "1E+2": "100", "1e30": "1" + strings.Repeat("0", 30),
}

func TestParseRat(t *testing.T) {
	for text, want := range numbers {
		if got, err := ParseRat(text); err != nil || got.String() != want {
			t.Errorf("ParseRat(%q) = %v, %v; want %s", text, got, err, want)
		}
	}
}

func TestParseRatErrors(t *testing.T) {
	for text, isLimit := range map[string]bool{
		"": false, "-": false, ".": false, "e5": false, "1e": false, "1.2.3": false, ".-5": false, "--1": false,
		"1/0": false, "1/": false, "1.5/2": false, "0x10": false, "1_000": false, "inf": false, "1 2": false,
		"1e100000": true, "1e-99999999999999999999": true, strings.Repeat("9", limit.Digits+1): true,
	} {
		_, err := ParseRat(text)
		if reached := (*limit.Error)(nil); err == nil || errors.As(err, &reached) != isLimit {
			t.Errorf("ParseRat(%.30q): error %v", text, err)
		}
	}
}

// FuzzParseRat compares decimals with math/big, which reads a fraction's leading 0 as octal.
func FuzzParseRat(f *testing.F) {
	for text := range numbers {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got, err := ParseRat(text); err == nil && !strings.Contains(text, "/") {
			if want, ok := new(big.Rat).SetString(text); !ok || want.Cmp(got.Big()) != 0 {
				t.Errorf("ParseRat(%q) = %v, want %v", text, got, want)
			}
		}
	})
}
