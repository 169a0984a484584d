//go:build browser

package browsertest

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// patience ends a test that would hang. No test comes near it.
const patience = 3 * time.Minute

const pollingInterval = 10 * time.Millisecond

const wideWidth, wideHeight = 1280, 900

// A tab is the page under one test. The test fails if the page asks for anything but its
// own files, breaks its security policy, or throws.
type tab struct {
	*testing.T
	*window
	ctx context.Context
}

// newTab returns an empty tab that no other test has used.
func newTab(t *testing.T, site string) *tab {
	w := newWindow(site)
	t.Cleanup(w.close)
	return w.lend(t)
}

// load returns a new tab that has loaded the page with a fragment, and has finished its work.
func load(t *testing.T, fragment string) *tab {
	p := newTab(t, siteURL)
	p.visit(fragment)
	p.settle()
	return p
}

// usedWindow serves one test after another, since loading the program takes longer than most tests.
var usedWindow *window

// open is load for a test that leaves the page fit for the next, and needs no history of its own.
func open(t *testing.T, fragment string) *tab {
	isFirst := usedWindow == nil
	if isFirst {
		usedWindow = newWindow(siteURL)
	}
	p := usedWindow.lend(t)
	if isFirst {
		p.visit(fragment)
	} else {
		call(p, page.BringToFront, cdp.Empty{})
		eval[bool](p, "html", fmt.Sprintf(`($.querySelectorAll('details').forEach(d => d.open = false), scrollTo(0, 0),
			history.pushState(null, '', location.pathname + %q), dispatchEvent(new Event('popstate')))`, fragment))
	}
	p.settle()
	return p
}

// link returns the fragment with some names and values.
func link(pairs ...string) string {
	var parts []string
	for i := 0; i < len(pairs); i += 2 {
		parts = append(parts, pairs[i]+"="+strings.ReplaceAll(url.QueryEscape(pairs[i+1]), "+", "%20"))
	}
	return "#" + strings.Join(parts, "&")
}

func (p *tab) check(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

func (p *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	p.check(chromedp.Do(p.ctx, steps...))
}

func run[T any](p *tab, action chromedp.Action[T]) T {
	p.Helper()
	result, err := chromedp.Run(p.ctx, action)
	p.check(err)
	return result
}

func call[P, R any](p *tab, command cdp.Command[P, R], params P) {
	p.Helper()
	_, err := chromedp.Call(p.ctx, command, params)
	p.check(err)
}

// eval returns the value of an expression, in which $ is the element that a selector finds.
func eval[T any](p *tab, selector, expression string) T {
	p.Helper()
	return run(p, chromedp.Evaluate[T](about(selector, expression), chromedp.EvalAwaitPromise))
}

func about(selector, expression string) string {
	return fmt.Sprintf("($ => %s)(document.querySelector(%q))", expression, selector)
}

// await waits until an expression, as for eval, is true.
func (p *tab) await(selector, expression string) {
	p.Helper()
	for !eval[bool](p, selector, "Boolean("+expression+")") {
		time.Sleep(pollingInterval)
	}
}

// prepare has a script run before those of each page.
func (p *tab) prepare(script string) {
	p.Helper()
	call(p, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
}

// visit loads the page anew.
func (p *tab) visit(fragment string) {
	p.Helper()
	p.do(chromedp.Navigate("about:blank"), chromedp.Navigate(p.site+"index.html"+fragment))
}

// settle waits until the page has no work left.
func (p *tab) settle() {
	p.Helper()
	p.await("#results", "$.ariaBusy === 'false'")
}

// text returns the text of an element, or "" if it is not shown.
func (p *tab) text(selector string) string {
	p.Helper()
	return eval[string](p, selector, "$.checkVisibility() ? $.textContent : ''")
}

func (p *tab) expect(selector, part string) {
	p.Helper()
	if got := p.text(selector); !strings.Contains(got, part) {
		p.Errorf("%s shows %q, which lacks %q; the messages are %q", selector, got, part, p.messages())
	}
}

func (p *tab) messages() string {
	return p.text("#notice-text") + p.text("#fault") + p.text("#messages")
}

func (p *tab) expectValue(selector, want string) {
	p.Helper()
	if got := eval[string](p, selector, "$.value"); got != want {
		p.Errorf("%s has %q, want %q", selector, got, want)
	}
}

func (p *tab) expectLine(want string) {
	p.Helper()
	if got := p.text("#line"); got != want {
		p.Errorf("the command line is %s, want %s; the messages are %q", got, want, p.messages())
	}
}

// expectInView checks that an element has a text, and is on the screen with nothing above it.
func (p *tab) expectInView(selector, part string) {
	p.Helper()
	p.expect(selector, part)
	const isSeen = `(r => [r.top + 2, r.bottom - 2].every(y => $.contains(document.elementFromPoint(r.x + r.width/2, y))))`
	if !eval[bool](p, selector, isSeen+"($.getBoundingClientRect())") {
		p.Errorf("%s, with %q, is out of view", selector, part)
	}
}

// hasPicture waits for the picture to be decoded, and reports whether it is shown.
func (p *tab) hasPicture() bool {
	p.Helper()
	return eval[bool](p, "#picture", "$.checkVisibility() && $.decode().then(() => $.naturalWidth > 0)")
}

// shell returns what the native command prints for a command line in a folder, whatever its status.
func (p *tab) shell(folder, line string) string {
	c := exec.CommandContext(p.Context(), "sh", "-c", line)
	c.Dir, c.Env = folder, append(os.Environ(), "PATH="+scratch+string(filepath.ListSeparator)+os.Getenv("PATH"))
	out, _ := c.Output()
	return string(out)
}

// expectNative checks that the command line on the page gives the page's answer in a folder.
func (p *tab) expectNative(folder string) {
	p.Helper()
	line, got := p.text("#line"), p.text("#answer")
	if want := p.shell(folder, line); got != want || got == "" {
		p.Errorf("%s\nprints %q, but the page shows %q and %q", line, want, got, p.messages())
	}
}

func (p *tab) screenshot(name string) {
	p.Helper()
	const asPNG = 100
	if *screenshots != "" {
		p.check(os.WriteFile(filepath.Join(*screenshots, name+".png"), run(p, chromedp.FullScreenshot(asPNG)), 0o644))
	}
}
