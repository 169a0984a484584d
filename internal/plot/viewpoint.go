package plot

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// DefaultViewpoint shows the first variable towards the viewer, the second to the
// right, and the third upwards.
const DefaultViewpoint = "35,20"

// A Viewpoint is the direction from which space is seen, in degrees. The azimuth
// turns from the first axis towards the second, and the elevation towards the third.
type Viewpoint struct{ azimuth, elevation float64 }

// ParseViewpoint reads two angles, such as "-30,22.5". No text is the default.
func ParseViewpoint(text string) (Viewpoint, error) {
	fields := strings.Split(strings.ReplaceAll(cmp.Or(text, DefaultViewpoint), "−", "-"), ",")
	if len(fields) != 2 {
		return Viewpoint{}, fmt.Errorf("expected an azimuth and an elevation in degrees, such as 30,-22.5, but got %q", text)
	}
	var angles [2]float64
	for i, field := range fields {
		angle, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || math.IsNaN(angle) || math.IsInf(angle, 0) {
			return Viewpoint{}, fmt.Errorf("expected an angle in degrees, such as -22.5, but got %q", field)
		}
		angles[i] = angle
	}
	return Viewpoint{angles[0], angles[1]}, nil
}

// String returns the text that ParseViewpoint reads as v.
func (v Viewpoint) String() string {
	return strconv.FormatFloat(v.azimuth, 'f', -1, 64) + "," + strconv.FormatFloat(v.elevation, 'f', -1, 64)
}

// basis returns the directions to the right of the page, up the page, and out of it.
func (v Viewpoint) basis() (right, up, eye vector) {
	sinA, cosA := sincos(v.azimuth)
	sinE, cosE := sincos(v.elevation)
	return vector{-sinA, cosA, 0}, vector{-cosA * sinE, -sinA * sinE, cosE}, vector{cosA * cosE, sinA * cosE, sinE}
}

// fineness is the denominator to which sines are rounded. That is far below a
// pixel, and it makes right angles exact, and the product of two sines too.
const fineness = 1 << 24

func sincos(degrees float64) (sin, cos float64) {
	sin, cos = math.Sincos(math.Mod(degrees, 360) * math.Pi / 180)
	return math.Round(sin*fineness) / fineness, math.Round(cos*fineness) / fineness
}

// A vector is a place or a direction in space, in the lengths of the page.
type vector [space]float64

func (x vector) dot(y vector) float64 { return x[0]*y[0] + x[1]*y[1] + x[2]*y[2] }

func (x vector) length() float64 { return math.Sqrt(x.dot(x)) }

func (x vector) sub(y vector) vector { return vector{x[0] - y[0], x[1] - y[1], x[2] - y[2]} }

// with returns x with another coordinate i.
func (x vector) with(i int, coordinate float64) vector {
	x[i] = coordinate
	return x
}
