//go:build browser

package browsertest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	tcheckerModel = "system:s\nclock:1:x\nprocess:P\nlocation:P:a{initial:}\n"
	phaverModel   = "automaton one\ncontr_var: x;\nsynclabs: t;\nloc a: while x<=1 wait {x'==1};\ninitially: a & x==0;\nend\n"
)

// write makes a file, and returns its path.
func (p *tab) write(folder, name, text string) string {
	p.Helper()
	path := filepath.Join(folder, name)
	p.check(os.WriteFile(path, []byte(text), 0o644))
	return path
}

func (p *tab) example(name string) string {
	p.Helper()
	path, err := filepath.Abs(filepath.Join(examplesFolder, name))
	p.check(err)
	return path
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
		paths = append(paths, p.write(t.TempDir(), "set.isl", text))
	}
	p.drop("#input-1", paths...)
	p.expect("#answer", "counterexample: x = 3")
}

// Options that were typed since the last run are meant for the file that follows.
func TestPickedFiles(t *testing.T) {
	p, folder := open(t, link("input", "x = 0", "command", "list")), t.TempDir()
	p.click("#options summary")
	p.fill("[name='--first']", "5")
	p.fill("[name='--system']", "mine=words.txt")
	p.pick("#attach", p.write(folder, "words.txt", "{0,1}\n0 1\n0 -> 0\n1 -> 1\n1 1\n0 -> 0\n"))
	p.await("#options-set", "$.textContent.includes('words.txt') && document.querySelector('#attached button')")
	p.pick(".editor .open", p.write(folder, "powers.txt", "msd_mine\n0 0\n0 -> 0\n1 -> 1\n1 1\n0 -> 1\n"))
	p.expect("#answer", "1\n2\n3\n5\n8\n")
	p.expectNative(folder)
	p.reload()
	p.expectNative(folder)
	p.click("#options summary")
	p.click("#attached button")
	p.expectOld(true)
}

func TestAFileGetsAQuestionThatSuitsIt(t *testing.T) {
	p := open(t, "")
	p.pickExample("Walnut: the critical exponent")
	p.drop("header", p.example("workshop.lp"))
	p.expectLine("autohull maximize workshop.lp")
	p.expect("#answer", "tables")
	p.expectInView("#notice", "“Variable names” and “Objective”")

	p.click("#options summary")
	p.fill("[name='--timeout']", "1h")
	p.ask()
	folder := t.TempDir()
	p.shell(folder, "gzip <"+p.example("train.fst")+" >unnamed")
	for _, c := range []struct{ path, command string }{
		{p.example("train.fst"), "reach"},
		{p.example("trials.csv"), "hull"},
		{p.example("fischer.imi"), "reach"},
		{p.example("trials.csv"), "hull"},
		{p.write(folder, "one.tck", tcheckerModel), "reach"},
		{p.example("trials.csv"), "hull"},
		{p.write(folder, "one.pha", phaverModel), "reach"},
		{p.example("trials.csv"), "hull"},
		{filepath.Join(folder, "unnamed"), "reach"},
		{p.write(folder, "least.smt2", "(declare-const x Int) (assert (> x 2)) (minimize x)"), "minimize"},
	} {
		p.drop("header", c.path)
		p.expectLine("autohull " + c.command + " " + filepath.Base(c.path) + " --timeout 1h")
		p.expect("#status", "Answered")
	}
}

func TestAFileThatIsOpenedAgainKeepsItsOptions(t *testing.T) {
	p, folder := open(t, link("input", "x > 0", "file", "set.isl", "--where", "x < 5")), t.TempDir()
	p.drop("header", p.write(folder, "set.isl", "x > 2"))
	p.expectLine("autohull hull set.isl --where 'x < 5'")
	p.expectNative(folder)
}

func TestMoreFilesThanFit(t *testing.T) {
	p := open(t, "")
	p.drop("header", p.example("paper.aut"), p.example("tiles.isl"), p.example("trials.csv"))
	p.expectLine("autohull hull paper.aut")
	p.expectInView("#notice", "Not opened, as hull has no input left: tiles.isl and trials.csv.")
	p.click("#dismiss")
	if got := p.text("#notice"); got != "" {
		t.Errorf("the notice still says %q", got)
	}
}
