package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"io/fs"
	"path"
	"testing/fstest"
	"time"

	"github.com/autohull/autohull/tools/internal/script"
)

// A tree holds files by their paths. Unlike those on a disk, they have no owner and owe nothing to the umask.
type tree = fstest.MapFS

func plain(content []byte) *fstest.MapFile { return &fstest.MapFile{Data: content, Mode: 0o644} }

// inFolder returns a tree as an archive has it: in one folder, and all of one date.
func inFolder(files tree, folder string, date time.Time) tree {
	z := tree{}
	for name, f := range files {
		name = path.Join(folder, name)
		z[name] = &fstest.MapFile{Data: f.Data, Mode: f.Mode, ModTime: date}
		for parent := path.Dir(name); parent != "."; parent = path.Dir(parent) {
			z[parent] = &fstest.MapFile{Mode: fs.ModeDir | 0o755, ModTime: date}
		}
	}
	return z
}

func tarball(files tree) []byte {
	var archive bytes.Buffer
	w := tar.NewWriter(&archive)
	script.Check(w.AddFS(files))
	script.Check(w.Close())
	return script.Gzip(archive.Bytes())
}

func zipped(files tree) []byte {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	script.Check(w.AddFS(files))
	script.Check(w.Close())
	return archive.Bytes()
}
