package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// licences returns our licence, and then those of Go and of each module that is
// linked into a program for a platform, since they ask to be passed on with a binary.
func licences(env []string, program string) ([]byte, error) {
	linked, err := output(env, "go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", program)
	if err != nil {
		return nil, err
	}
	goRoot, err := output(env, "go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	modules := slices.Compact(slices.Sorted(strings.Lines(linked + "\n")))
	var text bytes.Buffer
	for _, line := range append([]string{"autohull .", "Go " + goRoot}, modules...) {
		name, folder, _ := strings.Cut(strings.TrimSpace(line), " ")
		paths, _ := filepath.Glob(filepath.Join(folder, "LICEN[CS]E*"))
		if len(paths) == 0 {
			return nil, fmt.Errorf("%s has no licence file in %s", name, folder)
		}
		for _, path := range paths {
			licence, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&text, "==== %s: %s ====\n\n%s\n", name, filepath.Base(path), licence)
		}
	}
	return text.Bytes(), nil
}
