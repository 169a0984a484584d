package main

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"mvdan.cc/sh/v3/interp"
	"mvdan.cc/sh/v3/syntax"
)

// A shell runs the command lines of the manual, on any system.
type shell struct {
	t      *testing.T
	runner *interp.Runner
	screen screen
	status interp.ExitStatus // of the last command
}

// A screen takes the output of all the commands of a pipeline.
type screen struct {
	mutex sync.Mutex
	text  bytes.Buffer
}

func (s *screen) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.text.Write(p)
}

// newShell returns a shell in a new directory that holds a copy of the examples.
func newShell(t *testing.T) *shell {
	sh, dir := &shell{t: t}, t.TempDir()
	sh.check(copyExamples(dir))
	var err error
	sh.runner, err = interp.New(interp.Dir(dir), interp.StdIO(nil, &sh.screen, &sh.screen), interp.CallHandler(goRun))
	sh.check(err)
	return sh
}

func (sh *shell) check(err error) {
	if err != nil {
		sh.t.Fatal(err)
	}
}

// run returns what a command line shows on a terminal.
func (sh *shell) run(line string) string {
	commands, err := syntax.NewParser().Parse(strings.NewReader(line), "")
	sh.check(err)
	sh.screen.text.Reset()
	sh.status = 0
	if err := sh.runner.Run(sh.t.Context(), commands); !errors.As(err, &sh.status) {
		sh.check(err)
	}
	return sh.screen.text.String()
}

func (sh *shell) write(name string, content []byte) {
	sh.check(os.WriteFile(filepath.Join(sh.runner.Dir, name), content, 0o666))
}

// goRun mends the commands that the manual gives in the repository.
func goRun(ctx context.Context, args []string) ([]string, error) {
	switch {
	case len(args) >= 3 && slices.Equal(args[:3], []string{"go", "run", "./cmd/autohull"}):
		return append([]string{"autohull"}, args[3:]...), nil
	case slices.Equal(args, []string{"go", "run", "main.go"}):
		root, err := filepath.Abs(repository)
		return []string{"go", "run", "-C", root, filepath.Join(interp.HandlerCtx(ctx).Dir, "main.go")}, err
	}
	return args, nil
}
