package plot

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func TestClip(t *testing.T) {
	type counts struct{ faces, cuts, edges, arrows, vertices int }
	for condition, want := range map[string]counts{
		"false":                             {},
		"x > 9":                             {},
		"x = y = z = 1":                     {vertices: 1},
		"0 <= x = y = z <= 1":               {edges: 1, vertices: 2},
		"0 <= x = y = z":                    {edges: 1, arrows: 1, vertices: 1},
		"x = y = z":                         {edges: 1, arrows: 2},
		"x, y, z >= 0 and x + y + z = 2":    {faces: 1, edges: 3, vertices: 3},
		"z = 0 and x >= 0":                  {faces: 1, edges: 1, arrows: 3},
		"0 <= x, y, z <= 1":                 {faces: 6, edges: 12, vertices: 8},
		"-4 <= x, y, z <= 4":                {faces: 6, edges: 12, vertices: 8},
		"-4 <= x, y <= 4 and 0 <= z <= 100": {faces: 5, cuts: 1, edges: 8, vertices: 4},
		"x, y, z >= 0":                      {faces: 3, cuts: 3, edges: 3, arrows: 3, vertices: 1},
		"x, y >= 0":                         {faces: 2, cuts: 4, edges: 1, arrows: 4},
		"true":                              {cuts: 6, arrows: 6},
	} {
		s, set := read("{ [x, y, z] : "+condition+" }", 2)
		hull := clip(s.Meter, must(s.Hull(set)), must(ParseWindow("-4:4,-4:4,-4:4")))
		got := counts{arrows: len(hull.arrows), vertices: len(hull.vertices)}
		for _, f := range hull.faces {
			if f.isCut {
				got.cuts++
			} else {
				got.faces++
			}
		}
		got.edges = len(slices.DeleteFunc(hull.edges, func(e edge) bool { return e.isCut }))
		if got != want {
			t.Errorf("%s: got %+v, want %+v", condition, got, want)
		}
	}
}

// A point of a solid is hidden exactly if a small step towards the eye leads into its interior.
func TestHiddenParts(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 60 {
		input := randomSet(r, space)
		s, set := read(input, 2)
		hull := must(s.Hull(set))
		view := around(hull, wholeAxes(s.Prepare(set)))
		rows := slices.Concat(hull.Inequalities, view.constraints())
		part := polyhedron.FromConstraints(limit.None(), space, hull.Equalities, rows)
		solid, from := clip(s.Meter, hull, view), randomViewpoint(r)
		if !solid.isFlat && len(solid.corners)-len(solid.edges)+len(solid.faces) != 2 {
			t.Fatalf("%s: Euler's formula fails", input)
		}
		c := newCamera(view, space, from)
		isHidden := func(point []exact.Rat) bool {
			nearer := exact.Homogeneous(moved(point, power(10, -60), c.sight))
			return !slices.ContainsFunc(part.Constraints(), func(row exact.Vec) bool { return row.Dot(nearer).Sign() >= 0 })
		}
		front := solid.front(c)
		for _, e := range solid.edges {
			sum := moved(solid.corners[e.ends[0]], exact.NewRat(1), solid.corners[e.ends[1]])
			middle := moved(sum, ratio(-1, 2), sum)
			if got := solid.hidesEdge(front, e); got != isHidden(middle) {
				t.Errorf("%s from %v: the edge through %v is hidden: %v", input, from, middle, got)
			}
		}
		for _, corner := range solid.corners {
			if got := solid.hidesPoint(front, corner); got != isHidden(corner) {
				t.Errorf("%s from %v: %v is hidden: %v", input, from, corner, got)
			}
		}
	}
}

func TestFormOfTheMembers(t *testing.T) {
	for input, want := range map[string]string{
		"{ [x, y, z] : false }":                                                              "0 points",
		"{ [x, y, z] : x, y, z >= 0 and x + y + z <= 3 }":                                    "20 points",
		"{ [0, 0, 0]; [10^30, 1, 2]; [5, -10^20, 7] }":                                       "3 points",
		"{ [x, y, z] : 0 <= x, y, z <= 10^9 }":                                               "full",
		"{ [x, y, z] : 0 <= x, y, z <= 99 and (x > 0 or y != 1) }":                           "cells",
		"{ [x, y, z] : 0 <= x, y, z <= 99 and (x > 0 or y > 0) }":                            "full",
		"{ [x, y, z] : exists a, b : a, b, y, z >= 0 and 1003a + 983b = x <= 10^7 - y - z }": "cells",
		"{ [real x, real y, real z] : 0 < x < y < z < 1 }":                                   "full",
		"{ [real x, real y, real z] : 0 <= x, y, z <= 1 and x != y }":                        "cells",
		"{ [n, real y, real z] : 0 <= n <= 999 and 0 < y < z < 1 }":                          "full",
		"{ [n, real y, real z] : 0 <= n <= 3 and 0 < y < z < 1 }":                            "cells",
		"{ [real x, real y, real z] : 0 <= x <= y <= 1 and z = 2x + 3y }":                    "full",
	} {
		members := picture(input).members
		got := fmt.Sprint(len(members.points), " points")
		switch {
		case members.isFull:
			got = "full"
		case members.cells != nil:
			got = "cells"
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", input, got, want)
		}
	}
}

func TestViewFromAboveIsThePlane(t *testing.T) {
	c := newCamera(must(ParseWindow("-1:1,-1:1,-1:1")), space, must(ParseViewpoint("-90,90")))
	at := c.place([]exact.Rat{exact.NewRat(1), ratio(1, 2), ratio(1, 3)})
	if at.X != longEdge/2 || at.Y != longEdge/4 {
		t.Errorf("(1, 1/2, 1/3) is placed at %v", at)
	}
	if c.facing(exact.NewVec(0, 0, 1, -1)) != 1 || c.facing(exact.NewVec(1, 0, 0, -1)) != 0 {
		t.Error("the top is not in front, or a wall is not edge on")
	}
}

func TestParseViewpoint(t *testing.T) {
	for text, want := range map[string]string{
		"": DefaultViewpoint, "−30.50, 1e2": "-30.5,100", "720,-0.25": "720,-0.25",
	} {
		if got := must(ParseViewpoint(text)).String(); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	for _, text := range []string{"30", "1,2,3", "1,", "a,1", "NaN,0", "0,inf", "1e999,0"} {
		if _, err := ParseViewpoint(text); err == nil || !strings.Contains(err.Error(), "degrees") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
