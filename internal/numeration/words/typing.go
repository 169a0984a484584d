package words

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/numeration"
)

// A typing gives each variable of a formula its number system. Of systems that are the same, it uses the first.
type typing struct {
	systems []*numeration.System // all that occur, the usual one first
	of      map[*formula.Var]*numeration.System
}

// newTyping returns the systems that automata give their variables, and atoms pass on to others. The
// error says why the formula has no graph.
func newTyping(f *formula.Formula, vars []*formula.Var, usual *numeration.System) (t typing, err error) {
	t = typing{[]*numeration.System{usual}, map[*formula.Var]*numeration.System{}}
	var atoms []*formula.Formula
	isReal := func(v *formula.Var) bool { return v.Real }
	f.Walk(func(g *formula.Formula) bool {
		node, kept := loaded(g)
		switch {
		case err != nil:
		case slices.ContainsFunc(g.Vars, isReal) || g == f && slices.ContainsFunc(vars, isReal):
			err = fmt.Errorf("real variables do not apply to a set in the number system %s", usual.Name)
		case node != nil:
			err = t.addAutomaton(node, kept)
		case g.Kind == formula.Member:
			err = fmt.Errorf("automata in base %d and in the number system %s cannot be combined", g.Graph.Base, usual.Name)
		case g.ReadsDigits():
			err = errors.New("power and digit do not apply to a set in the number system " + usual.Name)
		case g.IsLinear():
			atoms = append(atoms, g)
		}
		return node == nil
	})
	for known := -1; err == nil && len(t.of) > known; {
		known = len(t.of)
		for _, atom := range atoms {
			if i := slices.IndexFunc(atom.Free(), func(v *formula.Var) bool { return t.of[v] != nil }); i >= 0 && err == nil {
				err = t.assign(t.of[atom.Free()[i]], atom.Free()...)
			}
		}
	}
	return t, err
}

func (t *typing) addAutomaton(node *formula.Formula, kept []*formula.Var) error {
	tracks := node.Numerals.Tracks
	for i, track := range tracks {
		if !slices.Contains(t.systems, track.System) {
			t.systems = append(t.systems, track.System)
		}
		if !slices.Contains(kept, node.Vars[i]) {
			continue
		}
		if first := tracks[slices.Index(node.Vars, kept[0])]; first.LeastFirst != track.LeastFirst {
			return fmt.Errorf("tracks in %v and in %v cannot be used together, as their values would depend on the padding; "+
				"keep those of one digit order with --onto", first, track)
		}
		if err := t.assign(t.systems[slices.IndexFunc(t.systems, track.Same)], node.Vars[i]); err != nil {
			return err
		}
	}
	return nil
}

func (t *typing) assign(s *numeration.System, vars ...*formula.Var) error {
	for _, v := range vars {
		if own := t.of[v]; own != nil && own != s {
			return fmt.Errorf("variables in the number systems %s and %s cannot be compared, as no automaton does that",
				own.Name, s.Name)
		}
		t.of[v] = s
	}
	return nil
}

func (t *typing) systemOf(v *formula.Var) *numeration.System { return cmp.Or(t.of[v], t.systems[0]) }

// clock returns a clock that counts the digits of every constant of f. At a periodic level a comparison has
// as many states as the lowest weight there goes into its constant, and below that a few for each level.
func (t *typing) clock(f *formula.Formula) numeration.Clock {
	c := numeration.Common(t.systems...)
	f.Walk(func(g *formula.Formula) bool {
		if g.Kind == formula.Compare {
			c.Preperiod = max(c.Preperiod, t.systemOf(g.Free()[0]).Length(g.Bound.Floor()))
		}
		return true
	})
	return c
}
