package cli

import (
	"errors"
	"fmt"

	"github.com/autohull/autohull/internal/plot"
)

func (inv *invocation) plot(operands []operand) error {
	if inv.writer.IsBinary() && inv.out == "" {
		return errors.New("a PNG is not text; name a file for it with -o")
	}
	window, err := plot.ParseWindow(inv.window)
	if err != nil {
		return fmt.Errorf("--window: %w", err)
	}
	from, err := plot.ParseViewpoint(inv.view)
	if err != nil {
		return fmt.Errorf("--view: %w", err)
	}
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	picture, err := plot.New(inv.solver, x.Set, window, from)
	if err != nil {
		return err
	}
	return picture.Write(&inv.result, inv.writer.Name)
}
