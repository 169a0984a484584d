//go:build browser

// Package browsertest drives the playground in Chromium, and has Firefox give a first answer.
// It is a module of its own, so that users of the library do not depend on the driver.
//
//	go test -C web/browsertest -tags browser
package browsertest

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

const (
	repository = "../.."
	subPath    = "/some/folder/"
)

var (
	browserPath = flag.String("browser", "chromium", "the `program` to drive")
	firefoxPath = flag.String("firefox", "firefox-esr", "the `program` for the test in Firefox")
	screenshots = flag.String("screenshots", "", "keep screenshots in this `folder`")
)

// What all tests share.
var (
	scratch string // has the native command, and the page in "site"
	siteURL string
	browser context.Context
)

func TestMain(m *testing.M) {
	flag.Parse()
	if err := setUpAndRun(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func setUpAndRun(m *testing.M) (err error) {
	scratch, err = os.MkdirTemp("", "autohull-browser")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	site := filepath.Join(scratch, "site")
	err = errors.Join(runGo("run", "./tools/web", "-out", site), runGo("build", "-o", scratch, "./cmd/autohull"))
	if err != nil {
		return err
	}
	server := httptest.NewServer(http.StripPrefix(subPath, siteFiles()))
	defer server.Close()
	siteURL = server.URL + subPath

	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), browserOptions()...)
	defer stopAllocator()
	var stopBrowser context.CancelFunc
	browser, stopBrowser = chromedp.NewContext(allocator)
	defer stopBrowser()
	if err := chromedp.Do(browser); err != nil {
		return fmt.Errorf("cannot start %s: %w", *browserPath, err)
	}
	m.Run()
	return nil
}

func siteFiles() http.Handler { return http.FileServer(http.Dir(filepath.Join(scratch, "site"))) }

func runGo(args ...string) error {
	c := exec.Command("go", args...)
	c.Dir, c.Stderr = repository, os.Stderr
	return c.Run()
}

// browserOptions keep the browser's own services off the network too.
func browserOptions() []chromedp.ExecAllocatorOption {
	return append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(*browserPath),
		chromedp.DisableGPU,
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // root cannot have one
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
	)
}
