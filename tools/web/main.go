// Web builds the playground: static files that run the command in a browser.
//
// Run it from the root of the repository:
//
//	go run ./tools/web -out FOLDER
//
// It copies the page from web/, and adds two scripts: catalog.js, with the commands
// and the examples, and program.js, with the command itself. Both are scripts, and not
// data, as a page that was opened from a disk may load nothing else. Beside them go the
// licences of all that the program holds.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/autohull/autohull/tools/internal/licences"
	"github.com/autohull/autohull/tools/internal/script"
)

const (
	pageFolder     = "web"
	examplesFolder = "examples"
	workerFolder   = "./web/worker"
)

// pagePatterns match the files of the page that are published as they are.
var pagePatterns = []string{"*.html", "*.css", "*.svg", "*.js"}

func main() {
	out := flag.String("out", "", "the `folder` to write to")
	version := flag.String("version", "", "the `version` that the page shows")
	script.Main("web", func(scratch string) {
		if *out == "" {
			script.Failf("name a folder with -out")
		}
		files := readFiles(pageFolder, pagePatterns...)
		files["catalog.js"] = declaration("catalog", newCatalog(*version, examplesFolder))
		files["program.js"] = declaration("program", program{Script: workerScript(), Module: workerModule(scratch)})
		files[licences.File] = string(licences.Of(workerFolder, browser...))
		script.Check(os.MkdirAll(*out, 0o755))
		for name, content := range files {
			script.Check(os.WriteFile(filepath.Join(*out, name), []byte(content), 0o644))
		}
	})
}

// declaration returns a script that gives a global constant a value.
func declaration[T catalog | program](name string, value T) string {
	return fmt.Sprintf("const %s = %s;\n", name, script.Must(json.Marshal(value)))
}

// readFiles returns the texts of a folder that match some patterns, by their names.
func readFiles(folder string, patterns ...string) map[string]string {
	files := map[string]string{}
	for _, pattern := range patterns {
		paths := script.Must(filepath.Glob(filepath.Join(folder, pattern)))
		if len(paths) == 0 {
			script.Failf("there is no %s; run this from the root of the repository", filepath.Join(folder, pattern))
		}
		for _, path := range paths {
			files[filepath.Base(path)] = string(script.Must(os.ReadFile(path)))
		}
	}
	return files
}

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
