//go:build linux

package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/autohull/autohull/tools/internal/script"
)

// A problem is an input file, with the answer that is recorded beside it.
type problem struct {
	name, path string
	want       answer
}

// problems returns the files that match -rows and the patterns, which start from the cases unless they are absolute.
func (b *bench) problems(patterns ...string) (all []problem) {
	for _, pattern := range patterns {
		if !filepath.IsAbs(pattern) {
			pattern = b.cases(pattern)
		}
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			script.Failf("no file matches %s; see -shared and -work", pattern)
		}
		for _, path := range paths {
			stem := strings.TrimSuffix(path, ".gz")
			stem = strings.TrimSuffix(stem, filepath.Ext(stem))
			name := filepath.Base(stem)
			if ext := filepath.Ext(path); ext != "" && ext != ".json" && ext != ".md" && b.rows.MatchString(name) {
				all = append(all, problem{name: name, path: path, want: parseAnswer(read(stem + ".expected.json"))})
			}
		}
	}
	return all
}

// read returns the text of a file, unpacked.
func read(path string) string {
	text := script.Must(os.ReadFile(path))
	if strings.HasSuffix(path, ".gz") {
		text = script.Must(io.ReadAll(script.Must(gzip.NewReader(bytes.NewReader(text)))))
	}
	return string(text)
}

// save puts a file in the scratch folder, and returns its path.
func (b *bench) save(name, content string) string {
	path := filepath.Join(b.scratch, name)
	script.Check(os.WriteFile(path, []byte(content), 0o644))
	return path
}

// unpacked returns the path of a plain copy of an input, as not every peer reads gzip.
func (b *bench) unpacked(p problem) string {
	return b.save(strings.TrimSuffix(filepath.Base(p.path), ".gz"), read(p.path))
}

// errAbsent ends a suite that lacks the corpus or a peer.
var errAbsent = errors.New("is absent")

func (b *bench) hasCorpus() bool {
	_, err := os.Stat(filepath.Join(b.shared, "cases"))
	return err == nil
}

func (b *bench) corpus(folder, name string) string {
	if !b.hasCorpus() {
		script.Failf("the corpus (-shared) %w", errAbsent)
	}
	return filepath.Join(b.shared, folder, name)
}

func (b *bench) cases(pattern string) string { return b.corpus("cases", pattern) }
func (b *bench) tool(name string) string     { return b.corpus("tools", name) }

// python returns the interpreter itself: the start of a version manager's shim is no part of a peer's time.
var python = sync.OnceValue(func() string {
	return script.Output(nil, onPath("python3"), "-c", "import sys; print(sys.executable)")
})

func onPath(program string) string {
	path, err := exec.LookPath(program)
	if err != nil {
		script.Failf("%s %w", program, errAbsent)
	}
	return path
}

// large returns an absolute path in the work folder, which it fills unless an earlier run has finished doing so.
func (b *bench) large(pattern string) string {
	const problems = 6 // that make-large writes
	if made, _ := filepath.Glob(filepath.Join(b.work, "formulas", "*.expected.json")); len(made) < problems {
		script.Output(nil, python(), b.tool("make-large"), b.work)
	}
	return script.Must(filepath.Abs(filepath.Join(b.work, pattern)))
}

// hard is large for the automata of many shapes.
func (b *bench) hard(pattern string) string {
	const problems = 12 // that make-hard writes
	folder := filepath.Join(b.work, "hard")
	if made, _ := filepath.Glob(filepath.Join(folder, "*.expected.json")); len(made) < problems {
		script.Output(nil, python(), b.tool("make-hard"), folder)
	}
	return script.Must(filepath.Abs(filepath.Join(folder, pattern)))
}

// hull is the trial of autohull on the problem.
func (p problem) hull(limit time.Duration, flags ...string) trial {
	argv := slices.Concat([]string{"hull", "--to", "json", "--stats", p.path}, p.want.Args, flags)
	return trialOf(limit, p.want.checkOurs, argv...)
}
