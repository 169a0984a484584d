// Package walnut reads and writes the automata of the Walnut theorem prover, and
// writes the command with which Walnut proves a hull.
//
// A file is a header with one number system for each track, and then each state
// with its output and its transitions. The set holds the vectors that at least
// one accepted word encodes.
package walnut

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// Options say what a file leaves open.
type Options struct {
	Base   int    // of plain alphabets, or 0 to refuse them
	Output *int64 // the output of the accepting states, or nil for any but 0
	// Systems has a line for each number system that the user gives: NAME=[0;2,(1,2)], NAME=[0 2] [1 2],
	// NAME=FILE, or just the name of a known one. Plain alphabets are in the first.
	Systems string
	// CustomBases returns the folder of Walnut's own definitions, or "". It may be nil.
	CustomBases func() string
}

// A File has an automaton in one base, or else one in number systems, and what a command for Walnut must know.
type File struct {
	Automaton *automaton.Automaton
	Numerals  *numeration.Automaton

	System     string // the full name of the number system of the first track, such as msd_2
	HasLetters bool   // some output is neither 0 nor 1
	Partial    bool   // some alphabet lacks a digit, so Walnut cannot compare its track with a number

	UsesBase    bool     // Options.Base says how some track is read
	UsedSystems []string // the lines of Options.Systems that do
}

// Read returns the automaton of a text. The files `true` and `false` have dimension 0.
func Read(m *limit.Meter, r io.Reader, options Options) (*File, error) {
	s := scanner{meter: m, in: bufio.NewReaderSize(r, 1<<16)}
	definitions, err := parseDefinitions(options.Systems)
	if err != nil {
		return nil, err
	}
	if err := s.begin(); err != nil {
		return nil, err
	}
	if text := string(bytes.TrimSpace(s.line)); text == "true" || text == "false" {
		if err := s.next(); err == nil {
			return nil, s.errorf(s.i, "nothing may follow `%s`; remove this line", text)
		} else if !errors.Is(err, io.EOF) {
			return nil, err
		}
		return &File{Automaton: automaton.Named(automaton.Constant(2, text == "true"), automaton.Natural), System: "msd_2"}, nil
	}
	tracks, err := s.header()
	if err != nil {
		return nil, err
	}
	c := &catalog{m, definitions, options.CustomBases, map[string]*numeration.System{}}
	file, err := readTracks(s, tracks, c, options)
	if err != nil {
		return nil, err
	}
	file.UsesBase = definitions == nil && slices.ContainsFunc(tracks, track.isPlain)
	file.UsedSystems = c.used(tracks)
	return file, nil
}

// readTracks reads what follows the header.
func readTracks(s scanner, tracks []track, c *catalog, options Options) (*File, error) {
	plain := c.plain(tracks, options.Base)
	if c.first() == "" && isInOneBase(tracks, "") {
		return readInBase(s, tracks, system{base: int64(options.Base)}, options.Output)
	}
	if given, _ := parseSystem(cmp.Or(plain, "msd_2")); isInOneBase(tracks, plain) {
		return readInBase(s, tracks, given, options.Output)
	}
	systems, err := s.numerals(tracks, plain, c)
	if err != nil {
		return nil, err
	}
	a, p, err := readRows(s, tracks, options.Output)
	if err != nil {
		return nil, err
	}
	a.Tracks = systems
	partial := !slices.EqualFunc(tracks, systems, func(t track, s numeration.Track) bool { return t.digits[0] == automaton.Span{High: s.Highest} })
	return &File{Numerals: a, System: systems[0].String(), HasLetters: p.hasLetters, Partial: partial}, nil
}

// begin goes to the first line.
func (s *scanner) begin() error {
	err := s.next()
	if errors.Is(err, io.EOF) {
		return source.Errorf(source.Position{Line: 1, Column: 1}, "the file is empty; expected Walnut's header, such as msd_2")
	}
	return err
}

// readInBase reads what follows a header that names at most one base. plain is that of plain alphabets, if there is one.
func readInBase(s scanner, tracks []track, plain system, output *int64) (*File, error) {
	numbers, err := s.resolve(tracks, plain)
	if err != nil {
		return nil, err
	}
	p := newParser(s, tracks, numbers.base, output)
	if err := p.parse(); err != nil {
		return nil, err
	}
	all := automaton.Span{High: int32(numbers.base - 1)}
	partial := slices.ContainsFunc(tracks, func(t track) bool { return t.digits[0] != all })
	a := p.builder.Finite(numbers.code)
	return &File{Automaton: a, System: numbers.String(), HasLetters: p.hasLetters, Partial: partial}, nil
}

var (
	truthLine      = source.Pattern(`^(true|false)$`)
	headerLine     = source.Pattern(`^(\w|\s|\{[-+,\d\s]+\})+$`)
	systemsLine    = source.Pattern(`^([ml]sd_\w+\s*)+$`)
	namedTrack     = source.Pattern(`\b[ml]sd|\{`)
	stateLine      = source.Pattern(`^\d+(\s+[-+]?\s*\d+)?$`)
	transitionLine = source.Pattern(`^[-+*\d\s]+->`)
)

// Sniff reports whether a text that starts with head is a Walnut automaton, in
// any number system, or a transducer. A header of bare words such as `2 2` might
// start other formats, so it counts only once a transition follows.
func Sniff(head []byte) bool {
	var header []byte
	states := 0
	for line := range bytes.Lines(head) {
		line = bytes.TrimSpace(line)
		switch {
		case len(line) == 0 || line[0] == '#':
		case header == nil:
			header = line
			if !headerLine().Match(header) {
				return false
			}
		case stateLine().Match(line):
			states++
		case transitionLine().Match(line):
			return states > 0 || namedTrack().Match(header)
		default:
			return states > 0 && namedTrack().Match(header)
		}
	}
	return truthLine().Match(header) || systemsLine().Match(header) || states > 0 && namedTrack().Match(header)
}
