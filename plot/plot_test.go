package plot_test

import (
	"bytes"
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/autohull/autohull"
	"github.com/autohull/autohull/plot"
)

func TestWrite(t *testing.T) {
	set, err := autohull.Parse("{ [x, y] : 3x > y >= 0 }")
	if err != nil {
		t.Fatal(err)
	}
	for options, mark := range map[plot.Options]string{{}: "<svg", {Format: "png", Window: "0:6,0:9"}: "\x89PNG"} {
		var picture bytes.Buffer
		if err := plot.Write(t.Context(), &picture, set, options); err != nil || !strings.Contains(picture.String(), mark) {
			t.Errorf("%+v: error %v, picture %.40q", options, err, &picture)
		}
	}

	var nothing bytes.Buffer
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if err := plot.Write(ended, &nothing, set, plot.Options{}); !errors.Is(err, autohull.ErrLimit) {
		t.Errorf("an ended context gives %v", err)
	}
	for i, err := range []error{
		plot.Write(t.Context(), &nothing, set, plot.Options{Format: "gif"}),
		plot.Write(t.Context(), &nothing, set, plot.Options{Window: "0"}),
		plot.Write(t.Context(), &nothing, set, plot.Options{View: "30"}),
		plot.Write(t.Context(), &nothing, nil, plot.Options{}),
		plot.Write(t.Context(), &nothing, new(autohull.Set), plot.Options{}),
	} {
		if err == nil || nothing.Len() > 0 {
			t.Errorf("bad call %d: error %v, and %d bytes", i, err, nothing.Len())
		}
	}
}

func TestView(t *testing.T) {
	set, err := autohull.Parse("{ [x, y, z] : 0 <= x <= y <= z }")
	if err != nil {
		t.Fatal(err)
	}
	var picture strings.Builder
	err = plot.Write(t.Context(), &picture, set, plot.Options{View: "-30,22.5"})
	if err != nil || !strings.Contains(picture.String(), `<svg data-view="-30,22.5" `) {
		t.Errorf("error %v, picture %.200q", err, &picture)
	}
}

func TestWriteFunction(t *testing.T) {
	set, err := autohull.Parse("[Size] -> { [i, j] : 0 <= j <= i < Size }")
	if err != nil {
		t.Fatal(err)
	}
	count, err := set.CountBy(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var picture strings.Builder
	if err := plot.WriteFunction(t.Context(), &picture, count, plot.Options{Window: "0:9"}); err != nil ||
		!strings.Contains(picture.String(), "Size") {
		t.Errorf("got %.80q, %v", &picture, err)
	}
}
