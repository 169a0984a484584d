//go:build browser

package browsertest

import (
	"context"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// A window is a tab of the browser, with a record of what its pages have asked for and done wrong.
type window struct {
	site  string
	life  context.Context
	close context.CancelFunc

	mutex    sync.Mutex
	requests []string
	faults   []string
}

func newWindow(site string) *window {
	w := &window{site: site}
	w.life, w.close = chromedp.NewContext(browser, chromedp.WithListener(w.record))
	return w
}

// lend gives the window to a test, with a wide screen, and audits it when that ends.
func (w *window) lend(t *testing.T) *tab {
	if err := chromedp.Do(w.life, chromedp.EmulateViewport(wideWidth, wideHeight)); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(w.life, patience)
	t.Cleanup(func() {
		w.audit(t)
		cancel()
	})
	return &tab{T: t, window: w, ctx: ctx}
}

func (w *window) record(event any) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		w.requests = append(w.requests, e.Request.URL)
	case *runtime.EventExceptionThrown:
		w.faults = append(w.faults, e.ExceptionDetails.Text+" "+e.ExceptionDetails.Exception.Description)
	case *log.EventEntryAdded:
		if e.Entry.Level == "error" {
			w.faults = append(w.faults, e.Entry.Text+" "+e.Entry.URL)
		}
	}
}

func (w *window) audit(t *testing.T) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if len(w.requests) == 0 {
		t.Error("no request was seen, so none could be checked")
	}
	for _, request := range w.requests {
		if !strings.HasPrefix(request, w.site) && !strings.HasPrefix(request, "blob:") {
			t.Errorf("the page asked for %s", request)
		}
	}
	for _, fault := range w.faults {
		t.Errorf("the browser reported: %s", fault)
	}
	w.faults = nil
}
