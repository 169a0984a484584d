package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/autohull/autohull/internal/cli"
)

var (
	blockPattern = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	// A command goes on after a backslash at the end of a line, and inside single quotes.
	commandPattern = regexp.MustCompile(`(?m)^\$ ((?:#.*|"[^"\n]*"|'[^']*'|\\\n|.)*)\n`)
)

func readPage(t *testing.T, path string) string {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

// TestManual runs the console blocks of each page in turn, in one directory a page.
// A Go block that is a whole program becomes the file main.go there, and a Python block main.py.
func TestManual(t *testing.T) {
	t.Parallel()
	top, _ := filepath.Glob(filepath.Join(repository, "*.md"))
	docs, _ := filepath.Glob(filepath.Join(repository, "docs", "*.md"))
	if len(docs) == 0 {
		t.Fatal("the manual has no pages")
	}
	for _, path := range append(top, docs...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			sh, page := newShell(t), readPage(t, path)
			updated := blockPattern.ReplaceAllStringFunc(page, func(block string) string {
				switch parts := blockPattern.FindStringSubmatch(block); {
				case parts[1] == "go" && strings.HasPrefix(parts[2], "package main\n"):
					sh.write("main.go", []byte(parts[2]))
				case parts[1] == "python":
					sh.write("main.py", []byte(parts[2]))
				case parts[1] == "console" && canRun(parts[2]):
					return "```console\n" + replay(sh, parts[2]) + "```"
				}
				return block
			})
			if *update && updated != page {
				sh.check(os.WriteFile(path, []byte(updated), 0o666))
			}
		})
	}
}

// foreign are the programs that the manual uses, and that a system may lack.
var foreign = []string{"xargs", "python3", "cat", "ls"}

// canRun reports whether this system has the programs that a transcript needs.
func canRun(transcript string) bool {
	return !slices.ContainsFunc(foreign, func(program string) bool {
		_, err := exec.LookPath(program)
		return err != nil && slices.Contains(strings.Fields(transcript), program)
	})
}

// replay runs a transcript, and returns it with the true output wherever that differs.
func replay(sh *shell, transcript string) string {
	commands, outputs := commandPattern.FindAllStringSubmatch(transcript, -1), commandPattern.Split(transcript, -1)
	if outputs[0] != "" {
		sh.t.Fatalf("a console block must start with a command:\n%s", transcript)
	}
	var replayed strings.Builder
	for i, command := range commands {
		shown := outputs[i+1]
		if got := sh.run(command[1]); !matches(shown, got) {
			if !*update {
				sh.t.Errorf("%s%s\nbut the page shows:\n%s", command[0], got, shown)
			}
			shown = got
		}
		replayed.WriteString(command[0] + shown)
	}
	return replayed.String()
}

// matches reports whether got is what a page shows, where a line "..." stands for any lines.
func matches(shown, got string) bool {
	var pattern strings.Builder
	for line := range strings.Lines(shown) {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(regexp.QuoteMeta(line))
		}
	}
	return regexp.MustCompile("^" + pattern.String() + "$").MatchString(got)
}

func TestMatches(t *testing.T) {
	for shown, want := range map[string]bool{
		"a\nb\nc\n": true, "a\n...\n": true, "...\nc\n": true, "a\n  ...\nb\nc\n": true,
		"": false, "a\nb\n": false, "...\nb\n": false, "a\n.\nc\n": false,
	} {
		if matches(shown, "a\nb\nc\n") != want {
			t.Errorf("%q matches a, b, c: want %v", shown, want)
		}
	}
}

func TestManualNamesEveryCommandAndFlag(t *testing.T) {
	page := readPage(t, filepath.Join(repository, "docs", "commands.md"))
	for _, c := range cli.Command().Commands() {
		words := []string{c.Name()}
		c.Flags().VisitAll(func(f *pflag.Flag) { words = append(words, "--"+f.Name) })
		for _, word := range words {
			if !regexp.MustCompile("`" + word + "[ `]").MatchString(page) {
				t.Errorf("commands.md does not describe %s, of %s", word, c.Name())
			}
		}
	}
}
