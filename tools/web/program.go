package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/autohull/autohull/tools/internal/script"
)

const workerFolder = "./web/worker"

// browser is the environment in which the go command builds for one.
var browser = []string{"GOOS=js", "GOARCH=wasm"}

// A program is all that a worker runs.
type program struct {
	Script string `json:"script"`
	Module []byte `json:"module"` // gzipped WebAssembly, so that no host need compress it
}

// workerScript joins the scripts of the worker. The Go runtime's own must come from the
// toolchain that compiles the module, and after the file system that it looks for.
func workerScript() string {
	var text strings.Builder
	for _, path := range []string{
		filepath.Join(workerFolder, "files.js"),
		filepath.Join(script.Output(browser, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec.js"),
		filepath.Join(workerFolder, "worker.js"),
	} {
		text.Write(script.Must(os.ReadFile(path)))
	}
	return text.String()
}

func workerModule(scratch string) []byte {
	path := filepath.Join(scratch, "worker.wasm")
	script.Output(browser, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", path, workerFolder)
	return script.Gzip(script.Must(os.ReadFile(path)))
}
