//go:build js

package main

import (
	"strings"
	"syscall/js"

	"github.com/autohull/autohull/internal/plot"
)

// An easel holds a picture, and draws it from any viewpoint and at any width.
type easel struct {
	picture *plot.Picture
	ems     float64 // the width to which it is fitted
}

// draw takes a viewpoint as --view does, and a width in sizes of the text. It returns SVG, or else undefined.
func (e *easel) draw(_ js.Value, args []js.Value) any {
	from, err := plot.ParseViewpoint(args[0].String())
	if err != nil {
		return js.Undefined()
	}
	if ems := args[1].Float(); ems != e.ems {
		e.picture, e.ems = e.picture.Within(ems), ems
	}
	var svg strings.Builder
	if e.picture.From(from).WriteSVG(&svg) != nil {
		return js.Undefined()
	}
	return svg.String()
}
