package source

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Number reads a signed integer, fraction (-2/3) or decimal (1., .5, 2.5e-3),
// exactly. The error is a *limit.Error if the number has too many digits.
func Number(text string) (exact.Rat, error) {
	if len(text) > limit.Digits {
		return exact.Rat{}, tooManyDigits()
	}
	if top, bottom, ok := strings.Cut(text, "/"); ok {
		num, okTop := exact.ParseInt(top)
		den, okBottom := exact.ParseInt(bottom)
		if !okTop || !okBottom {
			return exact.Rat{}, notANumber(text)
		}
		if den.IsZero() {
			return exact.Rat{}, fmt.Errorf("%.40q divides by zero", text)
		}
		return num.Over(den), nil
	}
	mantissa, shift := text, 0
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		exponent, ok := exact.ParseInt(text[i+1:])
		if !ok {
			return exact.Rat{}, notANumber(text)
		}
		if exponent.Abs().Cmp(exact.NewInt(limit.Digits-i)) > 0 {
			return exact.Rat{}, tooManyDigits()
		}
		mantissa = text[:i]
		shift, _ = strconv.Atoi(exponent.String())
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits, ok := exact.ParseInt(whole + fraction)
	if !ok || strings.ContainsAny(fraction, "+-") {
		return exact.Rat{}, notANumber(text)
	}
	shift -= len(fraction)
	if shift < 0 {
		return digits.Over(exact.NewInt(10).Pow(-shift)), nil
	}
	return digits.Mul(exact.NewInt(10).Pow(shift)).Rat(), nil
}

func notANumber(text string) error { return fmt.Errorf("%.40q is not a number", text) }

func tooManyDigits() error { return limit.Exceeded("digits in a number", limit.Digits) }
