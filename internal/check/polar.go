package check

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// arePolar reports whether the cone that some vectors span is that of the y with x·y ≤ 0 for each x of some others.
// That is symmetric. The shorter list is mostly the cheaper to convert, but far from always, so they take turns.
func arePolar(m *limit.Meter, n int, xs, ys []exact.Vec) (are bool) {
	if len(xs) > len(ys) {
		xs, ys = ys, xs
	}
	for steps := 1 << 25; !m.Try(steps, func(m *limit.Meter) { are = spans(m, n, xs, ys) }); steps *= 2 {
		xs, ys = ys, xs
	}
	return are
}

// spans is arePolar by the conversion of the first list.
//
// Up to lines, an extreme ray of a cone is the only direction in it that is on just those of its rows.
func spans(m *limit.Meter, n int, rows, spanning []exact.Vec) bool {
	var level []exact.Vec // those that are on every row
	isSpanned := map[string]bool{}
	for _, y := range spanning {
		m.Spend(n * len(rows))
		on := newBits(len(rows))
		for i, row := range rows {
			if sign := row.Dot(y).Sign(); sign > 0 {
				return false
			} else if sign == 0 {
				on.add(i)
			}
		}
		if isSpanned[fmt.Sprint(on)] = true; on.count() == len(rows) {
			level = append(level, y)
		}
	}
	lines, rays := polar(m, n, rows)
	across, sides := polar(m, n, level)
	spansLines := len(sides) == 0 && len(across) == n-len(lines)
	return spansLines && !slices.ContainsFunc(rays, func(r ray) bool { return !isSpanned[fmt.Sprint(r.on)] })
}

// A ray is a direction, with the rows that it lies on.
type ray struct {
	exact.Vec
	on bitset
}

// polar returns a basis of the lines of the cone {y : row·y ≤ 0 for every row}, and its extreme rays, by the double
// description method in its plainest form.
func polar(m *limit.Meter, n int, rows []exact.Vec) (lines []exact.Vec, rays []ray) {
	m.Reserve(32 * uint64(n) * uint64(n))
	lines = lists.Map(lists.Indices(n), func(i int) exact.Vec { return exact.Unit(n, i) })
	all, equations := newBits(len(rows)), 0 // so far
	for i, row := range rows {
		m.Spend(n * (len(lines) + len(rays)))
		if j := slices.IndexFunc(lines, func(l exact.Vec) bool { return !row.Dot(l).IsZero() }); j >= 0 {
			out := lines[j].Scale(exact.NewInt(row.Dot(lines[j]).Sign()))
			lines = lists.Map(slices.Delete(lines, j, j+1), func(l exact.Vec) exact.Vec { return meet(row, l, out) })
			for j, r := range rays {
				rays[j].Vec = meet(row, r.Vec, out)
				r.on.add(i)
			}
			rays = append(rays, ray{out.Neg(), slices.Clone(all)})
		} else {
			rays = cut(m, rays, row, i, n-len(lines)-2+equations)
		}
		if all.add(i); i > 0 && !row.IsZero() && row.Cmp(rows[i-1].Neg()) == 0 {
			equations++ // each is a row that adds nothing to the rank
		}
	}
	return lines, rays
}

// cut returns the extreme rays of a cone that is cut by one more row, which has an index. Two of its rays are adjacent
// if no third is on all the rows that they share, which then are at least so many.
func cut(m *limit.Meter, rays []ray, row exact.Vec, index, least int) []ray {
	var sides [3][]ray // inside, on and outside the row
	for _, r := range rays {
		side := row.Dot(r.Vec).Sign() + 1
		sides[side] = append(sides[side], r)
	}
	next := slices.Concat(sides[0], sides[1])
	for _, out := range sides[2] {
		m.Spend(len(rays) * len(out.on))
		near := lists.Filter(rays, func(r ray) bool { return r.on.countShared(out.on) >= least })
		for _, in := range near {
			if row.Dot(in.Vec).Sign() >= 0 {
				continue
			}
			shared, holders := in.on.and(out.on), 0
			for i := 0; i < len(near) && holders < 3; i++ {
				if m.Spend(1); near[i].on.covers(shared) {
					holders++
				}
			}
			if m.Spend(len(row)); holders == 2 {
				shared.add(index)
				next = append(next, ray{meet(row, in.Vec, out.Vec), shared})
			}
		}
	}
	for _, r := range sides[1] {
		r.on.add(index)
	}
	return next
}

// meet returns the primitive vector along (row·y)·x - (row·x)·y, on which row is 0.
func meet(row, x, y exact.Vec) exact.Vec {
	return exact.Combine(row.Dot(y), x, row.Dot(x).Neg(), y).Primitive()
}

type bitset []uint64

func newBits(n int) bitset { return make(bitset, n/64+1) }

func (s bitset) add(i int) { s[i/64] |= 1 << (i % 64) }

func (s bitset) and(t bitset) bitset {
	z := slices.Clone(s)
	for i := range z {
		z[i] &= t[i]
	}
	return z
}

func (s bitset) covers(t bitset) bool {
	for i, word := range t {
		if word&^s[i] != 0 {
			return false
		}
	}
	return true
}

func (s bitset) count() int { return s.countShared(s) }

func (s bitset) countShared(t bitset) (n int) {
	for i, word := range s {
		n += bits.OnesCount64(word & t[i])
	}
	return n
}
