//go:build linux

package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A problem is an input file, with the answer that is recorded beside it.
type problem struct {
	name, path string
	want       answer
}

// problems returns the files that match the patterns and -rows.
func (b *bench) problems(patterns ...string) ([]problem, error) {
	var all []problem
	for _, pattern := range patterns {
		paths, err := filepath.Glob(pattern)
		if err != nil || len(paths) == 0 {
			return nil, fmt.Errorf("no file matches %s; see -shared and -work", pattern)
		}
		for _, path := range paths {
			stem := strings.TrimSuffix(path, ".gz")
			stem = strings.TrimSuffix(stem, filepath.Ext(stem))
			p := problem{name: filepath.Base(stem), path: path}
			if ext := filepath.Ext(path); ext == "" || ext == ".json" || !b.rows.MatchString(p.name) {
				continue
			}
			text, err := os.ReadFile(stem + ".expected.json")
			if err != nil {
				return nil, err
			}
			p.want, err = parseAnswer(string(text))
			if err != nil {
				return nil, fmt.Errorf("the answer to %s: %w", path, err)
			}
			all = append(all, p)
		}
	}
	return all, nil
}

// text returns the input of a problem, unpacked.
func (p problem) text() (string, error) {
	file, err := os.Open(p.path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	var in io.Reader = file
	if strings.HasSuffix(p.path, ".gz") {
		in, err = gzip.NewReader(file)
		if err != nil {
			return "", err
		}
	}
	text, err := io.ReadAll(in)
	return string(text), err
}

// unpack points the problems to plain copies of their inputs, as not every peer reads gzip.
func (b *bench) unpack(problems []problem) error {
	for i, p := range problems {
		text, err := p.text()
		if err != nil {
			return err
		}
		problems[i].path, err = b.write(strings.TrimSuffix(filepath.Base(p.path), ".gz"), text)
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) cases(pattern string) string { return filepath.Join(b.shared, "cases", pattern) }
func (b *bench) tool(name string) string     { return filepath.Join(b.shared, "tools", name) }

// makeLarge fills the work folder, unless an earlier run has finished doing so.
func (b *bench) makeLarge() error {
	made, _ := filepath.Glob(filepath.Join(b.work, "formulas", "*.expected.json"))
	if len(made) >= largeProblems {
		return nil
	}
	_, err := b.output(b.python, b.tool("make-large"), b.work)
	return err
}

// largeProblems is how many problems make-large writes.
const largeProblems = 6

// hull is the trial of autohull on the problem.
func (p problem) hull(limit time.Duration, flags ...string) trial {
	return trial{argv: slices.Concat([]string{"hull", "--to", "json", "--stats", p.path}, p.want.Args, flags), limit: limit, check: p.want.checkOurs}
}
