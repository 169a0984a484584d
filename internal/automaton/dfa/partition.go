package dfa

import (
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// classes returns a representative for each state. States share one if they are
// of one level and see the same marks on every word. A state from which only one
// verdict can be reached is represented by that sink.
func (t *table) classes(m *limit.Meter, marks []State, outcomes []outcome) []State {
	if t.len() == int(sinks) {
		return []State{reject, accept}
	}
	m.Reserve(8*uint64(len(t.next)) + 32*uint64(t.len()))
	in := t.inverse()
	t.spread(outcomes, in)
	m.Spend(limit.LookupCost * len(t.next))
	if t.len() >= fingerprintFrom {
		if class := t.classesByFingerprint(m, marks, outcomes); class != nil {
			return class
		}
	}
	return t.hopcroft(m, in, marks, outcomes)
}

// hopcroft finds the classes by Hopcroft's algorithm, in O(base · n log n).
func (t *table) hopcroft(m *limit.Meter, in inverse, marks []State, outcomes []outcome) []State {
	type key struct {
		level int32
		mark  State
	}
	p := partition{entries: make([]entry, t.len()), blocks: make([]block, sinks)}
	blockOf := map[key]int32{}
	last, lastBlock := key{level: -2}, int32(0) // neighbours mostly have one key
	for q := range p.entries {
		b := int32(outcomes[q].sink())
		if outcomes[q] == mixed {
			if k := (key{t.level[q], marks[q]}); k != last {
				last, lastBlock = k, blockOf[k]
				if lastBlock == 0 {
					lastBlock = int32(len(p.blocks))
					blockOf[k], p.blocks = lastBlock, append(p.blocks, block{})
				}
			}
			b = lastBlock
		}
		p.entries[q].block = b
		p.blocks[b].end++
	}
	p.layOut()
	p.blocks = slices.Grow(p.blocks, t.len()/3)
	p.refine(m, in)

	class := make([]State, t.len())
	for q, e := range p.entries {
		class[q] = State(e.block)
		if class[q] >= sinks {
			class[q] = p.states[p.blocks[e.block].start]
		}
	}
	return class
}

// An inverse lists the states that lead to each state by each digit.
type inverse struct {
	base  int
	first []int32
	from  []State
}

func (t *table) inverse() inverse {
	first, from := make([]int32, len(t.next)+2), make([]State, len(t.next))
	for q := range State(t.len()) {
		for digit, to := range t.row(q) {
			first[int(to)*t.base+digit+2]++
		}
	}
	for i := 1; i < len(first); i++ {
		first[i] += first[i-1]
	}
	for q := range State(t.len()) {
		for digit, to := range t.row(q) {
			next := &first[int(to)*t.base+digit+1]
			from[*next] = q
			*next++
		}
	}
	return inverse{t.base, first, from}
}

// spread adds to each state's outcomes those of the states that it can reach. Most
// edges lead to later states, so one pass backwards does nearly all of it.
func (t *table) spread(outcomes []outcome, in inverse) {
	for q := State(t.len()) - 1; q >= sinks; q-- {
		for _, to := range t.row(q) {
			outcomes[q] |= outcomes[to]
		}
	}
	var stack []State
	for q := sinks; int(q) < t.len(); q++ {
		if outcomes[q] == mixed {
			continue
		}
		before := outcomes[q]
		for _, to := range t.row(q) {
			outcomes[q] |= outcomes[to]
		}
		if outcomes[q] != before {
			stack = append(stack, q)
		}
	}
	for len(stack) > 0 {
		q := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, p := range in.from[in.first[int(q)*in.base]:in.first[int(q+1)*in.base]] {
			if outcomes[q]&^outcomes[p] != 0 {
				outcomes[p] |= outcomes[q]
				stack = append(stack, p)
			}
		}
	}
}

// A partition keeps the states of each block side by side.
type partition struct {
	states  []State
	entries []entry // by state
	blocks  []block
}

type entry struct{ block, index int32 }

// A block is states[start:end]. Those before marked are marked.
type block struct{ start, marked, end int32 }

// layOut fills states, given each state's block and each block's size as its end.
func (p *partition) layOut() {
	var start int32
	for i, b := range p.blocks {
		p.blocks[i] = block{start, start, start}
		start += b.end
	}
	p.states = make([]State, len(p.entries))
	for q := range p.entries {
		e := &p.entries[q]
		e.index = p.blocks[e.block].end
		p.states[e.index] = State(q)
		p.blocks[e.block].end++
	}
}

// refine splits blocks until the states of each agree on the block that every
// digit leads to. Each block serves once as a splitter, but for that of reject,
// which the others imply. The smaller half of a split is the new block, so a
// state is in at most log n splitters.
func (p *partition) refine(m *limit.Meter, in inverse) {
	var splitter []State
	var touched, waiting []int32
	for b := len(p.blocks) - 1; b > int(reject); b-- {
		waiting = append(waiting, int32(b))
	}
	for len(waiting) > 0 {
		b := p.blocks[waiting[len(waiting)-1]]
		waiting = waiting[:len(waiting)-1]
		splitter = append(splitter[:0], p.states[b.start:b.end]...)
		m.Spend(limit.LookupCost * len(splitter) * in.base)
		for digit := range in.base {
			touched = touched[:0]
			for _, to := range splitter {
				at := int(to)*in.base + digit
				for _, q := range in.from[in.first[at]:in.first[at+1]] {
					touched = p.mark(q, touched)
				}
			}
			for _, b := range touched {
				if p.split(b) {
					waiting = append(waiting, int32(len(p.blocks)-1))
				}
			}
		}
	}
}

// mark marks q, and adds its block to touched if it is the first there.
func (p *partition) mark(q State, touched []int32) []int32 {
	e := &p.entries[q]
	b := &p.blocks[e.block]
	if b.end-b.start == 1 {
		return touched
	}
	if b.marked == b.start {
		touched = append(touched, e.block)
	}
	other := p.states[b.marked]
	p.states[e.index], p.entries[other].index = other, e.index
	p.states[b.marked], e.index = q, b.marked
	b.marked++
	return touched
}

// split parts the marked states of a block from the rest, if there are both.
func (p *partition) split(i int32) bool {
	b := p.blocks[i]
	larger, smaller := block{b.start, b.start, b.marked}, block{b.marked, b.marked, b.end}
	if b.marked-b.start < b.end-b.marked {
		larger, smaller = smaller, larger
	}
	p.blocks[i] = larger
	if smaller.start == smaller.end {
		return false
	}
	for _, q := range p.states[smaller.start:smaller.end] {
		p.entries[q].block = int32(len(p.blocks))
	}
	p.blocks = append(p.blocks, smaller)
	return true
}
