package exact

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/task/limit"
)

// ParseRat reads a signed integer, fraction (-2/3) or decimal (1., .5, 2.5e-3),
// exactly. The error is a *limit.Error if the number has too many digits.
func ParseRat(text string) (Rat, error) {
	if len(text) > limit.Digits {
		return Rat{}, tooManyDigits()
	}
	if top, bottom, ok := strings.Cut(text, "/"); ok {
		num, okTop := ParseInt(top)
		den, okBottom := ParseInt(bottom)
		if !okTop || !okBottom {
			return Rat{}, notANumber(text)
		}
		if den.IsZero() {
			return Rat{}, fmt.Errorf("%.40q divides by zero", text)
		}
		return num.Over(den), nil
	}
	mantissa, shift := text, 0
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		exponent, ok := ParseInt(text[i+1:])
		if !ok {
			return Rat{}, notANumber(text)
		}
		if exponent.Abs().Cmp(NewInt(limit.Digits-i)) > 0 {
			return Rat{}, tooManyDigits()
		}
		mantissa = text[:i]
		shift, _ = strconv.Atoi(exponent.String())
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits, ok := ParseInt(whole + fraction)
	if !ok || strings.ContainsAny(fraction, "+-") {
		return Rat{}, notANumber(text)
	}
	shift -= len(fraction)
	if shift < 0 {
		return digits.Over(NewInt(10).Pow(-shift)), nil
	}
	return digits.Mul(NewInt(10).Pow(shift)).Rat(), nil
}

func notANumber(text string) error { return fmt.Errorf("%.40q is not a number", text) }

func tooManyDigits() error { return limit.Exceeded("digits in a number", limit.Digits) }
