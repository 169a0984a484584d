//go:build browser

package browsertest

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

// witness is a page that has the playground in a frame, and posts what that shows once it is idle.
// So Firefox needs no driver.
const witness = `<!doctype html>
<iframe src="/index.html%s" width="1280" height="900"></iframe>
<script>
  onload = async () => {
    const find = (id) => frames[0].document.getElementById(id);
    while (find("results").ariaBusy !== "false") await new Promise((resume) => setTimeout(resume, 20));
    const texts = ["status", "messages", "answer"].map((id) => find(id).textContent);
    fetch("/report", { method: "POST", body: [...texts, "picture: " + (find("picture").naturalWidth > 0)].join("\n") });
  };
</script>`

// preferences keep the browser's own services off the network.
const preferences = `user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
`

func TestAFirstAnswerInFirefox(t *testing.T) {
	reports := make(chan string, 1)
	pages := http.NewServeMux()
	pages.Handle("/", siteFiles())
	pages.HandleFunc("/witness", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, witness, link("input", paperSet))
	})
	pages.HandleFunc("POST /report", func(_ http.ResponseWriter, r *http.Request) {
		report, _ := io.ReadAll(r.Body) // one that is cut short fails the test
		reports <- string(report)
	})
	server := httptest.NewServer(pages)
	defer server.Close()

	profile := filepath.Join(scratch, "firefox")
	if err := os.CopyFS(profile, fstest.MapFS{"user.js": {Data: []byte(preferences)}}); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	args := []string{"--headless", "--no-remote", "--profile", profile, server.URL + "/witness"}
	firefox := exec.CommandContext(ctx, *firefoxPath, args...)
	firefox.Env = append(os.Environ(), "HOME="+profile)
	if err := firefox.Start(); err != nil {
		t.Fatal(err)
	}
	defer func() {
		cancel()
		_ = firefox.Wait() // it was killed
	}()

	select {
	case report := <-reports:
		for _, want := range []string{"Answered.", paperFacet, "picture: true"} {
			if !strings.Contains(report, want) {
				t.Errorf("Firefox shows %q, which lacks %q", report, want)
			}
		}
	case <-ctx.Done():
		t.Error("Firefox gave no answer")
	}
}
