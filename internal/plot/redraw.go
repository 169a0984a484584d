package plot

import (
	"math"
	"unicode"
)

// The shares of its size that a cage may lose. In the plane no ticks are left out, so they need more of it.
const mostShrinkageInPlane, mostShrinkageInSpace = 0.5, 0.75

// From returns the picture as it is seen from another viewpoint. Nothing is solved again.
func (p *Picture) From(v Viewpoint) *Picture {
	z := *p
	z.from = v
	return &z
}

// Within returns the picture on a page whose width is at most so many times the size of its text,
// or as near to that as it can be. The cage shrinks, so that the text need not.
func (p *Picture) Within(ems float64) *Picture {
	const step = 1.0 / 64
	most := mostShrinkageInPlane
	if len(p.names) == space {
		most = mostShrinkageInSpace
	}
	full, least := p.shrunk(0), p.shrunk(most)
	widest := full.widthInEms()
	if widest <= ems {
		return full
	}
	narrowest := least.widthInEms()
	if narrowest >= ems {
		return least
	}
	// The width is linear in the size of the cage, but for labels that change their places or their lengths.
	guess := most * (widest - ems) / (widest - narrowest)
	for share := math.Ceil(guess/step) * step; share < most; share += step {
		if z := p.shrunk(share); z.widthInEms() <= ems {
			return z
		}
	}
	return least
}

func (p *Picture) shrunk(share float64) *Picture {
	z := *p
	z.shrinkage = share
	return &z
}

func (p *Picture) widthInEms() float64 {
	return float64(p.layOut(unicode.IsGraphic).page.Size().X / textSize)
}
