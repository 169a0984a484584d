//go:build browser

package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
)

// download clicks the button with a label in a row, and returns the path of the file that arrives.
func (p *tab) download(row, label string) string {
	p.Helper()
	folder := p.TempDir()
	behavior := cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder, EventsEnabled: new(true)}
	call(p, cdpbrowser.SetDownloadBehavior, behavior)
	isComplete := func(e cdpbrowser.EventDownloadProgress) bool { return e.State == "completed" }
	button := chromedp.Search(fmt.Sprintf("//*[@id=%q]/button[.=%q]", row, label))
	return run(p, chromedp.WaitEvent(cdpbrowser.DownloadProgress, isComplete, chromedp.Click(button))).FilePath
}

func (p *tab) read(path string) string {
	p.Helper()
	content, err := os.ReadFile(path)
	p.check(err)
	return string(content)
}

func TestEveryFormatDownloads(t *testing.T) {
	const burst = 10 // Chromium takes no more downloads from one page without a pause
	p := newTab(t, siteURL)
	rows := map[string]string{"hull": "answer-downloads", "build": "answer-downloads", "plot": "picture-downloads"}
	for command, row := range rows {
		formats := strings.Fields(p.shell("", "autohull __complete "+command+" --to '' | grep -v :"))
		if len(formats) < 2 {
			t.Fatalf("%s has the formats %q", command, formats)
		}
		for i, format := range formats {
			if i%burst == 0 {
				p.visit(link("input", paperSet, "command", command))
				p.settle()
			}
			got := p.read(p.download(row, format))
			if want := p.shell("", p.text("#line")+" -o - --to "+format); got != want || got == "" {
				t.Errorf("%s in %s is %.200q, want %.200q", command, format, got, want)
			}
		}
	}
}

func TestDownloadsAreNamedAfterTheInput(t *testing.T) {
	p := load(t, "")
	expectName := func(row, format, want string) {
		t.Helper()
		if got := filepath.Base(p.download(row, format)); got != want {
			t.Errorf("the download is called %s, want %s", got, want)
		}
		p.expect("#"+row, "Saved "+want)
	}
	expectName("answer-downloads", "json", "set-hull.json")
	p.drop("header", p.example("workshop.lp"))
	expectName("answer-downloads", "lp", "workshop-hull.lp")
	expectName("picture-downloads", "svg", "workshop-plot.svg")
}

func TestCertificateGoesOutAndComesBack(t *testing.T) {
	p := open(t, link("input", paperSet))
	p.click("#options summary")
	p.fill("[name='--certificate']", "proof.json")
	p.ask()
	proof := p.download("line-files", "proof.json")
	p.choose("#command", "verify")
	p.drop("#input-2", proof)
	p.expect("#answer", "holds")
	p.expectNative(filepath.Dir(proof))
}

func TestCopyCommandLine(t *testing.T) {
	p := open(t, link("input", paperSet))
	p.click("#copy-line")
	p.await("#status", "$.textContent.includes('is copied')")
	p.click(".editor .clear")
	p.do(chromedp.KeyEvent("v", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	if got, want := eval[string](p, "#input-1", "$.value"), "autohull hull -e '"+paperSet+"'"; got != want {
		t.Errorf("the clipboard has %q, want %q", got, want)
	}
}
