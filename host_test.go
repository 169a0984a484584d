package autohull_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"sync"
	"testing"

	"github.com/autohull/autohull"
	"github.com/autohull/autohull/plot"
)

// No call may harm the program that makes it.

func train(t *testing.T, options autohull.Options) *autohull.Model {
	return must(autohull.ReadModel(t.Context(), "train.fst", bytes.NewReader(must(os.ReadFile("examples/train.fst"))), options))
}

func TestAHostMayLockItsThread(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if r := must(train(t, autohull.Options{Threads: 2}).Reach(t.Context())); !r.Safe {
		t.Errorf("got %+v", r)
	}
}

type panicking struct{}

func (panicking) Read([]byte) (int, error) { panic("no data") }

func TestAPanicComesBackAsAnError(t *testing.T) {
	if _, err := autohull.Read(t.Context(), "input", panicking{}, autohull.Options{}); !errors.Is(err, autohull.ErrFault) {
		t.Errorf("got %v", err)
	}
}

func TestANilWriterIsNoPanic(t *testing.T) {
	for i, err := range []error{
		must(autohull.Parse("x >= 0")).WriteAutomaton(t.Context(), nil),
		train(t, autohull.Options{}).WriteDefinitions(t.Context(), nil),
	} {
		if !errors.Is(err, autohull.ErrFault) {
			t.Errorf("call %d: got %v", i, err)
		}
	}
}

func TestTheCallersOwnPanicGoesOn(t *testing.T) {
	defer func() {
		if thrown := recover(); thrown != "mine" {
			t.Errorf("got %v", thrown)
		}
	}()
	for _, err := range must(autohull.Parse("x >= 0")).Members(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		panic("mine")
	}
}

func TestEveryQuestionMayBeAskedAtOnce(t *testing.T) {
	ctx, model := t.Context(), train(t, autohull.Options{})
	for _, set := range []*autohull.Set{
		must(autohull.Parse("{ [x, y] : 0 <= y <= x <= 50 and (x + y) mod 7 = 3 }")),
		must(autohull.Parse("{ [x, y] : power(x) and 0 <= y < x < 40 }")),
		must(must(autohull.Parse(string(must(os.ReadFile("examples/wythoff.txt"))))).Where("x1 <= 30")),
	} {
		questions := []func() string{
			func() string { return must(set.Hull(ctx)).String() },
			func() string { return fmt.Sprint(set.Count(ctx)) },
			func() string { return fmt.Sprint(must(set.Affine(ctx))) },
			func() string { return must(set.Maximize(ctx, set.Variables()[0])).Value.String() },
			func() string { return must(must(set.Union(set)).Hull(ctx)).String() },
			func() string { return fmt.Sprint(must(set.Complement()).Subset(ctx, must(set.Complement()))) },
			func() string { return fmt.Sprint(set.Formula(ctx)) },
			func() string { return fmt.Sprint(plot.Write(ctx, io.Discard, set, plot.Options{})) },
			func() string { return fmt.Sprint(must(model.Reach(ctx)).Safe) },
		}
		answers := make([]string, 2*len(questions))
		var group sync.WaitGroup
		for i := range answers {
			group.Go(func() { answers[i] = questions[i%len(questions)]() })
		}
		group.Wait()
		for i, got := range answers {
			if want := questions[i%len(questions)](); got != want {
				t.Errorf("question %d: got %s, want %s", i, got, want)
			}
		}
	}
}
