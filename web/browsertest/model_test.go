//go:build browser

package browsertest

import (
	"strings"
	"testing"
)

const (
	fischerLine = "autohull reach fischer.imi --property fischer.imiprop"
	safeValues  = "0 <= write < hold"
)

func TestAPropertyIsUsedHoweverItComes(t *testing.T) {
	p := open(t, "")
	model, property := p.example("fischer.imi"), p.example("fischer.imiprop")
	for _, give := range []func(){
		func() { p.drop("header", property, model) },
		func() { p.drop("header", model); p.pick(".editor .open", property) },
		func() { p.drop("header", property); p.expect("#notice", "Open its model"); p.drop("header", model) },
		func() {
			p.drop("header", model)
			p.pick("#attach", property)
			p.await("#attached", "$.textContent")
			p.ask()
		},
	} {
		p.follow(link("input", "x > 0"))
		give()
		p.expectLine(fischerLine)
		p.expect("#answer", safeValues)
		if got := p.messages(); got != "" {
			t.Errorf("the page says %q", got)
		}
	}
}

func TestAnAttachmentGoesWithItsUse(t *testing.T) {
	p := open(t, "")
	expectAttached := func(want string) {
		t.Helper()
		if got := eval[string](p, "#attached", "$.textContent"); got != want {
			t.Errorf("the attachments are %q, want %q", got, want)
		}
	}
	for _, replace := range []func(){
		func() { p.drop("header", p.example("workshop.lp")) },
		func() { p.fill("#input-1", paperSet) },
		func() { p.click(".editor .clear") },
	} {
		p.pickExample("Timed")
		replace()
		expectAttached("")
	}
	p.pickExample("Timed")
	p.drop("header", p.example("beacon.imi"), p.example("beacon.imiprop"))
	expectAttached("Remove beacon.imiprop")
}

func TestAnUnusedAttachmentIsNamed(t *testing.T) {
	const remark = "Not used, as no option names it: paper.aut."
	p := open(t, "")
	p.pick("#attach", p.example("paper.aut"))
	p.await("#attached", "$.textContent")
	p.expectInView("#notice", remark)
	p.ask()
	p.expectInView("#answer-remarks", remark)
}

func TestAnIncludedFileIsUsed(t *testing.T) {
	p := open(t, "")
	model := p.read(p.example("fischer.imi"))
	p.follow(link("input", `#include "all.imi";`, "file", "main.imi", "command", "reach", "attachment", model, "file", "all.imi"))
	p.expect("#status", "Answered.")
	if got := p.text("#answer-remarks"); got != "" || !strings.HasSuffix(p.fragment(), "&file=all.imi") {
		t.Errorf("the address lacks the file, or the page says %q", got)
	}
}

func TestALinkCarriesAProperty(t *testing.T) {
	p := open(t, "")
	p.pickExample("Timed")
	line, fragment := p.text("#line"), p.fragment()
	p.visit(fragment)
	p.settle()
	p.expectLine(line)
	p.expect("#answer", safeValues)

	long := p.read(p.example("fischer.imiprop")) + strings.Repeat(" ", 300<<10)
	p.drop("header", p.write(t.TempDir(), "long.imiprop", long))
	p.click("#copy-link")
	p.await("#notice-text", "$.textContent")
	p.expectInView("#notice", "The link cannot carry long.imiprop")
	p.visit(p.fragment())
	p.expectInView("#notice", "The link could not carry long.imiprop")
	if got := p.text("#line"); got != "" {
		t.Errorf("the page ran %s", got)
	}
}

func TestTheTimedExampleShowsItsAnswer(t *testing.T) {
	p := open(t, "")
	p.pickExample("Timed")
	p.screenshot("timed")
	if eval[bool](p, "#answer", "$.scrollHeight > $.clientHeight || $.scrollWidth > $.clientWidth") {
		t.Error("a part of the answer is beyond the edge of its box")
	}
	offersDefinitions := func() (asDownload, asFormat bool) {
		return strings.Contains(p.text("#answer-downloads"), "smt2"), eval[bool](p, "#format", "!$.options[2].disabled")
	}
	if asDownload, asFormat := offersDefinitions(); asDownload || asFormat {
		t.Error("a timed model offers smt2")
	}
	p.pickExample("Counter")
	if asDownload, asFormat := offersDefinitions(); !asDownload || !asFormat {
		t.Error("a counter system does not offer smt2")
	}
}
