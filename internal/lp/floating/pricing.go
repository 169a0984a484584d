package floating

import "math"

// pricing knows how far each basic variable is outside its bounds, as steepest edges measure it (Forrest and Goldfarb
// 1992), and the furthest of each word of positions.
type pricing struct {
	scores   []float64
	furthest []int32
}

func (lp *LP) priceAll() {
	lp.scores = filled(lp.scores, len(lp.head), 0)
	lp.furthest = filled(lp.furthest, len(lp.column.used), 0)
	for p := range lp.head {
		lp.score(int32(p))
	}
	for w := range lp.furthest {
		lp.rank(w)
	}
}

// price looks again at the positions that a vector uses.
func (lp *LP) price(changed *vector) {
	for p := range changed.all() {
		lp.score(p)
	}
	for w, word := range changed.used {
		if word != 0 {
			lp.rank(w)
		}
	}
}

func (lp *LP) score(p int32) {
	v := &lp.vars[lp.head[p]]
	lp.scores[p] = 0
	if outside := v.excess(); math.Abs(outside) > primalTolerance*(1+math.Abs(v.value)/1024) {
		lp.scores[p] = outside * outside / v.weight
	}
}

func (lp *LP) rank(w int) {
	best, most := 0, 0.0
	for k, score := range lp.scores[w*wordLen : min((w+1)*wordLen, len(lp.scores))] {
		if score > most {
			best, most = k, score
		}
	}
	lp.furthest[w] = int32(w*wordLen + best)
}

// leaving returns the position of the variable that is furthest outside its bounds, and by how much it is above
// them; or -1.
func (lp *LP) leaving() (position int, excess float64) {
	position, most := -1, 0.0
	for _, p := range lp.furthest {
		if lp.scores[p] > most {
			position, most = int(p), lp.scores[p]
		}
	}
	if position < 0 {
		return -1, 0
	}
	return position, lp.vars[lp.head[position]].excess()
}

func (v *variable) excess() float64 {
	switch {
	case v.value < v.bound[AtLower]:
		return v.value - v.bound[AtLower]
	case v.value > v.bound[AtUpper]:
		return v.value - v.bound[AtUpper]
	}
	return 0
}
