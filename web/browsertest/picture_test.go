//go:build browser

package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const simplex = "{ [x, y, z] : x, y, z >= 0 and 3x + 4y + 5z <= 23 }"

// pixels returns the picture as the browser paints it.
func (p *tab) pixels() string {
	p.Helper()
	return eval[string](p, "#picture", `$.decode().then(() => {
		const canvas = Object.assign(document.createElement('canvas'), {width: $.naturalWidth, height: $.naturalHeight});
		canvas.getContext('2d').drawImage($, 0, 0);
		return canvas.toDataURL();
	})`)
}

// expectTurn checks that a gesture changes the picture, and leads to a view.
func (p *tab) expectTurn(view string, gesture func(x, y float64)) {
	p.Helper()
	before := p.pixels()
	gesture(p.centre("#picture"))
	p.await("#view-note", "$.textContent.endsWith(' "+view+"')")
	if p.pixels() == before {
		p.Errorf("from %s, the picture is as it was", view)
	}
}

func TestTurningByMouseAndKeys(t *testing.T) {
	p := load(t, link("input", simplex))
	eval[bool](p, "html", "delete window.Worker") // so nothing can be solved again
	p.expectTurn("-5,40", func(x, y float64) { p.do(chromedp.DragAndDropXY(x, y, x+80, y+40)) })
	p.expectTurn("15,90", func(x, y float64) { p.do(chromedp.DragAndDropXY(x, y, x-40, y+200)) })
	p.expectTurn("35,20", func(_, _ float64) { p.click("#view-reset") })
	p.expectTurn("15,10", func(x, y float64) {
		p.do(chromedp.DragAndDropXY(x, y, x, y), chromedp.KeyEvent(kb.ArrowRight+kb.ArrowRight+kb.ArrowUp))
	})
	p.expectOld(false)
	p.screenshot("turned")

	p.await("html", "history.state.values.get('--view') === '15,10'")
	p.reload()
	got := p.read(p.download("picture-downloads", "svg"))
	if want := p.shell("", "autohull plot --view 15,10 -e '"+simplex+"'"); got != want {
		t.Errorf("the download is %.200q, want %.200q", got, want)
	}
}

func TestTurningByTouch(t *testing.T) {
	p := newTab(t, siteURL)
	p.becomePhone()
	p.visit(link("input", simplex, "command", "plot", "--view", "0,0"))
	p.settle()
	p.expectTurn("30,20", func(x, y float64) { p.swipe(x, y, -60, 40) })
	p.expect("#line", "--view 30,20")
	p.expectValue("[name='--view']", "30,20")
	p.expectOld(false)

	x, y := p.centre("#picture")
	eval[bool](p, "html", "($.dataset.top = scrollY, true)")
	p.swipe(x, y, 10, 120)
	p.await("html", "scrollY < $.dataset.top")
	p.expect("#line", "--view 30,20")
}

func TestLabelsCanBeReadOnAPhone(t *testing.T) {
	const textSize, leastSize = 14, 11 // in pixels, at a picture's own size and on the screen
	p := open(t, "")
	p.becomePhone()
	for _, title := range []string{"Formula: a cone", "Formula: the loads", "SMT-LIB", "Polyhedron"} {
		p.pickExample(title)
		if size := textSize * eval[float64](p, "#picture", "$.width / $.naturalWidth"); size < leastSize {
			t.Errorf("the labels of %s have %.1f pixels", p.text("#line"), size)
		}
		p.screenshot("narrow-" + strings.Fields(p.text("#line"))[2])
	}
}

func TestASlowPictureCanBeStopped(t *testing.T) {
	// One point is soon tested, but the hull needs an automaton that fits in no memory.
	const set = "{ [x, y, z] : power(x) and 1000000007x + 998244353y <= 1234567891z }"
	p := newTab(t, siteURL)
	p.becomePhone()
	p.prepare(`{
		const post = Worker.prototype.postMessage;
		Worker.prototype.postMessage = function (job) {
			document.body.dataset.job = job.args.join(' ');
			post.call(this, job);
		};
	}`)
	p.visit(link("input", set, "command", "contains", "--point", "1,0,1", "--timeout", "1h"))
	for _, isRetry := range []bool{false, true} {
		if isRetry {
			p.click("#picture-retry")
		}
		p.await("#picture-progress", "$.textContent")
		p.expect("#picture-note", "Drawing the picture")
		p.expectInView("#picture-news", "Drawing the picture")
		p.click("#picture-stop")
		p.settle()
		p.expect("#picture-note", "The picture was stopped.")
		p.expect("#status", "Answered.")
	}
	if got, want := eval[string](p, "body", "$.dataset.job"), "plot -e "+set+" --timeout 1h"; got != want {
		t.Errorf("the picture comes from %s, want %s", got, want)
	}
}

func TestThePictureOfAFunction(t *testing.T) {
	const set = "0 <= 3x <= n"
	p := open(t, link("input", set, "command", "maximize", "objective", "2x", "--by", "n"))
	got := p.read(p.download("picture-downloads", "svg"))
	if want := p.shell("", "autohull plot --by n --maximize 2x -e '"+set+"'"); got != want {
		t.Errorf("the download is %.200q, want %.200q", got, want)
	}
}
