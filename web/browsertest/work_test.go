//go:build browser

package browsertest

import (
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// hugeSet has an automaton that fits in no memory.
const hugeSet = "{ [x, y, z] : 1000000007x + 998244353y <= 1234567891z }"

func TestStop(t *testing.T) {
	p := open(t, link("input", "x > 0", "command", "build"))
	earlier := p.workers()
	p.fill("#input-1", hugeSet)
	stops := []chromedp.Action[chromedp.Void]{chromedp.Click(chromedp.CSS("#stop")), chromedp.KeyEvent(kb.Escape)}
	for _, stop := range stops {
		p.click("#run")
		p.await("#progress", "/building an automaton: [1-9]/.test($.textContent)")
		p.do(stop)
		p.settle()
		p.expect("#status", "Stopped.")
	}
	p.awaitNoWorkerBut(earlier)
	p.fill("#input-1", "x > 0")
	p.ask()
	p.expectNative("")
}

// workers returns those of the whole browser, in which other pages may be holding their pictures.
func (p *tab) workers() (ids []target.ID) {
	targets, err := chromedp.Targets(p.ctx)
	p.check(err)
	for _, one := range targets {
		if one.Type == "worker" {
			ids = append(ids, one.TargetID)
		}
	}
	return ids
}

// awaitNoWorkerBut waits until all others have ended.
func (p *tab) awaitNoWorkerBut(earlier []target.ID) {
	for slices.ContainsFunc(p.workers(), func(id target.ID) bool { return !slices.Contains(earlier, id) }) {
		time.Sleep(pollingInterval)
	}
}

func TestLimits(t *testing.T) {
	p := newTab(t, siteURL)
	p.prepare("Object.defineProperty(navigator, 'deviceMemory', {value: 0.5})")
	p.visit("")
	const depth = 40_000
	for want, fragment := range map[string]string{
		"the memory limit of 48 MiB was reached while building": link("input", hugeSet, "command", "build"),
		"the memory that this browser can spare ran out":        link("input", hugeSet, "command", "build", "--max-memory", "1T"),
		"the time limit of 1ms was reached":                     link("input", hugeSet, "command", "build", "--timeout", "1ms"),
		"the browser's stack ran out":                           link("input", strings.Repeat("(", depth)+"x > 0"+strings.Repeat(")", depth)),
		"limit of 32 MiB of output was reached":                 link("input", "x > 10^100", "command", "list"),
	} {
		p.follow(fragment)
		p.expect("#messages", want)
		p.expect("#status", "A limit was reached.")
	}
}

// A command that is not told of its limit stands for one that is in a long step, and cannot look at the clock.
func TestThePageEnforcesTheTimeLimit(t *testing.T) {
	p := newTab(t, siteURL)
	earlier := p.workers()
	p.prepare(`{
		const post = Worker.prototype.postMessage;
		Worker.prototype.postMessage = function (job) { post.call(this, {...job, args: job.args.slice(0, -2)}); };
	}`)
	p.visit(link("input", hugeSet, "command", "build", "--timeout", "0.1s"))
	p.settle()
	p.expect("#messages", "the time limit of 0.1s was reached")
	p.awaitNoWorkerBut(earlier)
}

func TestAProgramThatDoesNotLoad(t *testing.T) {
	for script, want := range map[string]string{
		"": "the program could not be loaded: program.js did not arrive whole",
		`const program = {script: "", module: "AAAA"};`: "the program could not be loaded",
	} {
		files := http.NewServeMux()
		files.Handle("/", siteFiles())
		files.HandleFunc("/program.js", func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "text/javascript")
			_, _ = w.Write([]byte(script))
		})
		server := httptest.NewServer(files)
		t.Cleanup(server.Close)
		p := newTab(t, server.URL+"/")
		p.becomePhone()
		p.visit("")
		p.settle()
		p.expectInView("#messages", want)
		p.expect("#status", "The program failed.")
	}
}
