package plot

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

const (
	longestName = 20 // characters of coordinates that may stand beside a vertex
	mostNames   = 16 // vertices that may have their coordinates beside them
	mostLetters = 26
	mostInKey   = 32 // vertices
)

// A spot is one or more vertices that are too close to label apart.
type spot struct {
	at    vector
	names []string
}

// spots names vertices by so many coordinates, and groups them by where they are drawn.
func spots(vertices [][]exact.Rat, dim int, locate func([]exact.Rat) vector) (spots []spot) {
	for _, v := range vertices {
		numbers := lists.Map(v[:dim], func(c exact.Rat) string { return abridged(c.String()) })
		name, at := strings.Join(numbers, ", "), locate(v)
		if dim > 1 {
			name = "(" + name + ")"
		}
		i := slices.IndexFunc(spots, func(s spot) bool { return s.at.sub(at).length() < 1.5*vertexSize.Points() })
		if i < 0 {
			spots = append(spots, spot{at: at, names: []string{name}})
		} else {
			spots[i].names = append(spots[i].names, name)
		}
	}
	return spots
}

// isLong reports whether the coordinates of a spot may not stand beside it.
func (s spot) isLong() bool { return len(s.names) > 1 || len(s.names[0]) > longestName }

// addLabels labels evenly spaced vertices, no more than there are letters. Where coordinates do not
// fit, the label is a letter, and in space all are then. It returns the key to the letters, and a note on the rest.
func (s *scene) addLabels() (key, notes []string) {
	all := spots(s.hull.vertices, s.dim, s.cage.locate)
	mayName := len(all) <= mostNames
	if s.dim == space {
		mayName = mayName && !slices.ContainsFunc(all, spot.isLong)
		s.vertices = lists.Map(all, func(x spot) vg.Point { return s.cage.project(x.at) })
	}
	named, listed := 0, 0 // vertices, beside themselves and in the key
	for group := range slices.Chunk(all, (len(all)-1)/mostLetters+1) {
		names, at := group[0].names, s.cage.project(group[0].at)
		switch letter := string(rune('A' + len(key))); {
		case mayName && !group[0].isLong() && s.label(at, names[0]):
			named++
		case s.label(at, letter):
			names = names[:min(len(names), max(mostInKey-listed, 1))]
			key = append(key, letter+": "+strings.Join(names, ", "))
			listed += len(names)
		}
	}
	if left := len(s.hull.vertices) - named - listed; left > 0 {
		notes = append(notes, fmt.Sprintf("Vertices without a label: %d. The hull command prints them all.", left))
	}
	return key, notes
}
