package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/autohull/autohull/tools/internal/licences"
	"github.com/autohull/autohull/tools/internal/script"
)

const control = `Package: autohull
Version: %s
Architecture: %s
Maintainer: The autohull authors
Installed-Size: %d
Section: math
Priority: optional
Description: exact convex hulls of arithmetic automata and formulas
 autohull computes the exact closed convex hull of a set of integer or real
 vectors, given as a digit automaton or as a formula of linear arithmetic.
`

// installed says where a package puts each file of an archive, man pages apart.
var installed = map[string]string{
	"autohull":                  "usr/bin/autohull",
	licences.File:               "usr/share/doc/autohull/copyright",
	"completions/autohull.bash": "usr/share/bash-completion/completions/autohull",
	"completions/autohull.zsh":  "usr/share/zsh/vendor-completions/_autohull",
	"completions/autohull.fish": "usr/share/fish/vendor_completions.d/autohull.fish",
}

// debian returns the package with the contents of an archive.
func (r *release) debian(arch string, contents tree) []byte {
	files, size := tree{}, 0
	for name, f := range contents {
		path := installed[name]
		if page, ok := strings.CutPrefix(name, "man/"); ok {
			path, f = "usr/share/man/man1/"+page+".gz", plain(script.Gzip(f.Data))
		}
		files[path] = f
		size += len(f.Data)
	}
	files["DEBIAN/control"] = plain(fmt.Appendf(nil, control, debianVersion(r.version), arch, (size+1023)/1024))
	root := filepath.Join(r.scratch, arch)
	script.Check(os.CopyFS(root, files))
	script.Output(nil, "chmod", "-R", "u=rwX,go=rX", root) // the modes in the package must not depend on the umask
	env := []string{fmt.Sprint("SOURCE_DATE_EPOCH=", r.date.Unix())}
	script.Output(env, "dpkg-deb", "--root-owner-group", "-Zxz", "--build", root, root+".deb")
	return script.Must(os.ReadFile(root + ".deb"))
}

// debianVersion rewrites a version so that dpkg orders it rightly: a candidate
// before its release, and the commits that git describe counts after their tag.
func debianVersion(version string) string {
	version = regexp.MustCompile(`-(\d+)-g`).ReplaceAllString(strings.TrimPrefix(version, "v"), "+$1.g")
	return strings.ReplaceAll(version, "-", "~")
}
