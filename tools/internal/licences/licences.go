// Package licences gathers the notices that must be passed on with a program.
package licences

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// File is the name under which the notices are published.
const File = "LICENSES"

// noticePath matches the path of a notice, or of a file in a folder of them.
var noticePath = regexp.MustCompile(`(?i)(^|[/_.-])(licen[cs]es?|copying|copyright|notices?|patents|ofl)($|[/_.-])`)

// terms are what a module asks for that the names of its files do not tell.
var terms = map[string]struct {
	credit   string   // a statement that its licence requires of us
	hidden   []string // notices under other names
	declined string   // the licence that we do not take, where it offers two
}{
	"github.com/golang/freetype": {
		credit: "This software is based in part on the work of the FreeType Team, used under the FreeType License.\n" +
			"Portions of this software are copyright © 2010 The FreeType Project (www.freetype.org).\n" +
			"All rights reserved.",
		declined: "licenses/gpl.txt",
	},
	"github.com/ajstarks/svgo": {
		credit: "This software includes SVGo by Anthony Starks (https://github.com/ajstarks/svgo),\n" +
			"unmodified, under CC BY 4.0.",
	},
	"golang.org/x/image": {hidden: []string{"font/gofont/ttfs/README"}},
}

// Of returns our licence, and then the notices of Go and of each module that is linked into
// a program. The variables in env, such as GOOS, choose the platform.
func Of(program string, env ...string) (string, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	linked, err := goLines(env, "list", "-deps", "-f", format, program)
	if err != nil {
		return "", err
	}
	ours, err := goLines(env, "list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return "", err
	}
	goRoot, err := goLines(env, "env", "GOROOT")
	if err != nil {
		return "", err
	}
	var text bytes.Buffer
	if err := quote(&text, "autohull", os.DirFS(ours[0]), "LICENSE"); err != nil {
		return "", err
	}
	if err := quote(&text, "Go", os.DirFS(goRoot[0]), "LICENSE", "PATENTS"); err != nil {
		return "", err
	}
	slices.Sort(linked)
	for _, line := range slices.Compact(linked) {
		module, folder, _ := strings.Cut(line, " ")
		if err := quoteModule(&text, module, os.DirFS(folder)); err != nil {
			return "", err
		}
	}
	return text.String(), nil
}

// quoteModule writes a module's credit, and its notices at any depth but for those of its tests' data.
func quoteModule(text *bytes.Buffer, module string, files fs.FS) error {
	special := terms[module]
	var names []string
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case entry.IsDir(), name == special.declined, path.Ext(name) == ".go", path.Ext(name) == ".sh":
		case noticePath.MatchString(name):
			names = append(names, name)
		}
		return nil
	})
	if err != nil {
		return fmt.Errorf("%s: %w", module, err)
	}
	if len(names) == 0 {
		return fmt.Errorf("%s has no licence file", module)
	}
	if special.credit != "" {
		fmt.Fprintf(text, "==== %s ====\n\n%s\n\n", module, special.credit)
	}
	return quote(text, module, files, append(names, special.hidden...)...)
}

func quote(text *bytes.Buffer, owner string, files fs.FS, names ...string) error {
	for _, name := range names {
		notice, err := fs.ReadFile(files, name)
		if err == nil && !utf8.Valid(notice) { // the FreeType License is in Latin-1
			notice, err = charmap.ISO8859_1.NewDecoder().Bytes(notice)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", owner, err)
		}
		fmt.Fprintf(text, "==== %s: %s ====\n\n%s\n", owner, name, notice)
	}
	return nil
}

// goLines runs the go command, and returns the lines that it prints.
func goLines(env []string, args ...string) ([]string, error) {
	c := exec.Command("go", args...)
	c.Env = append(os.Environ(), env...)
	c.Stderr = os.Stderr
	out, err := c.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n"), nil
}
