package lash

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/aut"
	"github.com/autohull/autohull/internal/testkit/auttest"
)

var read = auttest.Reader(Read)

// A sample describes a file in base 3.
type sample struct {
	object, acceptance byte
	dim, width, states int
	marked             []int
	edges              []edge // state 0 is initial
	trailer            string
}

type edge struct {
	from  int
	label string // digits, with 3 for the separator
	to    int
}

func (s sample) String() string {
	var text strings.Builder
	e := &encoder{Writer: bufio.NewWriter(&text)}
	e.bytes(s.object, 0x10, 0, byte(s.dim), 1, 3, 0xFF, 0x20, 0, 0x10, 0x10, 0)
	if s.object == rvaObject {
		e.bytes(1, 1, s.acceptance)
	} else {
		e.bytes(0)
	}
	e.bytes(2, byte(8*s.width), 3)
	e.number(s.states)
	e.bytes(0xFF, 0x20)
	e.list(0, []int{0})
	e.list(1, s.marked)
	e.bytes(2, 1)
	for _, edge := range s.edges {
		for _, n := range []int{edge.from, 1, edge.to, len(edge.label) / s.width} {
			e.number(n)
		}
		for _, digit := range []byte(edge.label) {
			e.bytes(digit - '0')
		}
	}
	e.bytes(0, 0, 0xFF, 0xFF, 0xFF, 0xFF, 0x30)
	e.Flush()
	return text.String() + s.trailer + "\xFF\xFF"
}

const (
	serialMSD, serialLSD = "\x00\x00\x01\xFF", "\x00\x00\xFF"
	tuplesMSD, tuplesLSD = "\x00\x01\xFF", ""
)

func ndd(dim, width int, trailer string, edges ...edge) string {
	return sample{nddObject, 0, dim, width, 301, []int{300}, edges, trailer}.String()
}

func rva(acceptance byte, marked []int, edges ...edge) string {
	return sample{rvaObject, acceptance, 1, 1, 9, marked, edges, serialLSD}.String()
}

// alternate has the fractions 1 1 1 … and 0 2 0 2 …, the second by way of state 3.
var alternate = []edge{{0, "03", 1}, {1, "1", 1}, {0, "03", 2}, {2, "0", 3}, {3, "2", 2}}

var good = []struct{ input, members string }{
	{ndd(1, 1, serialMSD), ""},
	{ndd(2, 1, serialMSD, edge{0, "0212", 300}), "(1,-1)"},
	{ndd(2, 2, tuplesMSD, edge{0, "0212", 300}), "(1,-1)"},
	{ndd(2, 1, serialLSD, edge{0, "1202", 300}), "(1,-1)"},
	{ndd(2, 2, tuplesLSD, edge{0, "1202", 300}), "(1,-1)"},
	{ndd(1, 1, serialMSD, edge{0, "", 1}, edge{1, "", 0}, edge{1, "02", 2}, edge{2, "", 3}, edge{3, "", 300}), "(2)"},
	{ndd(0, 1, serialMSD, edge{0, "", 300}), "()"},
	{ndd(0, 1, serialMSD), ""},
	{rva(weak, []int{0, 1}, alternate...), "(1/2)"},
	{rva(buchi, []int{3}, alternate...), "(1/4)"},
	{rva(coBuchi, []int{3}, alternate...), "(1/2)"},
	{rva(buchi, []int{2}, edge{0, "03", 1}, edge{1, "", 2}, edge{2, "", 3}, edge{3, "1", 1}), "(1/2)"},
	{rva(coBuchi, []int{2}, edge{0, "03", 1}, edge{1, "", 2}, edge{2, "", 3}, edge{3, "1", 1}), ""},
	{rva(buchi, []int{2}, edge{0, "03", 1}, edge{1, "", 2}, edge{2, "", 2}, edge{1, "1", 1}), ""},
	{sample{rvaObject, weak, 2, 2, 2, []int{1}, []edge{{0, "2033", 1}, {1, "01", 1}}, ""}.String(), "(-1,1/2)"},
	{"\x30\x10\x00\x00\x01\x03\x02\x01\xFF\xFF", "()"},
}

func TestRead(t *testing.T) {
	for _, c := range good {
		if got := auttest.Members(read.Must(t, c.input), 2); got != c.members || !Sniff([]byte(c.input)) {
			t.Errorf("% X has the members %s, want %s", c.input, got, c.members)
		}
		read.SurvivesCuts(t, c.input+"ignored")
	}
	a := read.Must(t, ndd(3, 1, serialMSD+"\x01\xFE\x01\xFF\x02x1\x02x1"))
	if want := []string{"x1_1", "x1", "x3"}; !slices.Equal(a.Names, want) {
		t.Errorf("the names are %q, want %q", a.Names, want)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range [][3]string{
		{"", "1:1", "ends too early"},
		{"\x10\x10", "1:1", "bare"},
		{"text", "1:1", "no LASH file"},
		{"\x20\x10\x00\xFF\x03\x00\x00\x01", "1:8", "limit"},
		{"\x20\x10\x00\xFF\x05", "1:5", "5 bytes"},
		{"\x20\x10\x01\x01", "1:4", "base is 1"},
		{"\x20\x10\x01\x02\x01", "1:5", "repeated"},
		{"\x20\x10\x01\x02\xFF", "1:5", "missing"},
		{ndd(1, 1, "") + ndd(1, 1, ""), "1:44", "a second"},
		{ndd(3, 2, ""), "1:15", "16 bits"},
		{rva(3, nil), "1:15", "acceptance"},
		{ndd(2, 1, tuplesMSD), "1:45", "serial flag"},
		{ndd(1, 1, "", edge{0, "3", 0}), "1:38", "3 is no digit"},
		{ndd(1, 1, "", edge{0, "0", 301}), "1:39", "state 301"},
		{sample{nddObject, 0, 1, 1, 2e8, []int{2e8 - 1}, nil, ""}.String(), "1:40", "cannot describe"},
		{rva(weak, []int{1}, edge{0, "13", 1}, edge{1, "0", 1}), "1:10", "sign digit"},
		{sample{rvaObject, weak, 2, 2, 1, nil, []edge{{0, "03", 0}}, ""}.String(), "1:34", "mixes"},
	} {
		read.Refuses(t, c[0], c[1], c[2])
	}
}

func written(t *testing.T, a *automaton.Automaton) string {
	t.Helper()
	var text strings.Builder
	if err := Write(&text, a); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestWrite(t *testing.T) {
	for _, c := range []struct{ body, has string }{
		{"variables x1; integer x1; buchi f; s 0 t; t * i; i 0 i; i 2 j; j * f; f 0 f",
			"20 10 00 01 01 03 FF 20 00 10 10 00 00 02 08 03 03 FF 20 00 01 00 01 01 02 02 01 " +
				"00 01 01 01 00 01 02 01 01 00 02 01 02 00 00 FF 30 00 00 02 03 FF FF FF FF FF 30 00 00 01 FF FF FF"},
		{"variables a b; integer a b; buchi f; s 2 t; t 0 u; u * i; i 1 j; j 2 i; i * f; f 0 f", "01 01 61 01 62 FF FF"},
		{"variables x; buchi f; s 2 t; t * i; i * f; f 1 f", "10 10 00 01 01 02 02 08"},
		{"variables x; buchi g; s 0 t; t * i; i * f; f 0 f; f 0 g; g 1 f", "10 10 00 01 01 00 02 08"},
		{"variables x; buchi", "03 00 FF 20 00 00 01 00 02 01 00 00 FF"},
		{"variables; buchi f; s * i; i * f; f 0 f", "20 10 00 00"},
		{"variables; buchi", "20 10 00 00"},
	} {
		a := auttest.Reader(aut.Read).Must(t, strings.ReplaceAll("arithmetic-automaton 1; base 3; initial s; "+c.body, "; ", "\n"))
		text := written(t, a)
		back := read.Must(t, text)
		if !strings.Contains(fmt.Sprintf("% X", text), c.has) || auttest.Members(back, 2) != auttest.Members(a, 2) ||
			!slices.Equal(back.Names, a.Names) || !slices.Equal(back.Sorts, a.Sorts) {
			t.Errorf("%s is written as % X", c.body, text)
		}
	}
	if Write(io.Discard, automaton.Named(automaton.Constant(256, true), automaton.Integer)) == nil {
		t.Error("base 256 is written")
	}
}

func TestSniff(t *testing.T) {
	for _, head := range auttest.Foreign {
		if Sniff([]byte(head)) {
			t.Errorf("%q is claimed", head)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range good {
		f.Add(c.input)
	}
	f.Fuzz(read.Survives)
}

func BenchmarkRead(b *testing.B) {
	read.Benchmark(b, func(states int) string {
		s := sample{nddObject, 0, 1, 1, states, []int{0}, nil, serialMSD}
		for i := range 3 * states {
			s.edges = append(s.edges, edge{i / 3, fmt.Sprint(i % 3), i % states})
		}
		return s.String()
	})
}
