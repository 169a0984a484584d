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

	"github.com/autohull/autohull/tools/internal/licences"
)

const (
	pageFolder     = "web"
	examplesFolder = "examples"
)

// pagePatterns match the files of the page that are published as they are.
var pagePatterns = []string{"*.html", "*.css", "*.svg", "*.js"}

func main() {
	out := flag.String("out", "", "the `folder` to write to")
	version := flag.String("version", "", "the `version` that the page shows")
	flag.Parse()
	if *out == "" || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := build(*out, *version); err != nil {
		fmt.Fprintln(os.Stderr, "web:", err)
		os.Exit(1)
	}
}

func build(out, version string) error {
	files, err := readFiles(pageFolder, pagePatterns...)
	if err != nil {
		return err
	}
	c, err := newCatalog(version, examplesFolder)
	if err != nil {
		return err
	}
	files["catalog.js"], err = declaration("catalog", c)
	if err != nil {
		return err
	}
	p, err := newProgram()
	if err != nil {
		return err
	}
	files["program.js"], err = declaration("program", p)
	if err != nil {
		return err
	}
	files[licences.File], err = licences.Of(workerFolder, browser...)
	if err != nil {
		return err
	}
	return writeFiles(out, files)
}

// declaration returns a script that gives a global constant a value.
func declaration[T catalog | program](name string, value T) (string, error) {
	text, err := json.Marshal(value)
	return fmt.Sprintf("const %s = %s;\n", name, text), err
}

// readFiles returns the texts of a folder that match some patterns, by their names.
func readFiles(folder string, patterns ...string) (map[string]string, error) {
	files := map[string]string{}
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(filepath.Join(folder, pattern)) // the patterns are well formed
		if len(paths) == 0 {
			return nil, fmt.Errorf("there is no %s; run this from the root of the repository", filepath.Join(folder, pattern))
		}
		for _, path := range paths {
			content, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			files[filepath.Base(path)] = string(content)
		}
	}
	return files, nil
}

func writeFiles(folder string, files map[string]string) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o644); err != nil {
			return err
		}
	}
	return nil
}
