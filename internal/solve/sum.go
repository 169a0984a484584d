package solve

import (
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A sum is the set of the sums of one member from each of its summands, of which there is at least one.
type sum []summand

// A summand is a region in some of the coordinates.
type summand struct {
	region
	places []int
}

// newSum returns the sum of the regions of some parts, in so many coordinates.
func newSum(regions []region, parts []simplify.Part, dim int) region {
	if len(parts) == 1 && len(parts[0].Places) == dim {
		return regions[0]
	}
	s := make(sum, len(parts))
	for i, p := range parts {
		s[i] = summand{regions[i], p.Places}
	}
	return s
}

func (x summand) own(m *limit.Meter, c exact.Vec) exact.Vec {
	m.Spend(limit.NodeCost * (1 + len(x.places)))
	return lists.Pick(c, x.places)
}

// add adds a generator's coordinates to those of a total.
func (x summand) add(total []exact.Rat, g exact.Vec) {
	for i, value := range g.Coordinates() {
		total[x.places[i]] = total[x.places[i]].Add(value)
	}
}

func (s sum) Furthest(m *limit.Meter, c exact.Vec, cutoff *exact.Rat) (ray exact.Vec) {
	total := make([]exact.Rat, len(c))
	for i, x := range s {
		var rest *exact.Rat // what the last summand must exceed
		if i == len(s)-1 && cutoff != nil && ray == nil {
			rest = new(cutoff.Sub(c.At(total)))
		}
		switch g := x.Furthest(m, x.own(m, c), rest); {
		case g == nil:
			return nil
		case polyhedron.IsPoint(g):
			x.add(total, g)
		default:
			ray = make(exact.Vec, len(c)+1)
			for k, place := range x.places {
				ray[place] = g[k]
			}
			c = make(exact.Vec, len(c)) // the others need only have a member
		}
	}
	if ray != nil {
		return ray
	}
	return exact.Homogeneous(total)
}

func (s sum) Attain(m *limit.Meter, c exact.Vec) exact.Vec {
	total := make([]exact.Rat, len(c))
	for _, x := range s {
		own := x.own(m, c)
		// Where the sum is empty, one of its summands may be unbounded.
		if len(s) > 1 && !own.IsZero() {
			if g := x.Furthest(m, own, nil); g == nil || !polyhedron.IsPoint(g) {
				return nil
			}
		}
		g := x.Attain(m, own)
		if g == nil {
			return nil
		}
		x.add(total, g)
	}
	return exact.Homogeneous(total)
}
