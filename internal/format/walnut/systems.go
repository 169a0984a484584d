package walnut

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

const basesFolder = "Custom Bases"

// customBases returns the folder of number systems of the Walnut installation that a file lies in, or "".
func customBases(path string) string {
	const deepest = 4 // folders up: Walnut keeps some results three below its own
	folder, err := filepath.Abs(path)
	for depth := 0; err == nil && depth < deepest; depth++ {
		folder = filepath.Dir(folder)
		if info, err := os.Stat(filepath.Join(folder, basesFolder)); err == nil && info.IsDir() {
			return filepath.Join(folder, basesFolder)
		}
	}
	return ""
}

// A catalog finds number systems by their names, which have no msd_ or lsd_.
type catalog struct {
	*source.Request
	definitions []definition // plain alphabets are in the first
	found       map[string]*numeration.System
}

// plain returns the full name of the system for the plain alphabets among some tracks: that of the
// first definition, or else the base, or "". It has the digit order of the others unless it states one.
func (c *catalog) plain(tracks []track, base int) string {
	name := strconv.Itoa(base)
	if c.definitions != nil {
		name = c.definitions[0].written
	} else if base == 0 {
		return ""
	}
	if other := firstSystem(tracks); other != "" && fullName(name) == "msd_"+name {
		return other[:len("msd_")] + name
	}
	return fullName(name)
}

// used returns the lines of the definitions that bear on some tracks.
func (c *catalog) used(tracks []track) (lines []string) {
	for i, d := range c.definitions {
		bearsOn := func(t track) bool {
			if t.isPlain() {
				return i == 0 || d.body != "" && d.name == c.definitions[0].name
			}
			fitsOrder := d.body != "" || d.written == d.name || fullName(d.written) == t.name
			return t.name[len("msd_"):] == d.name && fitsOrder
		}
		if slices.ContainsFunc(tracks, bearsOn) {
			lines = append(lines, d.line)
		}
	}
	return lines
}

// find returns the system with a name, or nil if there is none.
func (c *catalog) find(name string) *numeration.System {
	if c.found[name] == nil {
		c.found[name] = c.define(name)
	}
	return c.found[name]
}

func (c *catalog) define(name string) *numeration.System {
	switch base, isBase := parseSystem("msd_" + name); {
	case isBase && base.base > limit.Base:
		source.Must(limit.Exceeded("digits in a base", limit.Base))
	case isBase && base.code.Negative:
		return numeration.Base(-int(base.base))
	case isBase:
		return numeration.Base(int(base.base))
	}
	known := numeration.Known(name)
	switch body := bodyOf(c.definitions, name); {
	case strings.HasPrefix(body, "["):
		return ostrowski(name, body)
	case body != "":
		return c.fromFile(name, body)
	case known != nil && known.Negative: // no count of its words gives its weights
		return known
	}
	folder := c.CustomBases
	if c.LooksAround {
		folder = customBases(c.Name)
	}
	for _, order := range []string{"msd_", "lsd_"} {
		if path := filepath.Join(folder, order+name+extension); folder != "" && exists(path) {
			return c.fromFile(name, path)
		}
	}
	return known
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, fs.ErrNotExist)
}

// fromFile returns the system whose valid words a file has, and tests it on the adder beside that, if there is one.
func (c *catalog) fromFile(name, path string) *numeration.System {
	s, err := numeration.FromWords(c.Meter, name, numeration.NewTable(c.Meter, c.load(path, 1)))
	source.Must(err)
	adderPath := strings.TrimSuffix(path, extension) + "_addition" + extension
	if !exists(adderPath) {
		return s
	}
	adder := c.load(adderPath, 3)
	const tried = 40
	for x := range tried {
		for y := range tried {
			if !adds(adder, s, x*x, y) {
				source.Failf(source.Start, "%s does not add %d and %d under the weights %v that its valid words suggest",
					adderPath, x*x, y, s.Weights(6)[:6])
			}
		}
	}
	return s
}

// adds reports whether an adder accepts the words of two numbers and their sum, with a leading zero.
func adds(adder *numeration.Automaton, s *numeration.System, x, y int) bool {
	word := make([][]int32, 1+len(s.Greedy(exact.NewInt(x+y), 0)))
	for _, v := range []int{x, y, x + y} {
		for i, digit := range s.Greedy(exact.NewInt(v), len(word)) {
			word[i] = append(word[i], digit)
		}
	}
	return adder.Accepts(word)
}

// load returns an automaton over so many plain alphabets, most significant digit first.
// The name of its file says its own order.
func (c *catalog) load(path string, tracks int) *numeration.Automaton {
	f, err := os.Open(path)
	source.Must(err)
	defer f.Close()
	a, err := source.Catch(path, func() *numeration.Automaton {
		p := newParser(c.Meter, source.Decode(f), nil)
		p.header()
		isAmiss := func(t track) bool { return !t.isPlain() || !t.fitsSomeBase() }
		if len(p.tracks) != tracks || slices.ContainsFunc(p.tracks, isAmiss) {
			p.Failf(0, "expected the header %s", strings.TrimSpace(strings.Repeat("{0, 1, …} ", tracks)))
		}
		return p.rows()
	})
	if err != nil {
		source.Failf(source.Start, "%v", err) // its position is not one in the input
	}
	if strings.HasPrefix(filepath.Base(path), "lsd_") {
		a = a.Mirror()
	}
	return a
}
