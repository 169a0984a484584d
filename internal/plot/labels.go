package plot

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/number/exact"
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
		var numbers []string
		for _, c := range v[:dim] {
			numbers = append(numbers, abridged(c.String()))
		}
		name, at := strings.Join(numbers, ", "), locate(v)
		if dim > 1 {
			name = "(" + name + ")"
		}
		i := slices.IndexFunc(spots, func(s spot) bool { return s.at.sub(at).length() < 1.5*vertexSize.Points() })
		if i < 0 {
			i, spots = len(spots), append(spots, spot{at: at})
		}
		spots[i].names = append(spots[i].names, name)
	}
	return spots
}

// isShort reports whether the coordinates of a spot may stand beside it.
func (s spot) isShort() bool { return len(s.names) == 1 && len(s.names[0]) <= longestName }

// sample returns evenly spaced spots, no more than there are letters.
func sample(all []spot) (some []spot) {
	for group := range slices.Chunk(all, (len(all)-1)/mostLetters+1) {
		some = append(some, group[0])
	}
	return some
}

// A key tells which vertices the letters stand for.
type key struct {
	lines  []string
	listed int // vertices in the lines
	left   int // vertices that are named nowhere
}

// letter returns the one that add gives next.
func (k *key) letter() string { return string(rune('A' + len(k.lines))) }

func (k *key) add(s spot) {
	shown := s.names[:min(len(s.names), max(mostInKey-k.listed, 1))]
	k.lines = append(k.lines, k.letter()+": "+strings.Join(shown, ", "))
	k.left, k.listed = k.left-len(shown), k.listed+len(shown)
}

// notes returns the count of the vertices that are left without a label, if there are any.
func (k *key) notes() []string {
	if k.left == 0 {
		return nil
	}
	return []string{fmt.Sprintf("Vertices without a label: %d. The hull command prints them all.", k.left)}
}
