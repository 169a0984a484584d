package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/autohull/autohull/tools/internal/licences"
)

func TestDebianVersion(t *testing.T) {
	for version, want := range map[string]string{
		"v1.2.0":                   "1.2.0",
		"1.2.0-rc1":                "1.2.0~rc1",
		"v1.2.0-14-g0a1b2c3.dirty": "1.2.0+14.g0a1b2c3.dirty",
		"v1.2.0-rc1-2-g0a1b2c3":    "1.2.0~rc1+2.g0a1b2c3",
	} {
		if got := debianVersion(version); got != want {
			t.Errorf("%s becomes %s, not %s", version, got, want)
		}
	}
}

func TestPythonVersion(t *testing.T) {
	for version, want := range map[string]string{
		"v1.2.0":                   "1.2.0",
		"1.2.0-rc1":                "1.2.0rc1",
		"v1.2.0-beta.2":            "1.2.0b2",
		"v1.2.0-14-g0a1b2c3.dirty": "1.2.0+14.g0a1b2c3.dirty",
		"v0.0.0+g0a1b2c3":          "0.0.0+g0a1b2c3",
	} {
		if got := pythonVersion(version); got != want {
			t.Errorf("%s becomes %s, not %s", version, got, want)
		}
	}
}

func TestEveryTargetHasAWheel(t *testing.T) {
	r := &release{version: "v1.2.0", date: time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)}
	contents := tree{"program": plain(nil), licences.File: plain(nil)}
	for target := range strings.SplitSeq(everyTarget, ",") {
		name, wheel := r.wheel(os.DirFS("../../python"), target, "program", contents)
		files, err := zip.NewReader(bytes.NewReader(wheel), int64(len(wheel)))
		if err != nil || platformTags[target] == nil {
			t.Fatalf("%s has the wheel %s, error %v", target, name, err)
		}
		record, _ := fs.ReadFile(files, "autohull-1.2.0.dist-info/RECORD")
		for _, f := range files.File {
			if !f.Mode().IsDir() && !bytes.Contains(record, []byte(f.Name+",")) {
				t.Errorf("%s does not record %s", name, f.Name)
			}
		}
	}
}

func TestEveryDocumentHasAPlace(t *testing.T) {
	documents := (&release{version: "v1.2.0"}).document()
	for name := range documents {
		if installed[name] == "" && !strings.HasPrefix(name, "man/") {
			t.Errorf("a package has no place for %s", name)
		}
	}
	if page := string(documents["man/autohull-hull.1"].Data); !strings.Contains(page, "--certificate") || !strings.Contains(page, "v1.2.0") {
		t.Errorf("the page of hull lacks a flag or the version:\n%s", page)
	}
}

func TestZipUnpacksIntoOneFolder(t *testing.T) {
	archive := zipped(inFolder(tree{"man/a.1": plain([]byte("page"))}, "top", time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)))
	files, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := fs.ReadFile(files, "top/man/a.1"); string(got) != "page" {
		t.Errorf("the file holds %q, error %v", got, err)
	}
	for _, f := range files.File {
		if f.Mode()&0o200 == 0 || f.Modified.Year() != 2020 {
			t.Errorf("%s has the mode %v and the date %v", f.Name, f.Mode(), f.Modified)
		}
	}
}
