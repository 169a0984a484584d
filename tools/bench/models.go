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

var familyName = regexp.MustCompile(`^(horn-aeval-\w+|horn-eldarica-misc|horn-extra-small-lia|mist|bymc)-`)

// family names the source of a model.
func (p problem) family() string {
	return cmp.Or(strings.Trim(familyName.FindString(p.name), "-"), "written for autohull")
}

func (b *bench) models() {
	b.begin(fmt.Sprintf("Counter systems, once each at %v. ", modelLimit)+
		"A model is right if `reach` finds all that is recorded of it.", "family", "models", "right")
	problems := b.problems("models/*.*", "models/public/[a-z]*")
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
		b.table = append(b.table, row{cells: []string{name, fmt.Sprint(models[name]), fmt.Sprint(explored[name])}})
	}
	b.aim(100*total >= 85*len(problems), "85% right", "%d of %d", total, len(problems))
}

// isExplored reports whether reach finds all that is recorded of a model. It is a fault if they disagree.
func (b *bench) isExplored(p problem) (isComplete bool) {
	agrees := func(stdout string) bool {
		want, got := p.want, parseAnswer(stdout)
		isComplete = (want.Safe == nil || got.Safe != nil) && (want.Hulls == nil || got.Hulls != nil)
		for location, hull := range got.Hulls {
			if recorded, isKnown := want.Hulls[location]; isKnown && !recorded.isHull(hull) {
				return false
			}
		}
		return want.Safe == nil || got.Safe == nil || *want.Safe == *got.Safe
	}
	argv := slices.Concat([]string{"reach", "--to", "json", "--timeout", modelLimit.String(), p.path}, p.want.Args)
	return b.ours(trialOf(b.patience, agrees, argv...).single(1, gaveUp)).answered() && isComplete
}

// horn takes the models that are Horn scripts with a recorded verdict.
func (b *bench) horn() {
	families := map[string][]problem{}
	for _, p := range b.problems("models/*.smt2", "models/public/*.smt2") {
		if p.want.Safe == nil {
			continue
		}
		p.want.Answer = "unsat"
		if isQuery := strings.Contains(read(p.path), "(query"); *p.want.Safe != isQuery {
			p.want.Answer = "sat"
		}
		families[p.family()] = append(families[p.family()], p)
	}
	b.verdicts("Horn scripts that suit acceleration", families)
}

func (b *bench) wide() {
	families := map[string][]problem{}
	for _, p := range b.problems("wide/public/*.smt2") {
		if family, _, _ := strings.Cut(p.name, "-"); family != "real" {
			families[family] = append(families[family], p)
		}
	}
	b.verdicts("Horn scripts drawn at random from CHC-COMP's linear integer track", families)
}

// verdicts has both sides solve Horn scripts, and adds a row for each family.
func (b *bench) verdicts(about string, families map[string][]problem) {
	b.need("z3")
	b.begin(fmt.Sprintf("%s, once each at %v, by `sat` and by z3's Spacer.", about, modelLimit),
		"family", "scripts", "verdicts", "time", "Spacer's", "time", "Spacer is faster on")
	var allOurs, allTheirs score
	ahead := 0
	for _, name := range slices.Sorted(maps.Keys(families)) {
		var ours, theirs score
		for _, p := range families[name] {
			with := func(command ...string) trial {
				return trialOf(modelLimit, p.want.checkVerdict, append(command, p.path)...).single()
			}
			ours = append(ours, b.ours(with("sat")))
			theirs = append(theirs, b.measure(with("z3", "fp.engine=spacer")))
		}
		if ours.solved() > theirs.solved() {
			ahead++
		}
		b.addFamily(name, ours, theirs)
		allOurs = append(allOurs, ours...)
		allTheirs = append(allTheirs, theirs...)
	}
	b.addFamily("all", allOurs, allTheirs)
	b.aim(ahead == len(families), "more verdicts than Spacer in every family", "in %d of %d", ahead, len(families))
}

func (r *report) addFamily(name string, ours, theirs score) {
	r.table = append(r.table, row{cells: []string{
		name, fmt.Sprint(len(ours)),
		fmt.Sprint(ours.solved()), duration(ours.seconds()),
		fmt.Sprint(theirs.solved()), duration(theirs.seconds()),
		fmt.Sprint(theirs.wins(ours)),
	}})
}
