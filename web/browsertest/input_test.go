//go:build browser

package browsertest

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

const (
	examplesFolder = repository + "/examples"
	paperSet       = "{ [x, y] : 3x > y and y >= 0 }"
	paperFacet     = "3x - y >= 1"
)

func TestEveryExample(t *testing.T) {
	p := open(t, "")
	p.expect("#answer", paperFacet)
	for i := range eval[int](p, "#example", "$.length - 1") {
		p.choose("#example", strconv.Itoa(i))
		p.settle()
		p.expectNative(examplesFolder)
		if !p.hasPicture() {
			p.Errorf("%s has no picture: %s", p.text("#line"), p.text("#picture-note"))
		}
	}
}

func TestEveryCommandIsOffered(t *testing.T) {
	p := open(t, "")
	offered := eval[string](p, "#command", "[...$.options].map(o => o.value).sort().join('\\n') + '\\n'")
	if want := p.shell("", `autohull __complete '' | cut -sf1 | grep -vx -e help -e completion | sort`); offered != want {
		t.Errorf("the page offers\n%swant\n%s", offered, want)
	}
}

func TestDroppedFiles(t *testing.T) {
	p, folder := open(t, ""), t.TempDir()
	p.shell(folder, "set -- autohull build -e '"+paperSet+`'
		"$@" -o "it's plain.aut"
		"$@" | gzip >./-packed.gz
		"$@" --to lash -o binary.ndd`)
	for _, name := range []string{"it's plain.aut", "-packed.gz", "binary.ndd"} {
		p.drop("header", filepath.Join(folder, name))
		p.expect(".editor .file", name)
		p.expect("#answer", "(1, 3)")
		p.expectNative(folder)
		if isShown := eval[bool](p, "#input-1", "$.value !== ''"); isShown != strings.Contains(name, "plain") {
			t.Errorf("the text of %s is shown: %v", name, isShown)
		}
	}
	p.choose("#command", "equal")
	p.drop("#input-2", filepath.Join(folder, "-packed.gz"))
	p.expect("#line", "equal binary.ndd ./-packed.gz")
	p.expectNative(folder)
}

func TestTwoFilesOfOneName(t *testing.T) {
	p := open(t, link("input", "x > 0", "input", "x > 0", "command", "subset"))
	var paths []string
	for _, text := range []string{"0 <= x <= 3", "0 <= x <= 2"} {
		paths = append(paths, filepath.Join(t.TempDir(), "set.isl"))
		p.check(os.WriteFile(paths[len(paths)-1], []byte(text), 0o644))
	}
	p.drop("#input-1", paths...)
	p.expect("#answer", "counterexample: x = 3")
}

func TestPickedFiles(t *testing.T) {
	p, folder := open(t, link("input", "x > 0", "command", "list", "--first", "5", "--system", "mine=words.txt")), t.TempDir()
	pick := func(selector, name, text string) {
		path := filepath.Join(folder, name)
		p.check(os.WriteFile(path, []byte(text), 0o644))
		p.do(chromedp.SetUploadFiles(chromedp.CSS(selector), []string{path}))
	}
	pick("#attachments", "words.txt", "{0,1}\n0 1\n0 -> 0\n1 -> 1\n1 1\n0 -> 0\n")
	p.await("body", "form.attachments.length")
	pick(".editor input", "powers.txt", "msd_mine\n0 0\n0 -> 0\n1 -> 1\n1 1\n0 -> 1\n")
	p.await("#line", "$.textContent.includes('powers.txt')")
	p.settle()
	p.expect("#answer", "1\n2\n3\n5\n8\n")
	p.expectNative(folder)
}

func TestLongTextBecomesAFile(t *testing.T) {
	p := open(t, link("input", strings.Repeat("# padding\n", 2000)+paperSet))
	p.expect("#answer", paperFacet)
	p.expect("#line", "autohull hull input")
	p.expect("#line-files", "input")
}

func TestLinks(t *testing.T) {
	p := open(t, "#input=%7B%20%5Bx%5D%20%3A%200%20%3C%3D%20x+1%20%3C%3D%205%20%7D")
	p.expect("#line", "-e '{ [x] : 0 <= x+1 <= 5 }'")
	p.expect("#answer", "x >= -1")

	p.choose("#command", "minimize")
	p.fill("#input-1", "{ [é, y'] : 0 <= é <= 5 &&\n y' = é % 3 }")
	p.fill("[name=objective]", "-é - y'")
	p.click("#options summary")
	p.fill("[name='--where']", "é < 5")
	p.choose("#format", "json")
	p.settle()
	p.expectNative("")
	line := p.text("#line")
	p.click("#copy-link")
	p.visit(eval[string](p, "body", "location.hash"))
	p.settle()
	p.expect("#line", line)
	p.expect("#answer", `"value":"-5"`)

	eval[string](p, "body", "location.hash = '#input=3<=x<=7'")
	p.await("#answer", "$.textContent.includes('x <= 7')")
}

func TestDamagedLinks(t *testing.T) {
	p := newTab(t, siteURL)
	for fragment, want := range map[string]string{
		"#input=x%3":                   "its percent-encoding is damaged",
		"#input=x&command=constructor": `there is no command "constructor"`,
		"#input=x&command=maximize&objective=--out=notes": "its objective cannot start with --",
	} {
		p.visit(fragment)
		p.expect("#status", want)
	}
}

func TestALinkWritesNoFile(t *testing.T) {
	p := open(t, link("input", "x > 0", "--certificate", "notes", "--out", "notes"))
	if line := p.text("#line"); line != "autohull hull -e 'x > 0'" {
		t.Errorf("the command line is %s", line)
	}
}

func TestNamesOfHTML(t *testing.T) {
	const name = "<img src=x onerror=alert(1)>"
	p := open(t, link("input", "(declare-const |"+name+"| Int) (assert (< 0 |"+name+"| 5))"))
	expectText := func(selector string) {
		t.Helper()
		p.expect(selector, name)
		if eval[bool](p, "main img:not(#picture)", "$ !== null") {
			t.Errorf("the name in %s became an element", selector)
		}
	}
	expectText("#answer")
	expectText("#line")
	if !p.hasPicture() {
		t.Error("there is no picture")
	}

	path := filepath.Join(t.TempDir(), name)
	p.check(os.WriteFile(path, []byte("{ [x] : "+name+" }"), 0o644))
	p.drop("#input-1", path)
	expectText(".editor .file")
	expectText("#messages")
	expectText("#line-files")

	p.visit(link("input", "x", "command", name))
	expectText("#status")
}

func TestSecurityPolicy(t *testing.T) {
	p := open(t, "")
	for _, attempt := range []string{"fetch('index.html')", "$.innerHTML = '<b>'"} {
		if !eval[bool](p, "header", "(async () => "+attempt+")().then(() => false, () => true)") {
			t.Errorf("the policy allows %s", attempt)
		}
	}
	p.visit("") // after which the browser has reported both
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.faults) == 0 {
		t.Error("a breach of the policy goes unseen")
	}
	p.faults = nil
}

func TestFromDisk(t *testing.T) {
	p := newTab(t, "file://"+filepath.ToSlash(scratch)+"/site/")
	p.visit(link("input", paperSet))
	p.settle()
	p.expect("#answer", paperFacet)
	if !p.hasPicture() {
		t.Error("there is no picture")
	}
}
