package sweep

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A beam comes ever nearer to an extreme ray, and seldom hits it. But that ray is as a rule far simpler than anything
// else so near. So it can be guessed, and then its digits are traced through the graph.

// roundRay returns the answer for a direction that is remarkably near a ray and passes a test, if a path spells it.
func (s *search) roundRay(ray exact.Vec, isBetter func(exact.Vec) bool) Answer {
	const leastBits, spareBits = 10, 6
	longest := slices.MaxFunc(ray, func(x, y exact.Int) int { return x.Abs().Cmp(y.Abs()) }).Abs()
	for precision := longest.BitLen() + spareBits; precision >= leastBits; precision -= 2 {
		s.meter.Spend(limit.AtomCost * len(ray))
		unit := exact.NewInt(2).Pow(precision)
		near := simplest(ray.Linear().Scale(unit).With(longest.Mul(unit)), longest)
		if 2*near.Last().BitLen()+2 <= precision && isBetter(near.Linear().With(exact.Int{})) {
			return s.trace(near)
		}
	}
	return Answer{IsOpen: true}
}

// simplest returns a homogeneous point with a small denominator whose coordinates are within slack/w of those of x.
// It takes, for one coordinate after another, the first convergent that is near enough.
func simplest(x exact.Vec, slack exact.Int) exact.Vec {
	denominator := exact.NewInt(1)
	for _, numerator := range x.Linear() {
		previous, q := exact.Int{}, denominator
		// a/w is the distance of q times the coordinate from a whole number.
		for a, b := numerator.Mul(q).Mod(x.Last()), x.Last(); a.Cmp(q.Mul(slack)) > 0; a, b = b.Mod(a), a {
			previous, q = q, previous.AddMul(q, b.Div(a))
		}
		denominator = q
	}
	return lists.Map(x, func(v exact.Int) exact.Int { return v.Mul(denominator).RoundDiv(x.Last()) })
}

// trace looks for a path that spells the coordinates of a homogeneous point in the unit cube, and then zeros for ever.
// Where many begin alike, it follows those whose tails are nearest to the digits that are left.
func (s *search) trace(point exact.Vec) Answer {
	const width = 256
	g := s.g
	word, rests := spelling(point, g.Base)
	s.begin(s.newGoal(s.meter, point.Linear().With(exact.Int{}), 0), ceiling{})
	beams := make([][]lead, len(word)+1) // by the symbols that they have read
	for _, q := range g.Initial {
		beams[0] = append(beams[0], lead{state: q, record: s.nodes[q].record})
	}
	for at, beam := range beams {
		for i := range beam {
			beam[i].rank = -s.tails[toMember].distance(beam[i].state, rests[at])
		}
		for _, x := range lists.Best(beam, min(width, len(beam)), func(x *lead) float64 { return x.rank }) {
			if at == len(word) && s.tails[toRay].distance(x.state, rests[at]) == 0 {
				s.sighted[toRay] = sighting{state: x.state, record: x.record}
				return s.sight(toRay)
			}
			s.meter.Spend(limit.LookupCost * len(g.Out(x.state)))
			for i, e := range g.Out(x.state) {
				n := g.Letters[e.Letter].Match(word[at:])
				if next, slot := &beams[at+n], &s.nodes[e.To].slot; n > 0 && !holds(*next, *slot, e.To) {
					*slot, *next = int32(len(*next)), append(*next, lead{state: e.To, record: int32(len(s.records))})
					s.records = append(s.records, record{x.record, g.First[x.state] + int32(i)})
				}
			}
		}
	}
	return Answer{IsOpen: true}
}

// spelling returns the signs and the digits of the numerators of such a point. For each place in that word it also
// returns what is left, on the scale of a tail.
func spelling(point exact.Vec, base int) (word []int32, rests [][]float64) {
	r, scale := exact.NewInt(base), exact.NewInt(1)
	for scale.Cmp(point.Last()) <= 0 {
		scale = scale.Mul(r)
	}
	left := slices.Clone(point.Linear())
	for i, x := range left {
		word, left[i] = append(word, int32(max(-x.Sign(), 0)*(base-1))), x.Mod(scale)
	}
	word, rests = append(word, automaton.Star), make([][]float64, len(left)+1)
	for ; ; scale = scale.Div(r) {
		for track := range left {
			unit := scale
			if track > 0 {
				unit = scale.Div(r)
			}
			rests = append(rests, lists.Map(left, func(x exact.Int) float64 { return x.Over(unit).Float() }))
			if scale.IsOne() {
				return word, rests
			}
			digit, _ := left[track].Div(scale.Div(r)).Int64()
			word, left[track] = append(word, int32(digit)), left[track].Mod(scale.Div(r))
		}
	}
}
