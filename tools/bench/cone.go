//go:build linux

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/tools/internal/script"
)

// A cone is the natural solutions of n rows (a, b), each saying a·x ≤ b, in n ≤ 3 variables.
type cone [][]int64

// wideCone bounds the sum of the other variables by about k times each variable.
func wideCone(n, k int) cone {
	c := make(cone, n)
	for i := range c {
		c[i] = slices.Repeat([]int64{1}, n+1)
		c[i][i] = -int64(k + i)
	}
	return c
}

func (c cone) formula() string {
	names := []string{"x1", "x2", "x3"}[:len(c)]
	tuple := strings.Join(names, ", ")
	text := fmt.Sprintf("{ [%s] : %s >= 0", tuple, tuple)
	for _, row := range c {
		text += fmt.Sprintf(" and %s <= %d", linear.Sum(exact.NewVec(row...), names, ""), row[len(c)])
	}
	return text + " }"
}

// writeWalnut writes the automaton that reads the lowest bits first. A state is
// the bounds on what is still to be read: with x = d + 2x', a·x ≤ b says that
// a·x' ≤ ⌊(b - a·d) / 2⌋. It accepts if x' = 0 meets them all.
func (c cone) writeWalnut(w io.Writer) {
	type bounds [3]int32
	n := len(c)
	letters, used := make([]string, 1<<n), make([]bounds, 1<<n)
	for d := range letters {
		for j := range n {
			bit := int64(d >> j & 1)
			letters[d] += fmt.Sprint(bit, " ")
			for i, row := range c {
				used[d][i] += int32(bit * row[j])
			}
		}
		letters[d] += "-> "
	}
	var start bounds
	for i, row := range c {
		start[i] = int32(row[n])
	}

	out := bufio.NewWriter(w)
	fmt.Fprintln(out, strings.TrimSpace(strings.Repeat("lsd_2 ", n)))
	states, number := []bounds{start}, map[bounds]int32{start: 0}
	for q := 0; q < len(states); q++ {
		state, accepts := states[q], 0
		if min(state[0], state[1], state[2]) >= 0 {
			accepts = 1
		}
		fmt.Fprintf(out, "\n%d %d\n", q, accepts)
		for d, letter := range letters {
			var next bounds
			for i := range next {
				next[i] = (state[i] - used[d][i]) >> 1
			}
			to, seen := number[next]
			if !seen {
				to = int32(len(states))
				states, number[next] = append(states, next), to
			}
			line := strconv.AppendInt(append(out.AvailableBuffer(), letter...), int64(to), 10)
			script.Must(out.Write(append(line, '\n')))
		}
	}
	script.Check(out.Flush())
}

// save writes the automaton to a file that appears only once it is whole.
func (c cone) save(path string) {
	script.Check(os.MkdirAll(filepath.Dir(path), 0o755))
	f := script.Must(os.Create(path + ".part"))
	c.writeWalnut(f)
	script.Check(f.Close())
	script.Check(os.Rename(f.Name(), path))
}

// walnutStates counts the states of a Walnut file that has one blank line before each.
func walnutStates(path string) (states float64) {
	f := script.Must(os.Open(path))
	defer f.Close()
	lines := bufio.NewScanner(f)
	for lines.Scan() {
		if len(lines.Bytes()) == 0 {
			states++
		}
	}
	script.Check(lines.Err())
	return states
}
