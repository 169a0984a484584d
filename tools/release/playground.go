package main

import (
	"os"
	"path/filepath"
	"strings"
)

const playgroundBuilder = "./tools/web"

// playground returns the archive of the page, which serves every platform.
func (r *release) playground() (tree, error) {
	folder := filepath.Join(r.scratch, "playground")
	if _, err := output(nil, "go", "run", playgroundBuilder, "-version", r.version, "-out", folder); err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	contents := tree{}
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		contents[entry.Name()] = plain(content)
	}
	name := "autohull_" + strings.TrimPrefix(r.version, "v") + "_playground"
	archive, err := contents.zip(name, r.date)
	return tree{name + ".zip": plain(archive)}, err
}
