//go:build browser

package browsertest

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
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
		if note := p.text("#picture-note"); !p.hasPicture() && !strings.Contains(note, "one to three variables") {
			p.Errorf("%s has no picture: %s", p.text("#line"), note)
		}
	}
}

func TestEveryCommandIsOffered(t *testing.T) {
	p := open(t, "")
	offered := eval[string](p, "#command", "[...$.options].map(o => o.value).sort().join('\\n') + '\\n'")
	want := p.shell("", `autohull __complete '' | cut -sf1 | grep -vx -e help -e completion -e serve | sort`)
	if offered != want {
		t.Errorf("the page offers\n%swant\n%s", offered, want)
	}
}

func TestAWordBeforeTheInputIsAField(t *testing.T) {
	p := open(t, link("input", paperSet, "command", "face", "inequality", "-y <= 0"))
	p.expect("#answer", "facet")
	p.expectNative("")
}

func TestAnEmptyListIsNotNoList(t *testing.T) {
	const set = "[N] -> { [i] : 0 <= i < N <= 3 }"
	p := open(t, link("input", set, "command", "count"))
	p.expectLine("autohull count -e '" + set + "'")
	p.click("#field--by-none")
	p.ask()
	p.reload()
	p.expectLine("autohull count -e '" + set + "' --by ''")
	p.expectNative("")
	if fragment := p.fragment(); !strings.HasSuffix(fragment, "&--by=") {
		t.Errorf("the address ends in %s", fragment)
	}
	p.fill("[name='--by']", "N")
	p.ask()
	p.expectLine("autohull count -e '" + set + "' --by N")
}

func TestHelpForANewcomer(t *testing.T) {
	p := open(t, "")
	p.expectInView("#help summary", "integers, unless declared real")
	p.expectInView("#manual", "Manual")
	samples := eval[[]string](p, "#help", "[...$.querySelectorAll('dt')].map(sample => sample.textContent)")
	if len(samples) == 0 {
		t.Error("the help shows no set")
	}
	for _, sample := range samples {
		if p.shell("", "autohull hull -e '"+sample+"'") == "" {
			t.Errorf("%s has no hull", sample)
		}
	}
	for _, address := range eval[[]string](p, "#help", "[...$.querySelectorAll('a')].map(a => a.href)") {
		_, path, _ := strings.Cut(address, "/blob/main/")
		if p.read(filepath.Join(repository, path)) == "" {
			t.Errorf("%s is empty", address)
		}
	}
}

func TestTheFormNamesNoFlag(t *testing.T) {
	p := open(t, "")
	p.click("#options summary")
	for _, command := range eval[[]string](p, "#command", "[...$.options].map(o => o.value)") {
		p.choose("#command", command)
		if found := eval[string](p, "#form", `/.*(--[a-z]|\s-[eo]\b|exit status|extension|\bflags).*/.exec($.innerText)?.[0] ?? ''`); found != "" {
			t.Errorf("the form of %s says %q", command, found)
		}
	}
	p.choose("#command", "hull")
	p.expect("[for='field--certificate']", "Certificate file")
}

func TestLongTextBecomesAFile(t *testing.T) {
	p := open(t, link("input", strings.Repeat("# padding\n", 2000)+paperSet))
	p.expect("#answer", paperFacet)
	p.expect("#line", "autohull hull input")
	p.expect("#line-files", "input")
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
	expectText("#fault")
	expectText("#line-files")

	p.follow(link("input", "x", "command", name))
	expectText("#notice")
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
