package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Claim says that a set is empty, or else that some rows hold on it and it has certain generators.
type Claim struct {
	IsEmpty bool
	Rows    []Row
	isMet   func(m *limit.Meter, found []Generator) error
}

// Empty claims that a set is.
var Empty = Claim{IsEmpty: true}

// Member claims that a member starts with some coordinates.
func Member(point []exact.Rat) Claim {
	return Claim{isMet: func(_ *limit.Meter, found []Generator) error {
		if !slices.ContainsFunc(found, func(g Generator) bool { return g.IsMember && g.startsAt(point) }) {
			return errors.New("its witness is not shown to be a member")
		}
		return nil
	}}
}

// startsAt reports whether g is a point whose first coordinates are the given ones.
func (g Generator) startsAt(point []exact.Rat) bool {
	return !g.Last().IsZero() && slices.EqualFunc(g.Coordinates()[:len(point)], point, isEqual)
}

func isEqual(x, y exact.Rat) bool { return x.Cmp(y) == 0 }

// Hull claims the closed convex hull S of a set that has some names.
//
// Let H be the polyhedron of its constraints, V that of its generators, and W that of the generators of the proof. The
// rows show S ⊆ H, the proof W ⊆ S, and conversion H = V and H = W. So all four are equal.
func Hull(m *limit.Meter, names []string, h *hulljson.Hull) (c Claim, err error) {
	if !slices.Equal(h.Variables, InJSON(names)) {
		return c, fmt.Errorf("it is about the variables %.200q, and the input has %q", h.Variables, names)
	}
	var constraints, generators []exact.Vec
	// add reads a row, and for an equality or a line its negation too.
	add := func(to *[]exact.Vec, numbers []string, last string, sign int, isTwoWay bool) {
		row, failure := clausal.Numbers(m, append(slices.Clip(numbers), last))
		if len(numbers) != len(names) {
			failure = fmt.Errorf("has a row that is not %d numbers", len(names))
		}
		if err = cmp.Or(err, failure); err != nil {
			return
		}
		row[len(names)] = row[len(names)].Mul(exact.NewRat(sign))
		if *to = append(*to, exact.Integral(row)); isTwoWay {
			*to = append(*to, exact.Integral(row).Neg())
		}
	}
	for i, row := range slices.Concat(h.Equalities, h.Inequalities) {
		add(&constraints, row.Coefficients, row.Bound, -1, i < len(h.Equalities))
	}
	for i, direction := range slices.Concat(h.Lines, h.Rays) {
		add(&generators, direction, "0", 1, i < len(h.Lines))
	}
	for _, vertex := range h.Vertices {
		add(&generators, vertex, "1", 1, false)
	}
	switch {
	case err != nil:
		return c, fmt.Errorf("its hull %w", err)
	case h.Empty != (len(h.Vertices) == 0) || h.Empty && len(constraints)+len(generators) > 0:
		return c, errNotEmpty
	case h.Dimension != "" && h.Dimension != strconv.Itoa(rank(m, generators)-1):
		return c, errors.New("its hull has another dimension than it says")
	case h.Empty:
		return Empty, nil
	}
	c.Rows = lists.Map(constraints, func(row exact.Vec) Row { return Row{Vec: row} })
	constraints = slices.Insert(constraints, 2*len(h.Equalities), exact.Unit(len(names)+1, len(names)).Neg())
	c.isMet = func(m *limit.Meter, found []Generator) error {
		reached := lists.Map(found, func(g Generator) exact.Vec { return g.Vec })
		key := func(g exact.Vec) string { return g.Primitive().Key() }
		isReached := lists.Set(lists.Map(reached, key))
		isMissed := func(g exact.Vec) bool { return !isReached[key(g)] }
		switch {
		case !arePolar(m, len(names)+1, constraints, generators):
			return errors.New("the generators and the constraints describe different polyhedra")
		case slices.ContainsFunc(generators, isMissed) && !arePolar(m, len(names)+1, constraints, reached):
			return errors.New("the proof does not reach all of the polyhedron that the constraints describe")
		}
		return nil
	}
	return c, nil
}

// asInJSON returns a name as JSON holds it, with U+FFFD for each byte that is not UTF-8.
func asInJSON(name string) string { return string([]rune(name)) }

// InJSON returns some names as JSON holds them.
func InJSON(names []string) []string { return append([]string{}, lists.Map(names, asInJSON)...) }
