package classes

import (
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A polytope has vertices that span their space, and all have the same last coordinate. So its affine symmetries are
// the linear maps that permute them. Those are the permutations that keep the colour vᵀQ⁻¹w of each pair, where Q is
// the sum of all v·vᵀ (Bremner, Dutour Sikirić and Schürmann 2009).
type polytope struct {
	meter    *limit.Meter
	vertices []exact.Vec
	inverse  []exact.Vec      // a multiple of Q⁻¹
	rows     [][]int32        // by vertex, once needed: its colour with each
	palette  map[string]int32 // numbers the colours
}

func newPolytope(m *limit.Meter, vertices []exact.Vec) *polytope {
	p := &polytope{meter: m, vertices: vertices, rows: make([][]int32, len(vertices)), palette: map[string]int32{}}
	n, scale := len(vertices[0]), exact.NewInt(1)
	m.Spend(n * n * (len(vertices) + n*limit.RationalCost))
	solved := polyhedron.Echelon(lists.Map(lists.Indices(n), func(i int) exact.Vec { // of the rows of (1 | Q | 0)
		row := exact.Combination(n, lists.Map(vertices, func(v exact.Vec) exact.Int { return v[i] }), vertices)
		return slices.Concat(exact.Unit(n, i), row, exact.NewVec(0))
	}))
	for i, row := range solved {
		scale = exact.LCM(scale, row[n+i])
	}
	for i, row := range solved {
		p.inverse = append(p.inverse, row[:n].Scale(scale.Div(row[n+i])))
	}
	return p
}

func (p *polytope) colours(v int) []int32 {
	if p.rows[v] == nil {
		p.meter.Spend(len(p.vertices) * (limit.LookupCost + len(p.inverse)/2))
		p.meter.Reserve(4 * uint64(len(p.vertices)))
		dual := exact.Combination(len(p.inverse), p.vertices[v], p.inverse)
		var key []byte
		p.rows[v] = lists.Map(p.vertices, func(w exact.Vec) int32 {
			if key = dual.Dot(w).AppendKey(key[:0]); p.palette[string(key)] == 0 {
				p.palette[string(key)] = int32(len(p.palette) + 1)
			}
			return p.palette[string(key)]
		})
	}
	return p.rows[v]
}

// A permutation has the image of each vertex.
type permutation []int

// A marking is a set of vertices, which a symmetry is to map onto another.
//
// A hash tells vertices apart by their colours with the marked ones, and then with more and more of a basis. Hashes
// only prune: a symmetry is a map of a basis under which the colours of all vertices match exactly.
type marking struct {
	*polytope
	isMarked []bool
	hashes   []uint64 // by vertex
}

func mix(hash uint64, colour int32) uint64 {
	hash = (hash + uint64(colour)) * 0x9e3779b97f4a7c15
	return (hash ^ hash>>29) * 0xbf58476d1ce4e5b9
}

// digest returns a hash of some hashes in any order.
func digest(hashes []uint64) (sum uint64) {
	for _, hash := range hashes {
		sum += mix(hash^hash>>32, 0)
	}
	return sum
}

func (p *polytope) mark(members []int) marking {
	z := marking{p, make([]bool, len(p.vertices)), make([]uint64, len(p.vertices))}
	for _, v := range members {
		p.meter.Spend(len(p.vertices) / 4)
		z.isMarked[v], z.hashes[v] = true, z.hashes[v]+1
		for w, colour := range p.colours(v) {
			z.hashes[w] += mix(0, colour)
		}
	}
	return z
}

func (p *polytope) refined(hashes []uint64, by int) []uint64 {
	p.meter.Spend(len(hashes) / 2)
	z := make([]uint64, len(hashes))
	for v, colour := range p.colours(by) {
		z[v] = mix(hashes[v], colour)
	}
	return z
}

// A chain is a marking with a basis of vertices, and the hashes before each of those and after the last.
type chain struct {
	marking
	basis   []int
	levels  [][]uint64
	digests []uint64
	byKey   map[string]int
}

// chain chooses the vertices with the rarest hashes, as those have the fewest images.
func (k marking) chain() *chain {
	c := &chain{marking: k, levels: [][]uint64{k.hashes}, byKey: map[string]int{}}
	counts, order := map[uint64]int{}, lists.Indices(len(k.vertices))
	for _, hash := range k.hashes {
		counts[hash]++
	}
	slices.SortStableFunc(order, func(v, w int) int { return counts[k.hashes[v]] - counts[k.hashes[w]] })
	c.basis = independent(k.meter, k.vertices, order)
	for i, v := range c.basis {
		c.levels = append(c.levels, k.refined(c.levels[i], v))
	}
	c.digests = lists.Map(c.levels, digest)
	for v := range k.vertices {
		c.byKey[k.key(v, c.basis)] = v
	}
	return c
}

// independent returns the first of some vertices that span them all.
func independent(m *limit.Meter, vertices []exact.Vec, order []int) (basis []int) {
	var span []exact.Vec
	for i := 0; i < len(order) && len(basis) < len(vertices[0]); i++ {
		m.Spend(len(span) * len(vertices[0]))
		if span = polyhedron.Extend(span, vertices[order[i]]); len(span) > len(basis) {
			basis = append(basis, order[i])
		}
	}
	return basis
}

// key returns the mark of a vertex and its colours with a basis, which tell it from every other.
func (k marking) key(v int, basis []int) string {
	key := strconv.AppendBool(make([]byte, 0, 8+2*len(basis)), k.isMarked[v])
	for _, b := range basis {
		key = binary.AppendUvarint(key, uint64(k.colours(b)[v]))
	}
	return string(key)
}

// extend returns a symmetry that maps another marking onto that of c, and some vertices onto the first of the basis,
// or nil. The hashes are the other's after those vertices.
func (c *chain) extend(other marking, sources []int, hashes []uint64) permutation {
	level := len(sources)
	switch {
	case digest(hashes) != c.digests[level]:
		return nil
	case level == len(c.basis):
		return c.match(other, sources)
	}
	for v, hash := range hashes {
		if hash != c.levels[level][c.basis[level]] {
			continue
		}
		if found := c.extend(other, append(sources[:level:level], v), c.refined(hashes, v)); found != nil {
			return found
		}
	}
	return nil
}

func (c *chain) match(other marking, sources []int) permutation {
	c.meter.Spend(len(c.vertices) * (limit.LookupCost + len(sources)))
	z := make(permutation, len(c.vertices))
	for v := range z {
		var isFound bool
		if z[v], isFound = c.byKey[other.key(v, sources)]; !isFound {
			return nil
		}
	}
	if !slices.Equal(lists.Pick(z, sources), c.basis) {
		return nil
	}
	return z
}

// A group is the symmetries that keep a marking.
type group struct {
	generators []permutation
	order      exact.Int
}

// group multiplies the orbit of each vertex of the basis under the symmetries that fix those before it (Sims 1970).
func (c *chain) group() group {
	g := group{order: exact.NewInt(1)}
	for level, b := range slices.Backward(c.basis) {
		hashes, isReached := c.levels[level], orbit(b, g.generators)
		for v, hash := range hashes {
			if hash != hashes[b] || isReached[v] {
				continue
			}
			if found := c.extend(c.marking, append(c.basis[:level:level], v), c.refined(hashes, v)); found != nil {
				g.generators = append(g.generators, found)
				isReached = orbit(b, g.generators)
			}
		}
		g.order = g.order.Mul(exact.NewInt(len(isReached)))
	}
	return g
}

func orbit(v int, generators []permutation) map[int]bool {
	isReached := map[int]bool{v: true}
	for pending := []int{v}; len(pending) > 0; pending = pending[1:] {
		for _, g := range generators {
			if w := g[pending[0]]; !isReached[w] {
				isReached[w], pending = true, append(pending, w)
			}
		}
	}
	return isReached
}

// A subset is a bit for each of some things, as a key.
type subset string

func newSubset(n int, has func(i int) bool) subset {
	z := make([]byte, n/8+1)
	for i := range n {
		if has(i) {
			z[i/8] |= 1 << (i % 8)
		}
	}
	return subset(z)
}

func (s subset) has(i int) bool { return s[i/8]>>(i%8)&1 != 0 }

// spread adds the orbit of a subset to those that have been met, and returns it.
func (s subset) spread(m *limit.Meter, generators []permutation, isMet map[subset]bool) []subset {
	all := []subset{s}
	isMet[s] = true
	for i := 0; i < len(all); i++ {
		for _, g := range generators {
			if image := all[i].under(m, g); !isMet[image] {
				isMet[image], all = true, append(all, image)
			}
		}
	}
	return all
}

// under returns the things that a permutation maps into s.
func (s subset) under(m *limit.Meter, g permutation) subset {
	m.Spend(limit.NodeCost + len(g)/4)
	return newSubset(len(g), func(i int) bool { return s.has(g[i]) })
}
