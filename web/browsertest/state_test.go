//go:build browser

package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

const ownSet = "{ [a] : 2 <= a <= 17 }"

func (p *tab) expectOwnAnswer() {
	p.Helper()
	p.expectValue("#input-1", ownSet)
	p.expect("#answer", "a <= 17")
	p.expectOld(false)
}

// expectOld checks all the signs of an answer to an earlier question.
func (p *tab) expectOld(want bool) {
	p.Helper()
	for sign, got := range map[string]bool{
		"note":      p.text("#old-note") != "",
		"status":    strings.Contains(p.text("#status"), "The question has changed"),
		"downloads": p.text("#answer-downloads")+p.text("#picture-downloads")+p.text("#copy-line") == "",
	} {
		if got != want {
			p.Errorf("by its %s, the answer of %s is old: %v", sign, p.text("#line"), got)
		}
	}
}

func TestWorkIsKept(t *testing.T) {
	p := open(t, link("input", "x > 0"))
	p.fill("#input-1", ownSet)
	p.ask()
	if got, want := p.fragment(), link("input", ownSet); got != want {
		t.Errorf("the address ends in %s, want %s", got, want)
	}
	p.reload()
	p.expectOwnAnswer()

	back := func() { p.travel(-1) }
	for _, replace := range []func(){
		func() { p.pickExample("Table") },
		func() { p.click(".editor .clear") },
		func() { p.drop("header", p.example("paper.aut")) },
	} {
		for _, restore := range []func(){back, p.undo} {
			replace()
			if eval[string](p, "#input-1", "$.value") == ownSet {
				t.Error("the input was not replaced")
			}
			restore()
			p.settle()
			p.expectOwnAnswer()
		}
	}
}

func TestWhatWasNotRunIsKeptToo(t *testing.T) {
	p := load(t, link("input", "x > 0"))
	entries := eval[int](p, "html", "history.length")
	p.fill("#input-1", "y")
	p.do(chromedp.KeyEvent(" < 9"))
	p.await("html", "location.hash.endsWith('9')")
	if got := eval[int](p, "html", "history.length"); got != entries+1 {
		t.Errorf("typing made %d entries of the history, want 1", got-entries)
	}
	p.reload()
	p.expectValue("#input-1", "y < 9")
	if got := p.text("#line"); got != "" {
		t.Errorf("a draft was run: %s", got)
	}
	p.travel(-1)
	p.expectLine("autohull hull -e 'x > 0'")
	p.travel(1)
	p.expectValue("#input-1", "y < 9")
	p.expectOld(true)
}

func TestFilesThatNoLinkCarriesAreKept(t *testing.T) {
	p, folder := open(t, ""), t.TempDir()
	p.shell(folder, "echo '"+ownSet+"' | gzip >small.gz")
	p.drop("header", folder+"/small.gz")
	p.reload()
	p.expectLine("autohull hull small.gz")
	p.expectNative(folder)

	p.drop("header", p.write(folder, "large.isl", ownSet+strings.Repeat(" ", 2<<20)))
	p.click(".editor .clear")
	p.travel(-1)
	p.expectLine("autohull hull large.isl")
	p.expectOld(false)
	p.reload()
	p.expectInView("#notice", "could not keep large.isl")
}

func TestAnAnswerBelongsToItsQuestion(t *testing.T) {
	p := open(t, link("input", paperSet, "command", "maximize", "objective", "y / x"))
	p.expect("#answer", "3, approached")
	p.click("#options summary")
	for _, c := range []struct {
		set                   func(selector, value string)
		selector, other, same string
	}{
		{p.choose, "#command", "minimize", "maximize"},
		{p.fill, "#input-1", ownSet, paperSet},
		{p.fill, "[name=objective]", "x", "y / x "},
		{p.fill, "[name='--where']", "x < 5", " "},
	} {
		c.set(c.selector, c.other)
		p.expectOld(true)
		c.set(c.selector, c.same)
		p.expectOld(false)
		p.expect("#status", "Answered.")
	}
	p.choose("#command", "minimize")
	p.screenshot("old")
	p.click("#old-note button")
	p.settle()
	p.expectOld(false)
	p.expect("#line", "minimize 'y / x'")
	p.expectNative("")
}

func TestEachCommandKeepsItsFields(t *testing.T) {
	p := open(t, link("input", paperSet, "command", "maximize", "objective", "y / x"))
	p.choose("#command", "contains")
	p.fill("[name='--point']", "1,2")
	p.choose("#command", "subset")
	p.fill("#input-2", "x > 0")
	p.choose("#command", "hull")
	p.ask()
	p.expectLine("autohull hull -e '" + paperSet + "'")
	p.reload()
	for command, field := range map[string][2]string{
		"maximize": {"[name=objective]", "y / x"},
		"contains": {"[name='--point']", "1,2"},
		"subset":   {"#input-2", "x > 0"},
	} {
		p.choose("#command", command)
		p.expectValue(field[0], field[1])
	}
}

func TestEveryChangeIsUndoneInTurn(t *testing.T) {
	p := open(t, link("input", "x > 0"))
	p.fill("#input-1", ownSet)
	p.ask()
	for list, choice := range map[string]string{"#command": "count", "#format": "json"} {
		p.pickExample("Formula: the loads")
		p.choose(list, choice)
		p.settle()
		p.click("#input-1")
		p.undo()
		p.expect(".editor .file", "crates.isl")
		p.expectLine("autohull hull crates.isl")
		p.expectOld(false)
		p.undo()
		p.expectOwnAnswer()
	}
	p.undo()
	p.expectValue("#input-1", "x > 0")
	p.redo()
	p.expectOwnAnswer()

	eval[bool](p, "#input-1", "($.setSelectionRange(3, 3), true)")
	p.do(chromedp.KeyEvent("b, "))
	p.undo()
	p.expectOwnAnswer()
	if got := p.selection("#input-1"); got != "{ [|" {
		t.Errorf("the caret has gone to %q", got)
	}
}

func TestAnExamplesOptionsGoWithItsText(t *testing.T) {
	p := open(t, "")
	p.pickExample("Walnut")
	p.click("#input-1")
	p.do(chromedp.KeyEvent(" "))
	p.expectValue("[name='--names']", "n,p")
	p.reload()
	p.fill("#input-1", paperSet)
	p.expectValue("[name='--names']", "")
	p.expectInView("#notice", "Cleared with the example: “Variable names”.")
	p.undo()
	p.expectValue("[name='--names']", "n,p")

	p.click("#options summary")
	p.fill("[name='--names']", "a,b")
	p.ask()
	p.fill("#input-1", paperSet)
	p.expectValue("[name='--names']", "a,b")
}
