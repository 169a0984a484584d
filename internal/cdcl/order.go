package cdcl

// An order is a heap of variables, with those first that recent conflicts have involved most
// (Moskewicz and others 2001). It holds every required variable that is open.
type order struct {
	heap       []Var
	position   []int32 // in the heap, or absent
	activity   []uint64
	isRequired []bool
	increment  uint64
}

const (
	absent = -1
	// Each conflict counts for a twentieth more than the last, and all are scaled down at the ceiling.
	growth                  = 20
	leastIncrement, ceiling = 1 << 10, 1 << 56
)

func (o *order) grow() {
	o.position = append(o.position, absent)
	o.activity = append(o.activity, 0)
	o.isRequired = append(o.isRequired, false)
}

func (o *order) precedes(v, w Var) bool {
	return o.activity[v] > o.activity[w] || o.activity[v] == o.activity[w] && v < w
}

func (o *order) insert(v Var) {
	if o.position[v] == absent && o.isRequired[v] {
		o.heap = append(o.heap, v)
		o.rise(v, len(o.heap)-1)
	}
}

func (o *order) place(v Var, at int) { o.heap[at], o.position[v] = v, int32(at) }

func (o *order) rise(v Var, at int) {
	for ; at > 0 && o.precedes(v, o.heap[(at-1)/2]); at = (at - 1) / 2 {
		o.place(o.heap[(at-1)/2], at)
	}
	o.place(v, at)
}

func (o *order) sink(v Var, at int) {
	for child := 2*at + 1; child < len(o.heap); child = 2*at + 1 {
		if child+1 < len(o.heap) && o.precedes(o.heap[child+1], o.heap[child]) {
			child++
		}
		if !o.precedes(o.heap[child], v) {
			break
		}
		o.place(o.heap[child], at)
		at = child
	}
	o.place(v, at)
}

// next removes and returns the first variable that is open.
func (o *order) next(truth []int8) (_ Var, found bool) {
	for len(o.heap) > 0 {
		v, last := o.heap[0], o.heap[len(o.heap)-1]
		o.heap = o.heap[:len(o.heap)-1]
		if last != v {
			o.sink(last, 0)
		}
		o.position[v] = absent
		if truth[v.Lit(true)] == 0 && o.isRequired[v] {
			return v, true
		}
	}
	return 0, false
}

func (o *order) bump(v Var) {
	o.activity[v] += o.increment
	if at := o.position[v]; at != absent {
		o.rise(v, int(at))
	}
}

// age makes the conflicts so far count for less than the next.
func (o *order) age() {
	o.increment += o.increment / growth
	if o.increment < ceiling {
		return
	}
	const shift = 20
	o.increment >>= shift
	for v := range o.activity {
		o.activity[v] >>= shift
	}
}
