// Package plot draws a set of package autohull, with its hull. It is a package of its
// own so that a program that does not draw does not link a plotting library and a font.
package plot

import (
	"context"
	"fmt"
	"io"

	"github.com/autohull/autohull"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/plot"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// Options say how a set is drawn. The zero value gives the defaults.
type Options struct {
	// Format is "svg", the default, or "png".
	Format string
	// Window has a range for each variable, as in "0:10,-5:5". By default it shows
	// every vertex.
	Window string
	// View is the azimuth and the elevation from which three variables are seen, in
	// degrees, as in "30,-22.5". It has no effect on fewer variables.
	View string
}

// Write draws a set in up to three variables: its members, its hull, the vertices with
// exact labels, and arrows where the hull is unbounded. If ctx ends or a limit of the
// set is reached, the error matches [autohull.ErrLimit], and nothing is written.
func Write(ctx context.Context, w io.Writer, set *autohull.Set, options Options) error {
	from, err := plot.ParseViewpoint(options.View)
	if err != nil {
		return fmt.Errorf("the view: %w", err)
	}
	x, err := request.OpenOne(set)
	if err != nil {
		return err
	}
	return options.write(ctx, w, x.Input.Limits, func(m *limit.Meter, window []plot.Range) (*plot.Picture, error) {
		return plot.New(m, x.Set, window, from)
	})
}

// WriteFunction draws a count or a bound as a function of its one parameter. The window has the range of that, and may
// have one of the values too.
func WriteFunction(ctx context.Context, w io.Writer, function *autohull.Function, options Options) error {
	z, err := request.OpenFunction(function)
	if err != nil {
		return err
	}
	return options.write(ctx, w, request.Limits{}, func(m *limit.Meter, window []plot.Range) (*plot.Picture, error) {
		return plot.NewGraph(m, z, window)
	})
}

func (o Options) write(ctx context.Context, w io.Writer, limits request.Limits,
	draw func(*limit.Meter, []plot.Range) (*plot.Picture, error),
) error {
	f, err := format.Named(format.Pictures, o.Format)
	if err != nil {
		return err
	}
	window, err := plot.ParseWindow(o.Window)
	if err != nil {
		return fmt.Errorf("the window: %w", err)
	}
	_, err = request.Call(ctx, limits, func(m *limit.Meter) (*plot.Picture, error) {
		picture, err := draw(m, window)
		if err != nil {
			return nil, err
		}
		return picture, picture.Write(w, f.Name)
	})
	return err
}
