// Package scc finds the strongly connected components of a graph.
package scc

import (
	"math"
)

// Components runs Tarjan's algorithm, without recursion, on the vertices 0..n-1.
// next returns the i-th successor of a vertex, or false past the last one.
//
// found is called for each component after every component that it leads to.
// It must not keep members. cyclic says that the component has an edge.
func Components[V ~int32](n int, next func(v V, i int) (V, bool), found func(members []V, cyclic bool)) {
	type frame struct {
		v       V
		edge    int32
		height  int32 // of the stack when v was pushed, plus 1
		hasLoop bool
	}
	const unseen, done = 0, math.MaxInt32
	low := make([]int32, n)
	var stack []V
	var frames []frame
	push := func(v V) {
		stack = append(stack, v)
		low[v] = int32(len(stack))
		frames = append(frames, frame{v: v, height: low[v]})
	}
	for root := range V(n) {
		if low[root] == unseen {
			push(root)
		}
		for len(frames) > 0 {
			f := &frames[len(frames)-1]
			if w, ok := next(f.v, int(f.edge)); ok {
				if low[w] == unseen {
					push(w) // and see this edge again on return
					continue
				}
				f.edge++
				f.hasLoop = f.hasLoop || w == f.v
				low[f.v] = min(low[f.v], low[w])
				continue
			}
			if low[f.v] == f.height {
				members := stack[f.height-1:]
				found(members, f.hasLoop || len(members) > 1)
				for _, v := range members {
					low[v] = done
				}
				stack = stack[:f.height-1]
			}
			frames = frames[:len(frames)-1]
		}
	}
}
