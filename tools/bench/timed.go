//go:build linux

package main

import (
	"cmp"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/tools/internal/script"
)

func (b *bench) timed() {
	const limit = 10 * time.Second
	b.duel("Timed and hybrid models, at 10 s each. The times of PHAVerLite 0.7 are recorded ones, and are not run again. "+
		"Only the questions of ARCH-COMP, pha-*, are compared.", "PHAVerLite, recorded")
	b.isLong = true
	var imitator score
	var slow []string
	for _, p := range b.problems("timed/public/*.pha*", "timed/public/*.imi", "timed/public/*.tck") {
		argv := slices.Concat([]string{"reach", "--to", "json", p.path}, p.want.Args)
		if p.want.Property != "" {
			argv = append(argv, "--property", filepath.Join(filepath.Dir(p.path), p.want.Property))
		}
		ours := b.ours(trial{argv: argv, limit: limit, check: b.checkTimed(p.want), statuses: []int{1}})
		if strings.HasPrefix(p.name, "pha-") {
			b.compare(p.name, ours, result{samples: []sample{{seconds: p.want.PHAVerLite, bytes: unknown}}})
			continue
		}
		b.add(ours, nil, []string{p.name}, ours.cells(), []string{"", "", ""})
		switch {
		case p.name == "tck-fischer-9":
			b.aim(ours.seconds() <= 3 && ours.bytes() <= 300e6, p.name+" in 3 s and 300 MB",
				"%s and %s", ours.cells()[0], size(ours.bytes()))
		case strings.HasPrefix(p.name, "imi-"):
			imitator = append(imitator, ours)
			if ours.seconds() > 1 {
				slow = append(slow, p.name+" ("+ours.cells()[0]+")")
			}
		}
	}
	ours, theirs := b.we.seconds(), b.they[0].seconds()
	b.aim(ours <= theirs/2, "the questions of ARCH-COMP in half of PHAVerLite's recorded time",
		"%d of %d in %s, to %s", b.we.solved(), len(b.we), duration(ours), duration(theirs))
	b.aim(slow == nil, "each model of IMITATOR in 1 s", "%d of %d answered, in at most %s; over 1 s: %s",
		imitator.solved(), len(imitator), duration(imitator.most(result.seconds)), cmp.Or(strings.Join(slow, ", "), "none"))
}

// checkTimed returns a check of the verdict and the parameters that are recorded of a model.
func (b *bench) checkTimed(want answer) check {
	return func(stdout string) bool {
		got := parseAnswer(stdout)
		return (want.Safe == nil || got.Safe != nil && *got.Safe == *want.Safe) &&
			b.isRecordedSet(got.SafeParameters, want.SafeParameters) &&
			b.isRecordedSet(got.UnsafeParameters, want.UnsafeParameters)
	}
}

var parameterName = regexp.MustCompile(`real (\w+)`)

// isRecordedSet compares two sets of parameter values by name, if one is recorded.
func (b *bench) isRecordedSet(got, want string) bool {
	if want == "" {
		return true
	}
	tuple, _, _ := strings.Cut(want, "]")
	names := lists.Map(parameterName.FindAllStringSubmatch(tuple, -1), func(found []string) string { return found[1] })
	timeout := "--timeout=" + b.patience.String()
	ordered := script.Output(nil, b.binary, "formula", timeout, "--onto", strings.Join(names, ","), "-e", got)
	return exec.Command(b.binary, "equal", timeout, "-e", ordered, "-e", want).Run() == nil
}
