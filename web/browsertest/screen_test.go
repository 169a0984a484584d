//go:build browser

package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (p *tab) becomePhone() {
	const width, height = 375, 667
	p.do(chromedp.EmulateViewport(width, height, chromedp.EmulateMobile, chromedp.EmulateTouch))
}

func TestKeyboardAlone(t *testing.T) {
	p := load(t, "")
	tabTo := func(selector string) {
		for !eval[bool](p, selector, "$ === document.activeElement") {
			p.do(chromedp.KeyEvent(kb.Tab))
		}
	}
	control := chromedp.KeyModifiers(chromedp.ModifierCtrl)
	tabTo("#input-1")
	p.do(chromedp.KeyEvent("a", control), chromedp.KeyEvent("0 <= x < 7"), chromedp.KeyEvent(kb.Enter, control))
	p.settle()
	p.expect("#answer", "x <= 6")
	tabTo("#command")
	p.do(chromedp.KeyEvent("cou"))
	tabTo("#run")
	p.do(chromedp.KeyEvent(kb.Enter))
	p.settle()
	p.expect("#line", "autohull count -e '0 <= x < 7'")
}

func TestScreens(t *testing.T) {
	for _, screen := range []string{"wide", "narrow"} {
		p := open(t, "")
		if screen == "narrow" {
			p.becomePhone()
		}
		for scheme, paper := range map[string]string{"light": "rgb(255, 255, 255)", "dark": "rgb(26, 26, 26)"} {
			features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
			call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
			p.ask()
			if got := eval[string](p, "body", "getComputedStyle($).backgroundColor"); got != paper || !p.hasPicture() {
				t.Errorf("a %s %s screen is %s, or has no picture", screen, scheme, got)
			}
			p.screenshot(screen + "-" + scheme)
		}
		p.follow(link("input", "x > 0", "input", strings.Repeat("x > 0 and ", 6)+"x*x > 6", "command", "equal"))
		p.click("#options summary")
		p.screenshot(screen + "-options")
		if eval[bool](p, "html", "$.scrollWidth > $.clientWidth") {
			t.Errorf("a %s screen scrolls sideways", screen)
		}
		call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{})
	}
}

func TestALongRunIsInView(t *testing.T) {
	const laptopWidth, laptopHeight = 1280, 800
	p := newTab(t, siteURL)
	p.do(chromedp.EmulateViewport(laptopWidth, laptopHeight))
	p.visit(link("input", hugeSet, "command", "build"))
	for _, screen := range []string{"wide", "narrow"} {
		if screen == "narrow" {
			p.becomePhone()
		}
		p.await("#progress", "$.textContent")
		p.expectInView("#status", "Working…")
		p.expectInView("#stop", "Stop")
		p.expectInView("#activity", "building")
		p.screenshot(screen + "-working")
	}
	p.click("#stop")
	p.settle()
	p.expectInView("#status", "Stopped.")
}

func TestResultsAreInViewOnAPhone(t *testing.T) {
	p := open(t, "")
	p.becomePhone()
	eval[bool](p, "html", "(scrollTo(0, 0), true)")
	p.pickExample("Walnut")
	p.expectInView("#status", "Answered.")
	p.expectInView("#answer", "approached")

	p.pickExample("Parameters")
	p.expectInView("#picture-news", "There is no picture.")
	p.click("#picture-news")
	p.expectInView("#picture-note", "one to three variables")
	p.screenshot("narrow-no-picture")
}
