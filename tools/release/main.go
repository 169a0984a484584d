// Release builds what is published: a static archive for each platform, a Debian
// package for each Linux one, the playground, and their checksums.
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
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/autohull/autohull/tools/internal/licences"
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
}

func main() {
	var r release
	flag.StringVar(&r.version, "version", "", "the `version`, such as v1.0.0 (default from git describe)")
	flag.StringVar(&r.out, "out", "dist", "the `folder` to write to")
	targets := flag.String("targets", everyTarget, "the `platforms` to build for")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := r.run(strings.Split(*targets, ",")); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func (r *release) run(targets []string) (err error) {
	for _, target := range targets {
		if !slices.Contains(strings.Split(everyTarget, ","), target) {
			return fmt.Errorf("%q is not a target; choose from %s", target, everyTarget)
		}
	}
	if err := r.describe(); err != nil {
		return err
	}
	r.scratch, err = os.MkdirTemp("", "autohull-release")
	if err != nil {
		return err
	}
	defer os.RemoveAll(r.scratch)
	r.documents, err = r.document()
	if err != nil {
		return err
	}
	files, err := r.playground()
	if err != nil {
		return fmt.Errorf("playground: %w", err)
	}
	for _, target := range targets {
		built, err := r.build(target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		maps.Copy(files, built)
	}
	return r.publish(files)
}

// publish saves the files, with their checksums.
func (r *release) publish(files tree) error {
	var checksums strings.Builder
	for _, name := range files.paths() {
		fmt.Println(filepath.Join(r.out, name))
		fmt.Fprintf(&checksums, "%x  %s\n", sha256.Sum256(files[name].content), name)
	}
	files["SHA256SUMS"] = plain([]byte(checksums.String()))
	return files.save(r.out)
}

// describe takes the date from git, and the version unless one is given.
func (r *release) describe() error {
	date, err := output(nil, "git", "log", "-1", "--format=%cI")
	if err != nil {
		return err
	}
	r.date, err = time.Parse(time.RFC3339, date)
	if err != nil {
		return err
	}
	r.date = r.date.UTC()
	if r.version == "" {
		r.version, err = output(nil, "git", "describe", "--tags", "--match=v[0-9]*", "--always", "--dirty=.dirty")
		if err != nil {
			return err
		}
		if !strings.HasPrefix(r.version, "v") {
			r.version = "v0.0.0+g" + r.version
		}
	}
	if !versionPattern.MatchString(r.version) {
		return fmt.Errorf("%q is not a version such as v1.0.0 or v1.1.0-rc1", r.version)
	}
	return nil
}

// build returns the files to publish for one platform.
func (r *release) build(target string) (tree, error) {
	system, arch, _ := strings.Cut(target, "/")
	program, suffix, pack := "autohull", ".tar.gz", tree.tarball
	if system == "windows" {
		program, suffix, pack = "autohull.exe", ".zip", tree.zip
	}
	env, path := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + arch}, filepath.Join(r.scratch, program)
	if _, err := output(env, "go", "build", "-trimpath", "-ldflags=-s -w -X "+versionSymbol+"="+r.version, "-o", path, mainPackage); err != nil {
		return nil, err
	}
	binary, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	notices, err := licences.Of(mainPackage, env...)
	if err != nil {
		return nil, err
	}
	contents := tree{program: {binary, 0o755}, licences.File: plain([]byte(notices))}
	maps.Copy(contents, r.documents)

	name := fmt.Sprintf("autohull_%s_%s_%s", strings.TrimPrefix(r.version, "v"), system, arch)
	archive, err := pack(contents, name, r.date)
	if err != nil {
		return nil, err
	}
	files := tree{name + suffix: plain(archive)}
	if system == "linux" {
		deb, err := r.debian(arch, contents)
		if err != nil {
			return nil, err
		}
		files[name+".deb"] = plain(deb)
	}
	return files, nil
}

// output runs a program with more variables in its environment, and returns what it prints.
func output(env []string, program string, args ...string) (string, error) {
	c := exec.Command(program, args...)
	c.Env, c.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := c.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", program, args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}
