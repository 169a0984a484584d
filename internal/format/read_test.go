package format

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/autohull/autohull/internal/format/aut"
	"github.com/autohull/autohull/internal/format/lash"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/networktest"
	"github.com/autohull/autohull/internal/testkit/settest"
)

// texts holds a small file of each text format, with an é in a comment where it may have one.
var texts = map[string]string{
	"isl":  "# é\n{ [x, y] : 3x > y\n and y >= 0 }\n",
	"smt2": "; é\n(declare-const x Int)\n(assert (<= 0 x 3))\n",
	"aut": "# é\narithmetic-automaton 1\nbase 2\nvariables x\ninteger x\ninitial s\nbuchi f\n" +
		"s 0 t\nt * i\ni 0,1 i\ni * f\nf 0 f\n",
	"walnut": "# é\nmsd_2 msd_2\n\n0 1\n0 0 -> 0\n0 1 -> 1\n\n1 0\n1 0 -> 0\n1 1 -> 1\n",
	"mona": "MONA DFA\nnumber of variables: 1\nvariables: x\norders: 2\nstates: 3\ninitial: 0\nbdd nodes: 3\n" +
		"final: 0 1 -1\nbehaviour: 0 2 1\nbdd:\n -1 1 0\n -1 2 0\n 0 0 1\nend\n",
	"ine":      "* é\nH-representation\nbegin\n 2 2 integer\n 0 1\n 3 -1\nend\n",
	"normaliz": "/* é */\namb_space 2\nconstraints 1\n2 3 <= 7\n",
	"latte":    "1 3\n7 -2 -3\nnonnegative 1 2\n",
	"lp":       "\\ é\nMaximize\n gain: x + y\nSubject To\n c: 2 x + y <= 7\nGeneral\n x\nEnd\n",
	"mps":      "* é\nNAME\nROWS\n N o\n L r\nCOLUMNS\n x o 1 r 2\nRHS\n s r 7\nENDATA\n",
	"porta":    "DIM = 2\nCOMMENT é\nINEQUALITIES_SECTION\n( 1) x1 + 2x2 <= 7\nEND\n",
	"horn":     "; é\n(declare-rel p (Int))\n(declare-var x Int)\n(rule (=> (> x 0) (p x)))\n(query (p 0))\n",
	"mist":     "# é\nvars x\nrules\n x >= 1 -> x' = x - 1;\ninit x = 3\ntarget x >= 4\n",
	"fast": "// é\nmodel m {\n var x;\n states p;\n transition t := { from := p; to := p; guard := x < 3; action := x' = x + 1; };\n}\n" +
		"strategy s {\n Region init := { state = p && x = 0 };\n}\n",
	"pnml":     "<!-- é -->\n<pnml><net>\n<place id='p'/><transition id='t'/>\n<arc source='t' target='p'/></net></pnml>\n",
	"imitator": "(* é *)\nvar x : clock;\nautomaton a\nloc l: invariant x <= 1\n when x = 1 goto l;\nend\ninit := loc[a] = l;\n",
	"tchecker": "# é\nsystem:s\nevent:e\nclock:1:x\nprocess:P\nlocation:P:l{initial: : invariant: x <= 1}\nedge:P:l:l:e\n",
	"phaver":   "// é\nautomaton a\ncontr_var: x;\nloc l: while x <= 1 wait { x' == 1 };\ninitially: l & x == 0;\nend\n",
	"csv":      "é\nx;y\n1,5;2\n",
	"json":     `{"variables": ["\u00e9"],` + "\n" + `"inequalities": [{"coefficients": ["2"], "bound": "7"}]}` + "\n",
}

// samples returns a small file of every format.
func samples(t testing.TB) map[string]string {
	t.Helper()
	in, err := load("-", texts["aut"], Options{})
	if err != nil {
		t.Fatal(err)
	}
	var file strings.Builder
	if err := lash.Write(&file, in.Set.Automaton); err != nil {
		t.Fatal(err)
	}
	all := map[string]string{"lash": file.String()}
	for name, text := range texts {
		all[name] = text
	}
	return all
}

func load(name, content string, o Options) (*Input, error) {
	return Read(limit.None(), name, strings.NewReader(content), o)
}

// describe prints the format and the set or the model of an input, or its error.
func describe(in *Input, err error) string {
	switch {
	case err != nil:
		return "error " + err.Error()
	case in.Network != nil:
		return in.Format + " " + networktest.Show(in.Network)
	case in.Model != nil:
		text := fmt.Sprint(strings.Replace(in.Format, "smt2", "horn", 1), " ", in.Model.Locations) // a script may be told to be either
		for _, r := range in.Model.Rules {
			text += fmt.Sprintln(r.Name, r.From, r.To, settest.Show(r.Relation))
		}
		return text
	case in.Set.Automaton == nil:
		return in.Format + " " + settest.Show(in.Set)
	}
	var text strings.Builder
	if err := aut.Write(&text, in.Set.Automaton); err != nil {
		return "error " + err.Error()
	}
	return in.Format + " " + text.String()
}

func gzipped(content string) string {
	var packed strings.Builder
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = io.WriteString(w, content)
	_ = w.Close()
	return packed.String()
}

func wide(order binary.AppendByteOrder, text string) string {
	var raw []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		raw = order.AppendUint16(raw, unit)
	}
	return string(raw)
}

// forms returns the ways in which a file may be stored.
func forms(format, text string) map[string]string {
	all := map[string]string{"plain": text, "gzip": gzipped(text), "gzip in two": gzipped(text[:9]) + gzipped(text[9:])}
	if format == "lash" {
		return all
	}
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	all["BOM"] = "\ufeff" + text
	all["UTF-16BE"] = wide(binary.BigEndian, "\ufeff"+text)
	all["UTF-16LE"] = wide(binary.LittleEndian, "\ufeff"+crlf)
	all["Latin-1"] = strings.ReplaceAll(text, "é", "\xe9")
	all["CRLF"] = crlf
	all["CR"] = strings.ReplaceAll(text, "\n", "\r")
	all["tabs"] = strings.ReplaceAll(text, " ", "\t")
	all["blank lines"] = "\n" + strings.ReplaceAll(text, "\n", " \n\n")
	all["no final newline"] = strings.TrimSuffix(text, "\n")
	return all
}

func TestEveryFormReadsAlike(t *testing.T) {
	files := samples(t)
	for _, format := range Names(Inputs) {
		want := describe(load("-", files[format], Options{Format: format}))
		if !strings.HasPrefix(want, format+" ") {
			t.Fatalf("%s: %s", format, want)
		}
		for form, content := range forms(format, files[format]) {
			for _, name := range []string{"-", "wrong.lp", "wrong.txt", "wrong.ndd"} {
				if got := describe(Read(limit.None(), name, iotest.OneByteReader(strings.NewReader(content)), Options{})); got != want {
					t.Errorf("%s, %s, as %s:\n got %s\nwant %s", format, form, name, got, want)
				}
			}
		}
	}
}

func TestCutAtEveryByte(t *testing.T) {
	for format, text := range samples(t) {
		all := forms(format, text)
		for _, form := range []string{"plain", "gzip", "UTF-16LE"} {
			for n := range len(all[form]) {
				for _, o := range []Options{{}, {Format: format}} {
					in, err := load("cut", all[form][:n], o)
					checkOutcome(t, in, err)
					if form == "gzip" && n >= 2 && !strings.HasPrefix(describe(in, err), "error cut:1:1: the gzip stream is cut") {
						t.Fatalf("%s cut at %d: %s", format, n, describe(in, err))
					}
				}
			}
		}
	}
}

func checkOutcome(t *testing.T, in *Input, err error) {
	t.Helper()
	if err != nil {
		in = &Input{}
	}
	if in.Network != nil {
		return
	}
	if in.Model == nil {
		settest.CheckOutcome(t, in.Set, err)
		return
	}
	for _, r := range in.Model.Rules {
		settest.CheckOutcome(t, r.Relation, nil)
	}
}

func TestErrors(t *testing.T) {
	corrupt := []byte(gzipped(texts["mona"]))
	corrupt[len(corrupt)-8]++
	var names []string
	for i := range limit.Dimension + 1 {
		names = append(names, fmt.Sprint("v", i))
	}
	for _, c := range []struct {
		name, content string
		options       Options
		want          string
	}{
		{"f", "", Options{}, "f:1:1: the input is empty"},
		{"f", gzipped("\ufeff \r\n"), Options{Format: "smt2"}, "f:1:1: the input is empty"},
		{"f", "\x7fELF\x02\x01\x01\x00\x00\x00", Options{}, "f:1:1: the input has zero bytes, so it is not text"},
		{"f.lp", "\xfd7zXZ\x00", Options{}, "if it is packed with anything but gzip, unpack it"},
		{"f", string(corrupt), Options{}, "f:1:1: the gzip stream is cut short or corrupt (gzip: invalid checksum)"},
		{"f.INE", "begin\n2 x", Options{}, "f.INE:2:3: expected the number of columns"},
		{"f", texts["lp"], Options{Format: "normaliz"}, `f:1:1: expected "amb_space"`},
		{"f", texts["lp"], Options{Format: "smt"}, `unknown input format "smt"; did you mean "smt2"?`},
		{"f", texts["lp"], Options{Format: "spreadsheet"}, `unknown input format "spreadsheet"; use one of json, isl, smt2,`},
		{"f", texts["lp"], Options{Output: new(int64)}, "f:1:1: --output is for Walnut automata"},
		{"f", "{ [" + strings.Join(names, ",") + "] }", Options{}, "the limit of 10000"},
	} {
		if _, err := load(c.name, c.content, c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q:\n got %.200v\nwant %s", c.content, err, c.want)
		}
	}
}

func TestFailingStream(t *testing.T) {
	broken := errors.New("broken")
	for format, text := range samples(t) {
		for _, content := range []string{text, gzipped(text)} {
			_, err := Read(limit.None(), "f", io.MultiReader(strings.NewReader(content[:len(content)-1]), iotest.ErrReader(broken)), Options{})
			if _, isFault := errors.AsType[*source.Error](err); isFault || !errors.Is(err, broken) {
				t.Errorf("%s: got %v", format, err)
			}
		}
	}
}

func TestUnpackedSizeIsLimited(t *testing.T) {
	s := &stream{meter: limit.None(), r: strings.NewReader(gzipped(strings.Repeat(" ", 1<<20))), room: 1 << 19}
	var reached *limit.Error
	if err := source.Try(func() { _, _ = io.Copy(io.Discard, s.unpack()) }); err == nil || !errors.As(err, &reached) {
		t.Errorf("got %v", err)
	}
}

func TestMeterStopsReading(t *testing.T) {
	m := limit.New(context.Background(), limit.Settings{Memory: func() uint64 { return 1 }})
	_, err := Read(m, "f", strings.NewReader(strings.Repeat("x >= 0 and ", 1<<16)+"true"), Options{})
	if reached := (*limit.Error)(nil); !errors.As(err, &reached) || reached.Phase != "reading" {
		t.Errorf("got %v", err)
	}
}

func TestWhatElseAFileSays(t *testing.T) {
	must := func(content string, o Options) *Input {
		in, err := load("f", content, o)
		if err != nil {
			t.Fatal(err)
		}
		return in
	}
	if in := must(texts["smt2"], Options{}); len(in.Checks()) != 1 || in.Checks()[0] != in.Script.End {
		t.Errorf("smt2: got %+v", in)
	}
	if in := must(texts["walnut"], Options{}); in.System != "msd_2" {
		t.Errorf("walnut: got %+v", in)
	}
	if in := must("{0, 1}\n0 5\n* -> 0\n", Options{Base: 2, Output: new(int64(4))}); !in.Set.Formula.IsFalse() {
		t.Errorf("no word has the output 4, but got %+v", in.Set)
	}
	if in := must("true", Options{}); !in.Set.Formula.IsTrue() || len(in.Set.Vars) != 0 {
		t.Errorf("true: got %+v", in.Set)
	}
	in := must("max x\nbounds\n x <= -1\nend", Options{})
	warned := slices.ContainsFunc(in.Warnings, func(w *source.Error) bool { return strings.HasPrefix(w.Error(), `f:1:5: "x" has`) })
	if !warned || !in.Objective.Maximize || in.Objective.Term.AsVar() != in.Set.Vars[0] {
		t.Errorf("lp: got %+v", in)
	}
}

func FuzzRead(f *testing.F) {
	for format, text := range samples(f) {
		f.Add([]byte(text), "-")
		f.Add([]byte(gzipped(text)), "f."+format+".gz")
		f.Add([]byte(wide(binary.LittleEndian, text)), "f.txt")
	}
	f.Fuzz(func(t *testing.T, content []byte, name string) {
		in, err := Read(settest.Meter(t), name, bytes.NewReader(content), Options{})
		checkOutcome(t, in, err)
	})
}

// BenchmarkStream measures what stands between a plain file and its reader.
func BenchmarkStream(b *testing.B) {
	for _, lines := range []int{1 << 19, 10 << 19} {
		content := strings.Repeat("0 1 -> 12345\n", lines)
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			b.SetBytes(int64(len(content)))
			for b.Loop() {
				s := &stream{meter: limit.None(), r: strings.NewReader(content), room: limit.FileSize}
				if _, err := io.Copy(io.Discard, source.Decode(s.unpack())); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
