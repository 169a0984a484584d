// Release builds what is published: a static archive and a Python wheel for each platform,
// a Debian package for each Linux one, the playground, and their checksums.
//
// Run it from the root of the repository:
//
//	go run ./tools/release -version v1.0.0
//
// It needs git, and dpkg-deb for the packages. All files are dated as the last
// commit is, so that one commit and one toolchain give the same bytes.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing/fstest"
	"time"

	"github.com/autohull/autohull/tools/internal/licences"
	"github.com/autohull/autohull/tools/internal/script"
)

const (
	everyTarget   = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"
	versionSymbol = "github.com/autohull/autohull/internal/cli.version"
	mainPackage   = "./cmd/autohull"
)

var versionPattern = regexp.MustCompile(`^v?[0-9][0-9A-Za-z.+-]*$`)

// A release is what all platforms share.
type release struct {
	version, out string
	date         time.Time
	scratch      string
	documents    tree
	onlyWheels   bool
}

func main() {
	var r release
	flag.StringVar(&r.version, "version", "", "the `version`, such as v1.0.0 (default from git describe)")
	flag.StringVar(&r.out, "out", "dist", "the `folder` to write to")
	flag.BoolVar(&r.onlyWheels, "wheels", false, "write only the wheels, which needs no dpkg-deb")
	targets := flag.String("targets", everyTarget, "the `platforms` to build for")
	script.Main("release", func(scratch string) {
		r.scratch = scratch
		r.run(strings.Split(*targets, ","))
	})
}

func (r *release) run(targets []string) {
	for _, target := range targets {
		if !slices.Contains(strings.Split(everyTarget, ","), target) {
			script.Failf("%q is not a target; choose from %s", target, everyTarget)
		}
	}
	r.describe()
	files := map[string][]byte{}
	if !r.onlyWheels {
		r.documents = r.document()
		files[r.name("playground")+".zip"] = r.playground()
	}
	for _, target := range targets {
		maps.Copy(files, r.build(target))
	}
	r.publish(files)
}

// name returns that of an archive, and of the folder in it.
func (r *release) name(kind string) string {
	return "autohull_" + strings.TrimPrefix(r.version, "v") + "_" + kind
}

// publish saves the files, with their checksums.
func (r *release) publish(files map[string][]byte) {
	script.Check(os.MkdirAll(r.out, 0o755))
	var checksums []byte
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(r.out, name)
		script.Check(os.WriteFile(path, files[name], 0o644))
		fmt.Println(path)
		checksums = fmt.Appendf(checksums, "%x  %s\n", sha256.Sum256(files[name]), name)
	}
	if !r.onlyWheels {
		script.Check(os.WriteFile(filepath.Join(r.out, "SHA256SUMS"), checksums, 0o644))
	}
}

// describe takes the date from git, and the version unless one is given.
func (r *release) describe() {
	r.date = script.Must(time.Parse(time.RFC3339, script.Output(nil, "git", "log", "-1", "--format=%cI"))).UTC()
	if r.version == "" {
		r.version = script.Output(nil, "git", "describe", "--tags", "--match=v[0-9]*", "--always", "--dirty=.dirty")
		if !strings.HasPrefix(r.version, "v") {
			r.version = "v0.0.0+g" + r.version
		}
	}
	if !versionPattern.MatchString(r.version) {
		script.Failf("%q is not a version such as v1.0.0 or v1.1.0-rc1", r.version)
	}
}

// playground returns the archive of the page, which serves every platform.
func (r *release) playground() []byte {
	folder := filepath.Join(r.scratch, "playground")
	script.Output(nil, "go", "run", "./tools/web", "-version", r.version, "-out", folder)
	contents := tree{}
	for _, entry := range script.Must(os.ReadDir(folder)) {
		contents[entry.Name()] = plain(script.Must(os.ReadFile(filepath.Join(folder, entry.Name()))))
	}
	return zipped(inFolder(contents, r.name("playground"), r.date))
}

// build returns the files to publish for one platform.
func (r *release) build(target string) map[string][]byte {
	system, arch, _ := strings.Cut(target, "/")
	program := "autohull"
	suffix, pack := ".tar.gz", tarball
	if system == "windows" {
		program += ".exe"
		suffix, pack = ".zip", zipped
	}
	env := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + arch}
	path := filepath.Join(r.scratch, program)
	linking := "-ldflags=-s -w -X " + versionSymbol + "=" + r.version
	script.Output(env, "go", "build", "-trimpath", linking, "-o", path, mainPackage)
	contents := tree{}
	maps.Copy(contents, r.documents)
	contents[program] = &fstest.MapFile{Data: script.Must(os.ReadFile(path)), Mode: 0o755}
	contents[licences.File] = plain(licences.Of(mainPackage, env...))

	wheelName, wheel := r.wheel(os.DirFS("python"), target, program, contents)
	files := map[string][]byte{wheelName: wheel}
	if r.onlyWheels {
		return files
	}
	name := r.name(system + "_" + arch)
	files[name+suffix] = pack(inFolder(contents, name, r.date))
	if system == "linux" {
		files[name+".deb"] = r.debian(arch, contents)
	}
	return files
}
