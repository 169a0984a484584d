//go:build linux

package main

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"
)

// modelLimit is the time for a model, for us as for Spacer.
const modelLimit = 2 * time.Second

// reachability is the JSON of a model.
type reachability struct {
	Safe  *bool             `json:"safe"`
	Hulls map[string]answer `json:"hulls"`
}

// isComplete reports whether got has all that the recorded answer has. It is an error if they disagree.
func (want reachability) isComplete(got reachability) (bool, error) {
	if want.Safe != nil && got.Safe != nil && *want.Safe != *got.Safe {
		return false, errWrong
	}
	for location, hull := range got.Hulls {
		if recorded, isKnown := want.Hulls[location]; isKnown {
			if err := recorded.checkHull(hull); err != nil {
				return false, err
			}
		}
	}
	return (want.Safe == nil || got.Safe != nil) && (want.Hulls == nil || got.Hulls != nil), nil
}

var familyName = regexp.MustCompile(`^(horn-aeval-\w+|horn-eldarica-misc|horn-extra-small-lia|mist|bymc)-`)

// family names the source of a model.
func (p problem) family() string {
	return cmp.Or(strings.Trim(familyName.FindString(p.name), "-"), "written for autohull")
}

func (b *bench) models(r *report) error {
	problems, err := b.problems(b.cases("models/*.*"), b.cases("models/public/[a-z]*"))
	if err != nil {
		return err
	}
	r.about = fmt.Sprintf("Counter systems, once each at %v. ", modelLimit) +
		"A model is right if `reach` finds all that is recorded of it."
	r.header = []string{"family", "models", "right"}
	models, explored := map[string]int{}, map[string]int{}
	total := 0
	for _, p := range problems {
		models[p.family()]++
		if b.isExplored(p) {
			explored[p.family()]++
			total++
		}
	}
	for _, name := range slices.Sorted(maps.Keys(models)) {
		r.rows = append(r.rows, row{cells: []string{name, fmt.Sprint(models[name]), fmt.Sprint(explored[name])}})
	}
	r.aim("85% right", fmt.Sprintf("%d of %d", total, len(problems)), 100*total >= 85*len(problems))
	return nil
}

// isExplored reports whether reach finds all that is recorded of a model.
func (b *bench) isExplored(p problem) (isComplete bool) {
	check := func(stdout string) error {
		got, err := parseAnswer(stdout)
		if err == nil {
			isComplete, err = p.want.isComplete(got.reachability)
		}
		return err
	}
	argv := slices.Concat([]string{"reach", "--to", "json", "--timeout", modelLimit.String(), p.path}, p.want.Args)
	b.ours(trial{argv: argv, limit: b.patience, check: check, once: true, statuses: []int{1, gaveUp}})
	return isComplete
}
