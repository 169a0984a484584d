//go:build browser

package browsertest

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// shellWords matches what only a command line has.
var shellWords = regexp.MustCompile(`--[a-z]|(^|\s)-[eo]\b|autohull:`)

// expectFault checks that a message is in view, at the only control that is marked.
func (p *tab) expectFault(control, part string) {
	p.Helper()
	p.expectInView("#fault-message", part)
	const isOnlyMark = "[...document.querySelectorAll('[aria-invalid=true]')].map(c => c === $).join() === 'true'"
	if !eval[bool](p, control, isOnlyMark+" && $.parentElement.contains(document.querySelector('#fault'))") {
		p.Errorf("%q is not at %s alone", p.text("#fault-message"), control)
	}
	if message := p.messages(); shellWords.MatchString(message) {
		p.Errorf("%q speaks of the command line", message)
	}
}

// selection returns the text of a control up to the end of its selection, with a bar at the start of that.
func (p *tab) selection(control string) string {
	const marked = "$.value.slice(0, $.selectionStart) + '|' + $.value.slice($.selectionStart, $.selectionEnd)"
	return eval[string](p, control, "$ === document.activeElement ? "+marked+" : 'no focus'")
}

func TestErrorsPointAtTheirPlace(t *testing.T) {
	p := open(t, "")
	for _, c := range []struct{ fragment, place, control, before string }{
		{link("input", "x > 0 and\n  y*x > 0"), "line 2, column 4", "#input-1", "x > 0 and\n  y"},
		{link("input", "𝑥 > 0 and y*y > 0"), "line 1, column 12", "#input-1", "𝑥 > 0 and y"},
		{link("input", "# x*x > 0\nx > 0", "input", "x*x > 0", "command", "equal"), "line 1, column 2", "#input-2", "x"},
		{link("input", "x > 0", "--where", "1 < x*x"), "line 1, column 6", "[name='--where']", "1 < x"},
		{link("input", "x > 0", "command", "maximize", "objective", "x*x"), "line 1, column 2", "[name=objective]", "x"},
		{link("input", "x > 0", "command", "face", "inequality", "x*x >= 0"), "line 1, column 2", "[name=inequality]", "x"},
	} {
		p.follow(c.fragment)
		p.expectFault(c.control, "a product")
		p.expect("#fault-place", c.place)
		p.click("#fault-place")
		if got, want := p.selection(c.control), c.before+"|*"; got != want {
			t.Errorf("%s selects %q in %s, want %q", c.place, got, c.control, want)
		}
	}
}

func TestAFarErrorComesIntoView(t *testing.T) {
	p := open(t, link("input", strings.Repeat("x > 0 and\n", 50)+"x*x > 0"+strings.Repeat("\nand x > 0", 50)))
	p.expect("#fault-excerpt", "x*x > 0\n   ^")
	p.click("#fault-place")
	p.screenshot("error")
	if !eval[bool](p, "#input-1", "$.scrollTop < $.scrollHeight/2 && $.scrollHeight/2 < $.scrollTop + $.clientHeight") {
		t.Error("the middle line is out of view")
	}
	p.fill("#input-1", paperSet)
	p.ask()
	if eval[bool](p, "[aria-invalid]", "$ !== null") || p.messages() != "" {
		t.Error("the error outlives its mending")
	}
}

func TestAnErrorLeavesTheKeysAlone(t *testing.T) {
	p := open(t, link("input", "x > 0", "command", "subset"))
	p.expectFault("#input-2", "This input is empty")

	p.fill("#input-2", "x*x > 0")
	p.do(chromedp.KeyEvent("\r", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.settle()
	p.expectFault("#input-2", "a product")
	if got := p.selection("#input-2"); got != "x*x > 0|" {
		t.Errorf("the caret has gone to %q", got)
	}

	// One script runs the question and types on, so the error is sure to come after the key.
	eval[bool](p, "#input-1", `($.form.requestSubmit(), $.focus(), $.setSelectionRange(5, 5),
		document.execCommand('insertText', false, '1'))`)
	p.settle()
	p.expect("#fault.old", "a product")
	if got := p.selection("#input-1"); got != "x > 01|" || eval[bool](p, "[aria-invalid=true]", "$ !== null") {
		t.Errorf("after a late error the caret is at %q, or a control is marked", got)
	}
}

func TestMessagesAreInViewOnAPhone(t *testing.T) {
	p, folder := open(t, ""), t.TempDir()
	p.becomePhone()
	for _, c := range []struct{ fragment, control, message string }{
		{link("input", "x > 0", "--timeout", "30"), "[name='--timeout']", `“Time limit” cannot be "30": expected a time with its unit, such as 30s or 2m`},
		{link("input", "x > 0", "--base", "1"), "[name='--base']", "“Base” must be at least 2"},
		{link("input", "x > 0", "--real", "true"), "[name='--real']", "“Real columns” is for the columns"},
		{link("input", "x > 0", "command", "contains"), "[name='--point']", "needs the field “Point”"},
		{link("input", "x > 0", "command", "contains", "--point", "1,2"), "[name='--point']", "the point has 2 coordinates"},
		{link("input", "x > 0", "command", "maximize"), "[name=objective]", "expected an objective"},
		{link("input", p.read(p.example("train.fst"))), "[name='--at']", "choose with “Location” among"},
	} {
		p.follow(c.fragment)
		p.expectFault(c.control, c.message)
	}
	p.screenshot("error-narrow")

	p.shell(folder, "autohull plot -e 'x > 0' -o hull.png")
	p.pick(".editor .open", filepath.Join(folder, "hull.png"))
	p.expectFault("#input-1", "it is not text in UTF-8, nor in a binary format")
	if got := eval[string](p, "#input-1", "$.placeholder"); !strings.HasPrefix(got, "This file is not text") {
		t.Errorf("the editor says %q", got)
	}

	p.follow(link("input", "{ [real x] : x > 0 }"))
	p.do(chromedp.Click(chromedp.Search("//*[@id='answer-downloads']/button[.='walnut']")))
	p.settle()
	p.expectInView("#answer-downloads .failed", "set-hull.txt was not written.\nthis needs a set of integers")
}

func TestQuotedTextIsNotReworded(t *testing.T) {
	p := open(t, link("input", "x > 0", "--base", "--where"))
	p.expect("#fault", `“Base” cannot be "--where": expected a whole number`)
}

func TestMessagesAreTrueOfThePage(t *testing.T) {
	p := load(t, link("input", "power(x)", "command", "formula"))
	p.expect("#status", "Answered: the set has no formula.")
	p.expectInView("#messages:not(.failed)", "never becomes periodic")

	p.pickExample("Polyhedron")
	p.expectInView("#answer-remarks", "--real is the option “Real columns”.")
	p.pickExample("Parameters")
	p.expect("#picture-note", "choose them with “Project onto”, such as N,i,j")
	p.drop("header", p.example("workshop.lp"))
	p.choose("#command", "hull")
	p.ask()
	p.download("answer-downloads", "walnut")
	p.expect("#answer-downloads", "the walnut download of the question build")
}
