package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/autohull/autohull/internal/plot"
)

// pictureFormat returns the format that a file's extension names, or SVG for none.
func pictureFormat(path string) (string, error) {
	switch extension := strings.ToLower(filepath.Ext(path)); extension {
	case ".png":
		return "png", nil
	case ".svg", "":
		return "svg", nil
	default:
		return "", fmt.Errorf("a picture cannot be a %s file; end its name in .svg or .png, or give --to", extension)
	}
}

func (j *job) plot(operands []operand) (err error) {
	if j.to == "png" && j.out == "" {
		return errors.New("a PNG is not text; name a file for it with -o")
	}
	var window []plot.Range
	if j.window != "" {
		if window, err = plot.ParseWindow(j.window); err != nil {
			return fmt.Errorf("--window: %w", err)
		}
	}
	_, set, err := j.one(operands)
	if err != nil {
		return err
	}
	switch n := len(set.Names); {
	case n == 0:
		return errors.New("a picture shows one or two variables, but the set has none")
	case n > 2:
		return fmt.Errorf("a picture shows one or two variables, but the set has %d; choose them with --onto, as in --onto %s,%s",
			n, set.Names[0], set.Names[1])
	case window != nil && len(window) != n:
		return fmt.Errorf("--window needs one range for each variable (%s), but has %d", strings.Join(set.Names, ", "), len(window))
	}
	picture, err := plot.New(j.solver, set, window)
	if err != nil {
		return err
	}
	if j.to == "png" {
		return picture.WritePNG(&j.result)
	}
	return picture.WriteSVG(&j.result)
}
