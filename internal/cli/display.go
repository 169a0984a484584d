package cli

import (
	"io"

	"github.com/autohull/autohull/internal/plot"
)

// A Display is a standard error that is no terminal, but a page, with places of its own for what is not text.
type Display interface {
	io.Writer
	// ShowProgress replaces the line that says how far the work has come.
	ShowProgress(line string)
	// LabelOfText returns what messages are to call the text of the ith -e, from 0.
	LabelOfText(i int) string
	// KeepPicture takes what plot has found, which can then be drawn again without solving.
	KeepPicture(*plot.Picture)
}

func (inv *invocation) labelOfText(i int) string {
	if display, ok := inv.stderr.(Display); ok {
		return display.LabelOfText(i)
	}
	return "-e"
}

// draw makes a picture the result.
func (inv *invocation) draw(picture *plot.Picture) error {
	if display, ok := inv.stderr.(Display); ok {
		display.KeepPicture(picture)
	}
	return picture.Write(&inv.result, inv.writer.Name)
}
