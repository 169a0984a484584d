package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const workerFolder = "./web/worker"

// browser is the environment in which the go command builds for one.
var browser = []string{"GOOS=js", "GOARCH=wasm"}

// A program is all that a worker runs.
type program struct {
	Script string `json:"script"`
	Module []byte `json:"module"` // gzipped WebAssembly, so that no host need compress it
}

func newProgram() (p program, err error) {
	p.Script, err = workerScript()
	if err != nil {
		return p, err
	}
	p.Module, err = workerModule()
	return p, err
}

// workerScript joins the scripts of the worker. The Go runtime's own must come from the
// toolchain that compiles the module, and after the file system that it looks for.
func workerScript() (string, error) {
	goRoot, err := goForBrowser("env", "GOROOT")
	if err != nil {
		return "", err
	}
	var script strings.Builder
	for _, path := range []string{
		filepath.Join(workerFolder, "files.js"),
		filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"),
		filepath.Join(workerFolder, "worker.js"),
	} {
		content, err := os.ReadFile(path)
		if err != nil {
			return "", err
		}
		script.Write(content)
	}
	return script.String(), nil
}

func workerModule() ([]byte, error) {
	scratch, err := os.MkdirTemp("", "autohull-web")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, "worker.wasm")
	if _, err := goForBrowser("build", "-trimpath", "-ldflags=-s -w", "-o", path, workerFolder); err != nil {
		return nil, err
	}
	module, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(module) // Close returns its error
	err = w.Close()
	return packed.Bytes(), err
}

// goForBrowser runs the go command with a browser for its target, and returns what it prints.
func goForBrowser(args ...string) (string, error) {
	c := exec.Command("go", args...)
	c.Env, c.Stderr = append(os.Environ(), browser...), os.Stderr
	out, err := c.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}
