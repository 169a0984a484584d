package plot

import (
	"image/color"
	"math"
)

// Members are blue and the hull is orange. The page is opaque, so that the picture
// reads alike on any background.
var (
	paperColor  = color.Gray{0xff}
	inkColor    = color.Gray{0x22}
	frameColor  = color.Gray{0x88}
	dotColor    = color.RGBA{0x2b, 0x6c, 0xb0, 0xff}
	cellColor   = color.RGBA{0x5b, 0x94, 0xd0, 0xff}
	labelColor  = color.NRGBA{0xff, 0xff, 0xff, 0xb8} // behind a label; members show through
	hullColor   = color.RGBA{0xc8, 0x4b, 0x0a, 0xff}
	insideColor = color.RGBA{0xfd, 0xec, 0xd9, 0xff}
)

// The colours that only space needs.
var (
	wallColor      = color.Gray{0xfa}
	gridColor      = color.Gray{0xdd}
	leaderColor    = color.Gray{0x55}
	hiddenColor    = color.NRGBA{0xc8, 0x4b, 0x0a, 0xb0}
	hiddenDotColor = color.NRGBA{0x2b, 0x6c, 0xb0, 0x60}
	paleColor      = color.NRGBA{0xff, 0xff, 0xff, 0xff}
	cutColor       = color.NRGBA{0xff, 0xff, 0xff, 0xd0}
	cutEdgeColor   = color.NRGBA{0xc8, 0x4b, 0x0a, 0x80}

	faceShades = shades{color.NRGBA{0xe8, 0x9a, 0x58, 0xe8}, color.NRGBA{0xff, 0xf0, 0xdc, 0xe8}}
	fullShades = shades{color.NRGBA{0x5b, 0x94, 0xd0, 0xe8}, color.NRGBA{0xd8, 0xe9, 0xfa, 0xe8}}
	cubeShades = shades{color.NRGBA{0x2b, 0x62, 0xa4, 0xff}, color.NRGBA{0x9c, 0xc6, 0xf0, 0xff}}
)

// The share of cutColor in a face that the window made, and of paleColor in every other slice of cells.
const (
	cutPallor   = 0.65
	slicePallor = 0.4
)

// Shades are the colours of one surface, without light and in full light.
type shades struct{ dark, bright color.NRGBA }

func (s shades) at(light float64) color.NRGBA { return mix(s.dark, s.bright, light) }

// mix returns the colour at a share of the way from x to y.
func mix(x, y color.NRGBA, share float64) color.NRGBA {
	between := func(u, v uint8) uint8 { return uint8(math.Round(float64(u) + share*(float64(v)-float64(u)))) }
	return color.NRGBA{between(x.R, y.R), between(x.G, y.G), between(x.B, y.B), between(x.A, y.A)}
}
