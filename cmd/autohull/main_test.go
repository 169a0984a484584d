package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/autohull/autohull/internal/cli"
)

const repository = "../.."

var update = flag.Bool("update", false, "record the output that the command gives, in scripts and in the manual")

// TestMain puts this binary on the PATH, as autohull.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"autohull": main}) }

func copyExamples(dir string) error {
	return os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Join(repository, "examples")))
}

// TestScripts runs the files of testdata, each beside a copy of the examples.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Setup:         func(env *testscript.Env) error { return copyExamples(env.WorkDir) },
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits is the script command "exits STATUS PROGRAM ARGUMENT…".
func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits status program [argument...]")
	}
	status, err := exitStatus(ts.Exec(args[1], args[2:]...))
	ts.Check(err)
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("the exit status is %d, want %s", status, args[0])
	}
}

// exitStatus tells a program's own failure from a failure to run it.
func exitStatus(err error) (int, error) {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode(), nil
	}
	return 0, err
}

func TestHelpExamples(t *testing.T) {
	t.Parallel()
	lines := []string{"autohull --help"}
	for _, c := range cli.Command().Commands() {
		lines = append(lines, "autohull "+c.Name()+" --help")
	}
	for _, line := range lines {
		sh := newShell(t)
		_, examples, found := strings.Cut(sh.run(line), "Examples:\n")
		if !found {
			t.Errorf("%s shows no example", line)
		}
		examples, _, _ = strings.Cut(examples, "\n\n")
		for example := range strings.Lines(examples) {
			if output := sh.run(example); sh.status != 0 {
				t.Errorf("%s exits with %d:\n%s", example, sh.status, output)
			}
		}
	}
}
