package main

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/autohull/autohull/tools/internal/licences"
	"github.com/autohull/autohull/tools/internal/script"
)

const metadata = `Metadata-Version: 2.1
Name: autohull
Version: %s
Summary: Exact convex hulls of arithmetic automata and formulas
Requires-Python: >=3.10
Classifier: Typing :: Typed
`

// platformTags has those of a wheel for each target. The program is static, so any C library will do.
var platformTags = map[string][]string{
	"linux/amd64":   {"manylinux2014_x86_64", "manylinux_2_17_x86_64", "musllinux_1_1_x86_64"},
	"linux/arm64":   {"manylinux2014_aarch64", "manylinux_2_17_aarch64", "musllinux_1_1_aarch64"},
	"darwin/amd64":  {"macosx_12_0_x86_64"},
	"darwin/arm64":  {"macosx_12_0_arm64"},
	"windows/amd64": {"win_amd64"},
	"windows/arm64": {"win_arm64"},
}

// wheel returns the name and the bytes of the Python package in source, with the program of an archive as its script.
func (r *release) wheel(source fs.FS, target, program string, contents tree) (string, []byte) {
	version := pythonVersion(r.version)
	stem := "autohull-" + version
	info := stem + ".dist-info/"
	about := "Wheel-Version: 1.0\nGenerator: autohull\nRoot-Is-Purelib: false\n"
	for _, tag := range platformTags[target] {
		about += "Tag: py3-none-" + tag + "\n"
	}
	files := tree{
		stem + ".data/scripts/" + program: contents[program],
		info + licences.File:              contents[licences.File],
		info + "METADATA":                 plain(fmt.Appendf(nil, metadata, version)),
		info + "WHEEL":                    plain([]byte(about)),
	}
	for _, name := range append(script.Must(fs.Glob(source, "autohull/*.py")), "autohull/py.typed") {
		files[name] = plain(script.Must(fs.ReadFile(source, name)))
	}
	var record []byte
	for _, name := range slices.Sorted(maps.Keys(files)) {
		data := files[name].Data
		hash := sha256.Sum256(data)
		record = fmt.Appendf(record, "%s,sha256=%s,%d\n", name, base64.RawURLEncoding.EncodeToString(hash[:]), len(data))
	}
	files[info+"RECORD"] = plain(append(record, info+"RECORD,,\n"...))
	return stem + "-py3-none-" + strings.Join(platformTags[target], ".") + ".whl", zipped(inFolder(files, ".", r.date))
}

// pythonVersion rewrites a version as PEP 440 has it. What follows the number of a release or a candidate is local.
func pythonVersion(version string) string {
	parts := regexp.MustCompile(`^v?(\d+(?:\.\d+)*)(?:-(a|b|rc)\.?(\d+))?(.*)`).FindStringSubmatch(
		strings.NewReplacer("-alpha", "-a", "-beta", "-b").Replace(version))
	public := parts[1] + parts[2] + parts[3]
	local := regexp.MustCompile(`[0-9a-z]+`).FindAllString(strings.ToLower(parts[4]), -1)
	if local == nil {
		return public
	}
	return public + "+" + strings.Join(local, ".")
}
