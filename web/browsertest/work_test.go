//go:build browser

package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// hugeSet has an automaton that fits in no memory.
const hugeSet = "{ [x, y, z] : 1000000007x + 998244353y <= 1234567891z }"

func TestErrorsPointAtTheirPlace(t *testing.T) {
	p := newTab(t, siteURL)
	for _, c := range []struct{ fragment, message, control, before string }{
		{link("input", "x > 0 and\n  y*x > 0"), "-e:2:4: a product", "#input-1", "x > 0 and\n  y"},
		{link("input", "𝑥 > 0 and y*y > 0"), "-e:1:12: a product", "#input-1", "𝑥 > 0 and y"},
		{link("input", "x > 0", "input", "x*x > 0", "command", "equal"), "-e:1:2: a product", "#input-2", "x"},
		{link("input", "x > 0", "--where", "1 < x*x"), "--where:1:6: a product", "[name='--where']", "1 < x"},
		{link("input", "x > 0", "command", "maximize", "objective", "x*x"), "objective:1:2: a product", "[name=objective]", "x"},
	} {
		p.visit(c.fragment)
		p.settle()
		p.expect("#messages", c.message)
		got := eval[string](p, c.control, "$ === document.activeElement ? $.value.slice(0, $.selectionStart) + '|' + $.value.slice($.selectionStart, $.selectionEnd) : 'no focus'")
		if want := c.before + "|*"; got != want {
			t.Errorf("%s selects %q in %s, want %q", c.message, got, c.control, want)
		}
	}
}

func TestAFarErrorComesIntoView(t *testing.T) {
	p := open(t, link("input", strings.Repeat("x > 0 and\n", 50)+"x*x > 0"+strings.Repeat("\nand x > 0", 50)))
	p.screenshot("error")
	if !eval[bool](p, "#input-1", "$.scrollTop < $.scrollHeight/2 && $.scrollHeight/2 < $.scrollTop + $.clientHeight") {
		t.Error("the middle line is out of view")
	}
	p.fill("#input-1", paperSet)
	p.ask()
	if eval[bool](p, "[aria-invalid]", "$ !== null") || p.text("#fault")+p.text("#messages") != "" {
		t.Error("the error outlives its mending")
	}
}

func TestStop(t *testing.T) {
	p := newTab(t, siteURL)
	for _, stop := range []chromedp.Action[chromedp.Void]{chromedp.Click(chromedp.CSS("#stop")), chromedp.KeyEvent(kb.Escape)} {
		p.visit(link("input", hugeSet, "command", "build"))
		p.await("#progress", "/building an automaton: [1-9]/.test($.textContent)")
		p.do(stop)
		p.settle()
		p.expect("#status", "Stopped.")
		p.awaitNoWorker()
	}
	p.fill("#input-1", "x > 0")
	p.ask()
	p.expectNative("")
}

func (p *tab) awaitNoWorker() {
	for busy := true; busy; {
		targets, err := chromedp.Targets(p.ctx)
		p.check(err)
		busy = false
		for _, target := range targets {
			busy = busy || target.Type == "worker"
		}
	}
}

func TestLimits(t *testing.T) {
	p := newTab(t, siteURL)
	const smallDevice = "Object.defineProperty(navigator, 'deviceMemory', {value: 0.5})"
	call(p, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: smallDevice})
	const depth = 40_000
	for want, fragment := range map[string]string{
		"the memory limit of 48 MiB was reached while building": link("input", hugeSet, "command", "build"),
		"the memory that this browser can spare ran out":        link("input", hugeSet, "command", "build", "--max-memory", "1T"),
		"the time limit of 1ms was reached":                     link("input", hugeSet, "command", "build", "--timeout", "1ms"),
		"the browser's stack ran out":                           link("input", strings.Repeat("(", depth)+"x > 0"+strings.Repeat(")", depth)),
		"limit of 32 MiB of output was reached":                 link("input", "x > 10^100", "command", "list"),
	} {
		p.visit(fragment)
		p.settle()
		p.expect("#messages", want)
		p.expect("#status", "A limit was reached.")
	}
}
