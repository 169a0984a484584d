//go:build browser

package browsertest

import (
	"fmt"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// What a user does to a tab.

func (p *tab) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

// fill replaces the text of a control, as pasting does.
func (p *tab) fill(selector, text string) {
	p.Helper()
	eval[bool](p, selector, "($.focus(), $.select(), true)")
	call(p, input.InsertText, input.InsertTextParams{Text: text})
}

func (p *tab) choose(selector, value string) {
	p.Helper()
	eval[bool](p, selector, fmt.Sprintf("($.value = %q, $.dispatchEvent(new Event('change')))", value))
}

// pickExample picks the first whose title starts so, and waits for its answer.
func (p *tab) pickExample(title string) {
	p.Helper()
	const find = "[...$.options].find(o => o.text.startsWith(%q)).value"
	p.choose("#example", eval[string](p, "#example", fmt.Sprintf(find, title)))
	p.settle()
}

func (p *tab) ask() {
	p.Helper()
	p.click("#run")
	p.settle()
}

func (p *tab) undo() {
	p.Helper()
	p.do(chromedp.KeyEvent("z", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.settle()
}

func (p *tab) redo() {
	p.Helper()
	p.do(chromedp.KeyEvent("y", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.settle()
}

// cause does something, and waits for the event that it leads to, and for the work that this starts.
func (p *tab) cause(event string, action func()) {
	p.Helper()
	const listen = "(delete $.dataset.heard, addEventListener(%q, () => $.dataset.heard = 1, {once: true}), true)"
	eval[bool](p, "html", fmt.Sprintf(listen, event))
	action()
	p.await("html", "$.dataset.heard")
	p.settle()
}

// follow goes to a fragment, without loading the page anew.
func (p *tab) follow(fragment string) {
	p.Helper()
	p.cause("popstate", func() { eval[string](p, "html", fmt.Sprintf("location.hash = %q", fragment)) })
}

// travel goes so many entries forward in the history, or back.
func (p *tab) travel(steps int) {
	p.Helper()
	p.cause("popstate", func() { eval[bool](p, "html", fmt.Sprintf("(history.go(%d), true)", steps)) })
}

func (p *tab) reload() {
	p.Helper()
	p.do(chromedp.Reload())
	p.settle()
}

func (p *tab) fragment() string { return eval[string](p, "html", "location.hash") }

// centre scrolls to an element, and returns its middle.
func (p *tab) centre(selector string) (x, y float64) {
	p.Helper()
	const middle = "(r => [r.x + r.width/2, r.y + r.height/2])($.getBoundingClientRect())"
	at := eval[[2]float64](p, selector, "($.scrollIntoView({block: 'center'}), "+middle+")")
	return at[0], at[1]
}

// drop drags files from outside the browser onto an element.
func (p *tab) drop(selector string, paths ...string) {
	p.Helper()
	x, y := p.centre(selector)
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	p.cause("drop", func() {
		for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
			call(p, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: x, Y: y, Data: data})
		}
	})
}

// pick answers the dialog that a button opens with a file.
func (p *tab) pick(button, path string) {
	p.Helper()
	p.cause("change", func() { p.do(chromedp.SetUploadFiles(chromedp.CSS(button+" + input"), []string{path})) })
}

// swipe moves a finger from a point, in two equal steps.
func (p *tab) swipe(x, y, right, down float64) {
	p.Helper()
	touch := func(step input.DispatchTouchEventType, points ...*input.TouchPoint) {
		params := input.DispatchTouchEventParams{Type: step, TouchPoints: append([]*input.TouchPoint{}, points...)}
		call(p, input.DispatchTouchEvent, params)
	}
	touch("touchStart", &input.TouchPoint{X: x, Y: y})
	touch("touchMove", &input.TouchPoint{X: x + right/2, Y: y + down/2})
	touch("touchMove", &input.TouchPoint{X: x + right, Y: y + down})
	touch("touchEnd")
}
