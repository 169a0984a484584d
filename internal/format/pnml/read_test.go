package pnml

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/modeltest"
	"github.com/autohull/autohull/internal/testkit/settest"
)

var read = modeltest.Of(Read, source.Options{})

// net has the places a and b and the transition t, and more objects on its second line.
func net(objects string) string {
	return `<pnml><net><place id="a"/><place id="b"/><transition id="t"/>` + "\n" + objects + "</net></pnml>"
}

func arc(from, to, labels string) string {
	return fmt.Sprintf(`<arc source=%q target=%q>%s</arc>`, from, to, labels)
}

func weight(text string) string { return "<inscription><text>" + text + "</text></inscription>" }

// fires is the case of a net in which t has a guard and an outcome.
func fires(objects string, fire func(a, b int) (bool, int, int)) modeltest.Case {
	return modeltest.Case{Text: net(objects), Rules: modeltest.Rules{
		"init: _ -> main": func(x []int) bool { return x[0] == 0 && x[1] == 0 },
		"t: main -> main": func(x []int) bool {
			isEnabled, a, b := fire(x[0], x[1])
			return isEnabled && x[2] == a && x[3] == b && min(a, b) >= 0
		},
	}}
}

const inhibitor = `<type value="inhibitor"/>`

var models = []modeltest.Case{
	fires(`<finalmarkings><marking><place idref="a"><text>1</text></place></marking></finalmarkings>`, func(a, b int) (bool, int, int) { return true, a, b }),
	fires(arc("a", "t", "")+arc("a", "t", "")+arc("t", "b", weight(" 3\n")), func(a, b int) (bool, int, int) { return a >= 2, a - 2, b + 3 }),
	fires(arc("a", "t", weight("2"))+arc("t", "a", `<inscription><value>Default,1</value><graphics/></inscription><type value="normal"/>`), func(a, b int) (bool, int, int) { return a >= 2, a - 1, b }),
	fires(`<page><referencePlace id="r" ref="s"/><page><referencePlace id="s" ref="b"/><referenceTransition id="u" ref="t"/></page></page>`+arc("r", "u", ""), func(a, b int) (bool, int, int) { return b >= 1, a, b - 1 }),
	fires(arc("a", "t", inhibitor+weight("2"))+arc("a", "t", inhibitor+weight("3")), func(a, b int) (bool, int, int) { return a < 2, a, b }),
	fires(arc("a", "t", `<type value="test"/>`+weight("2"))+arc("a", "t", ""), func(a, b int) (bool, int, int) { return a >= 2, a - 1, b }),
	fires(arc("a", "t", "<arctype><text>reset</text></arctype>")+arc("t", "a", "")+`<arc source="b" target="t" type="inhibitor"/>`, func(_, b int) (bool, int, int) { return b < 1, 1, b }),
	fires(`<arc id="x" source="a" target="t"/><arc id="x" source="t" target="b"><toolspecific tool="WoPeD"/></arc>`, func(a, b int) (bool, int, int) { return a >= 1, a - 1, b + 1 }),
	{Text: `<?xml version="1.0" encoding="ISO-8859-1"?><p:pnml xmlns:p="urn:p"><p:net type="P/T net"><p:transition id="init"/><p:transition id="` + "\xe9" + `"/>
<p:place id="a"><p:initialMarking><p:text>2</p:text></p:initialMarking><capacity><value>0</value></capacity></p:place></p:net></p:pnml>`, Rules: modeltest.Rules{
		"init_2: _ -> main":  func(x []int) bool { return x[0] == 2 },
		"init: main -> main": func(x []int) bool { return x[0] == x[1] && x[1] >= 0 },
		"é: main -> main":    func(x []int) bool { return x[0] == x[1] && x[1] >= 0 },
	}},
}

var faults = [][2]string{
	{"", "1:1: expected <pnml>"},
	{"<svg/>", `1:1: expected <pnml>, found "svg"`},
	{"<pnml/>", "1:1: the file has no <net>"},
	{"<pnml/><pnml/>", "1:8: nothing may follow"},
	{"<pnml><net/></pnml>", "1:7: the net has no place"},
	{"<pnml><net>", "1:12: the XML is not well formed: the input ends here"},
	{"<?xml version='1.0' encoding='x'?>\xe9", `1:1: the encoding "x"`},
	{`<pnml><net type="http://www.pnml.org/version-2009/grammar/symmetricnet"/></pnml>`, "1:7: nets of the type"},
	{net("</net><net>"), "2:7: this is a second <net>"},
	{net("<page><net/></page>"), "2:7: <net> in <page> is not supported"},
	{net("<place/>"), "2:1: this <place> has no id"},
	{net(`<place id="c" id="d"/>`), `2:1: the attribute "id" is given twice`},
	{net(`<place id="t"/>`), `2:1: the id "t" is already that of the <transition> at 1:42`},
	{net(`<arc id="x"/><arc id="x"/>`), `2:14: the id "x" is already`},
	{net(`<place id="c" initialMarking="1"/>`), `2:1: the attribute "initialMarking" of <place>`},
	{net(`<place id="c"><capacity><value>2</value></capacity></place>`), "2:15: a capacity is not supported"},
	{net(`<transition id="u"><delay/></transition>`), "2:20: <delay> in <transition>"},
	{net(`<transition id="u"><priority><value>2</value></priority></transition>`), "2:20: the transitions differ in <priority>"},
	{net(`<referencePlace id="r" ref="r"/>`), "2:1: this reference leads into a cycle"},
	{net(`<referencePlace id="r" ref="t"/>`), "2:1: this <referencePlace> refers to a transition"},
	{net(arc("a", "c", "")), `2:1: the target "c" is the id of no place`},
	{net(arc("a", "b", "")), "2:1: this arc joins two places"},
	{net(arc("a", "t", weight("-1"))), "2:28: expected a natural number in <inscription>"},
	{net(arc("a", "t", weight("1,000"))), "2:28: expected a natural number in <inscription>"},
	{net(arc("a", "t", weight("Default,1,Red,1"))), "2:28: expected a natural number of tokens of the class Default"},
	{net(arc("a", "t", weight(strings.Repeat("9", limit.Digits+1)))), "2:28: the limit of 100000 digits"},
	{net(arc("a", "t", `<type value="transport"/>`)), `2:28: arcs of the type "transport"`},
	{net(arc("t", "a", inhibitor)), `2:1: an arc of the type "inhibitor" must lead from a place`},
	{net(arc("a", "t", inhibitor+weight("0"))), "2:1: an inhibitor arc of weight 0"},
	{net(arc("a", "t", "<arctype>inhibitor</arctype>"+weight("2"))), "2:1: tools differ"},
	{net(arc("a", "t", "<toolspecific><inhibitor/></toolspecific>")), `2:42: "inhibitor" in <toolspecific>`},
	{strings.Repeat("<a>\n", limit.Nesting+1), "50001:1: the limit of 50000 levels"},
	{ring(limit.Dimension + 1), "10001:1: the limit of 10000 variables"},
}

func TestRead(t *testing.T)   { read.Check(t, models) }
func TestErrors(t *testing.T) { read.Errors(t, faults) }
func FuzzRead(f *testing.F)   { read.Fuzz(f, models, faults) }

func TestSniff(t *testing.T) {
	settest.Sniffs(t, Sniff, map[string]bool{
		net(""): true, "<?xml version='1.0'?>\n<!-- a > b -->\n<p:pnml\n": true,
		"": false, "<svg>": false, "<pnmlx>": false, "x <pnml and y> 0": false,
	})
}

func ring(n int) string {
	var text strings.Builder
	for i := range n {
		place, t := fmt.Sprint("p", i), fmt.Sprint("t", i)
		fmt.Fprintf(&text, "<place id=%q/><transition id=%q/>", place, t)
		fmt.Fprintln(&text, arc(place, t, ""), arc(t, fmt.Sprint("p", (i+1)%n), ""))
	}
	return "<pnml><net>" + text.String() + "</net></pnml>"
}

// Each relation of a large net speaks of all places, in few conjuncts of its own.
func TestLargeNet(t *testing.T) {
	m, err := read(formula.NewBuilder(limit.None()), ring(limit.Dimension))
	if err != nil {
		t.Fatal(err)
	}
	for i, rule := range m.Rules[1:] {
		if n := len(rule.Relation.Formula.Args); n > 40 {
			t.Fatalf("%s has %d conjuncts", rule.Name, n)
		}
		if i%1111 != 0 {
			continue
		}
		equations := 0
		rule.Relation.Formula.Walk(func(f *formula.Formula) bool {
			if f.Kind == formula.Compare && f.Rel == formula.Equal {
				equations++
			}
			return true
		})
		if equations != limit.Dimension {
			t.Errorf("%s has %d equations", rule.Name, equations)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	read.Benchmark(b, func(rows int) string { return ring(min(rows, limit.Dimension)) })
}
