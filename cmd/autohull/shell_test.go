package main

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A shell runs the command lines of the manual, on any system and with only Go.
// It knows quotes, comments, a backslash that continues a line, *, $?, | and >,
// and the commands of [shell.call]. Anything else fails the test.
type shell struct {
	t      *testing.T
	dir    string
	status int // of the last command
}

// newShell returns a shell in a new directory that holds a copy of the examples.
func newShell(t *testing.T) *shell {
	sh := &shell{t: t, dir: t.TempDir()}
	sh.check(copyExamples(sh.dir))
	return sh
}

func (sh *shell) check(err error) {
	if err != nil {
		sh.t.Fatal(err)
	}
}

var (
	wordPattern  = regexp.MustCompile(`#.*|(?:'[^']*'|"[^"$\\]*"|[^\s'"])+|\S`)
	quotePattern = regexp.MustCompile(`'[^']*'|"[^"]*"`)
)

// run returns what a command line shows on a terminal.
func (sh *shell) run(line string) string {
	var screen, piped bytes.Buffer
	var args []string
	for words := wordPattern.FindAllString(line, -1); len(words) > 0; words = words[1:] {
		switch word := words[0]; {
		case word == `\` || word[0] == '#':
		case word == "|" || word == ">" && len(words) == 2:
			var output bytes.Buffer
			sh.call(args, &piped, &output, &screen)
			piped, args = output, nil
			if word == ">" {
				sh.write(words[1], piped.Bytes())
				return screen.String()
			}
		default:
			args = append(args, sh.expand(word)...)
		}
	}
	sh.call(args, &piped, &screen, &screen)
	return screen.String()
}

func (sh *shell) write(name string, content []byte) {
	sh.check(os.WriteFile(filepath.Join(sh.dir, name), content, 0o666))
}

// expand returns the arguments that a word stands for.
func (sh *shell) expand(word string) []string {
	switch bare := quotePattern.ReplaceAllString(word, ""); {
	case word == "$?":
		return []string{strconv.Itoa(sh.status)}
	case strings.ContainsAny(bare, "$&;<>|()`'\"\\"):
		sh.t.Fatalf("the shell of this test does not know %s", word)
	case strings.Contains(bare, "*"):
		matches, err := fs.Glob(os.DirFS(sh.dir), word)
		sh.check(err)
		return matches
	}
	return []string{quotePattern.ReplaceAllStringFunc(word, func(quoted string) string { return quoted[1 : len(quoted)-1] })}
}

// foreign are the programs that the manual uses, and that a system may lack.
var foreign = []string{"xargs", "python3"}

// call runs one command of a pipeline.
func (sh *shell) call(args []string, stdin io.Reader, stdout, stderr io.Writer) {
	if len(args) >= 3 && slices.Equal(args[:3], []string{"go", "run", "./cmd/autohull"}) {
		args = append([]string{"autohull"}, args[3:]...)
	}
	command := exec.Command(args[0], args[1:]...)
	command.Dir, command.Stdin, command.Stdout, command.Stderr = sh.dir, stdin, stdout, stderr
	sh.status = 0
	switch {
	case args[0] == "echo":
		fmt.Fprintln(stdout, strings.Join(args[1:], " "))
	case args[0] == "ls":
		fmt.Fprintln(stdout, strings.Join(args[1:], "\n"))
	case args[0] == "cat":
		for _, name := range args[1:] {
			content, err := os.ReadFile(filepath.Join(sh.dir, name))
			sh.check(err)
			fmt.Fprintf(stdout, "%s", content)
		}
	case slices.Equal(args, []string{"go", "run", "main.go"}):
		command.Dir, command.Args[2] = repository, filepath.Join(sh.dir, "main.go")
		fallthrough
	case args[0] == "autohull" || slices.Contains(foreign, args[0]):
		var err error
		sh.status, err = exitStatus(command.Run())
		sh.check(err)
	default:
		sh.t.Fatalf("the shell of this test does not know the command %q", args)
	}
}
