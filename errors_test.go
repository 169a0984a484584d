package autohull_test

import (
	"bytes"
	"context"
	"errors"
	"math/big"
	"strings"
	"sync"
	"testing"

	"github.com/autohull/autohull"
)

func TestInputErrorsHaveAPosition(t *testing.T) {
	_, err := autohull.Parse("{ [x] :\n  x * x <= 3 }")
	if fault, ok := errors.AsType[*autohull.InputError](err); !ok || fault.Line != 2 || !strings.Contains(fault.Message, "linear") {
		t.Errorf("got %v", err)
	}
	_, err = must(autohull.Parse("x >= 0")).Maximize(t.Context(), "2y")
	if fault, ok := errors.AsType[*autohull.InputError](err); !ok || fault.Name != "objective" || fault.Column != 2 {
		t.Errorf("got %v", err)
	}
}

func TestAnEndedContextIsALimit(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := must(autohull.Parse("x >= 0")).Hull(ctx)
	if !errors.Is(err, autohull.ErrLimit) || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestACertificateIsForOneSet(t *testing.T) {
	var certificate bytes.Buffer
	must(must(autohull.Parse("0 <= x <= 5")).Certify(t.Context(), &certificate))
	if err := must(autohull.Parse("0 <= x <= 6")).Verify(t.Context(), &certificate); !errors.Is(err, autohull.ErrNotProved) {
		t.Errorf("got %v", err)
	}
}

func TestDigitsKeepTheirBase(t *testing.T) {
	read := func(base int) *autohull.Set {
		return must(autohull.Read(t.Context(), "powers", strings.NewReader("power(x)"), autohull.Options{Base: base}))
	}
	small := must(must(autohull.Parse("x <= 10")).Intersect(read(3)))
	if bound := must(small.Maximize(t.Context(), "x")); bound.Value.Cmp(big.NewRat(9, 1)) != 0 {
		t.Errorf("the greatest power of 3 is %v", bound.Value)
	}
	if _, err := read(2).Union(read(3)); err == nil {
		t.Error("sets in two bases were united")
	}
}

func TestASetServesManyGoroutines(t *testing.T) {
	set := must(autohull.Parse("{ [x, y] : 0 <= y <= x <= 50 and (x + y) mod 7 = 3 and forall k : 5k != x }"))
	want := must(set.Hull(t.Context())).String()
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			twice := must(must(set.Complement()).Complement())
			if got := must(twice.Hull(t.Context())).String(); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
	group.Wait()
}

func TestReadingWarnsWhereReadersDisagree(t *testing.T) {
	set := must(autohull.Parse("min\n x\nst\n x + y >= -5\nbounds\n x <= -1\nend\n"))
	if warnings := set.Warnings(); len(warnings) != 1 || !strings.HasPrefix(warnings[0], "text:2:2:") {
		t.Errorf("got %q", warnings)
	}
}
