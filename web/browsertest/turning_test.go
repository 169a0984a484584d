//go:build browser

package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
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
	before, note := p.pixels(), p.text("#picture-note")
	gesture(p.centre("#picture"))
	p.await("#picture-note", "$.textContent !== `"+note+"`")
	p.settle()
	if got := p.text("#picture-note"); !strings.HasSuffix(got, "--view "+view) || p.pixels() == before {
		p.Errorf("the note is %q, or the picture is as it was; want the view %s", got, view)
	}
}

func TestTurningByMouseAndKeys(t *testing.T) {
	p := open(t, link("input", simplex))
	p.expectTurn("-5,40", func(x, y float64) { p.do(chromedp.DragAndDropXY(x, y, x+80, y+40)) })
	p.expectTurn("15,30", func(_, _ float64) { p.do(chromedp.KeyEvent(kb.ArrowLeft + kb.ArrowLeft + kb.ArrowUp)) })
	p.screenshot("turned")
	got := p.read(p.download("picture-downloads", "svg"))
	if want := p.shell("", "autohull plot --view 15,30 -e '"+simplex+"'"); got != want {
		t.Errorf("the download is %.200q, want %.200q", got, want)
	}
	p.expectTurn("15,90", func(x, y float64) { p.do(chromedp.DragAndDropXY(x, y, x, y+200)) })
}

func TestTurningByTouch(t *testing.T) {
	p := newTab(t, siteURL)
	p.becomePhone()
	p.visit(link("input", simplex, "command", "plot", "--view", "0,0"))
	p.settle()
	touch := func(step input.DispatchTouchEventType, points ...*input.TouchPoint) {
		call(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: step, TouchPoints: append([]*input.TouchPoint{}, points...)})
	}
	p.expectTurn("30,20", func(x, y float64) {
		touch("touchStart", &input.TouchPoint{X: x, Y: y})
		touch("touchMove", &input.TouchPoint{X: x - 30, Y: y + 20})
		touch("touchMove", &input.TouchPoint{X: x - 60, Y: y + 40})
		touch("touchEnd")
	})
	p.expect("#line", "--view 30,20")
	p.screenshot("turned-narrow")
}
