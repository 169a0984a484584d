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
	ahead := 0
	for _, family := range b.verdicts("Horn scripts that suit acceleration", modelLimit, families) {
		if family.ours.solved() > family.theirs.solved() {
			ahead++
		}
	}
	b.aim(ahead == len(families), "more verdicts than Spacer in every family", "in %d of %d", ahead, len(families))
}

// drawn returns the scripts of CHC-COMP over the reals, or those over the integers, by family.
func (b *bench) drawn(isReal bool) map[string][]problem {
	families := map[string][]problem{}
	for _, p := range b.problems("wide/public/*.smt2") {
		name, isOverReals := strings.CutPrefix(p.name, "real-")
		if family, _, _ := strings.Cut(name, "-"); isOverReals == isReal {
			families[family] = append(families[family], p)
		}
	}
	return families
}

func (b *bench) wide() {
	const about = "Horn scripts drawn at random from CHC-COMP's linear integer track"
	lustre := b.verdicts(about, modelLimit, b.drawn(false))["lustre"]
	b.aim(10*b.we.solved() >= 9*len(b.we), "90% decided",
		"%d of %d, and Spacer %d", b.we.solved(), len(b.we), b.they[0].solved())
	b.aimAtSpacer("on the Lustre files", lustre)
	ours, theirs := b.we.shared(b.they[0]), b.they[0].shared(b.we)
	b.aim(ours.over(theirs) <= 1, "no slower in the geometric mean on those that both decide",
		"%s its time, on %d", times(ours.over(theirs)), len(ours))
	b.aim(ours.most(result.bytes) <= 200e6, "200 MB for each of those",
		"at most %s, and Spacer %s", size(ours.most(result.bytes)), size(theirs.most(result.bytes)))
}

func (b *bench) wideReal() {
	b.verdicts("Horn scripts drawn at random from CHC-COMP's linear real track", 10*time.Second, b.drawn(true))
	b.aimAtSpacer("in all", match{ours: b.we, theirs: b.they[0]})
}

func (r *report) aimAtSpacer(where string, m match) {
	r.aim(m.ours.solved() >= m.theirs.solved(), "as many verdicts as Spacer "+where,
		"%d of %d, and Spacer %d", m.ours.solved(), len(m.ours), m.theirs.solved())
}

func (b *bench) wideBounds() {
	const limit = 10 * time.Second
	b.versus("Exact bounds of a signal in programs translated from Lustre.")
	for _, p := range b.problems("wide-bounds/public/*.smt2") {
		argv := slices.Concat([]string{p.want.Command, "--to", "json"}, p.want.Args, []string{p.path})
		b.compare(p.name, b.ours(trialOf(limit, p.want.checkOptimum, argv...)))
	}
	longest := b.we.most(result.seconds)
	b.aim(longest <= 2, "each in 2 s", "%d of %d found, in at most %s", b.we.solved(), len(b.we), duration(longest))
}

// A match is the scores of both sides on the same problems.
type match struct{ ours, theirs score }

// verdicts has both sides solve Horn scripts, and adds a row for each family.
func (b *bench) verdicts(about string, limit time.Duration, families map[string][]problem) map[string]match {
	b.need("z3")
	b.versus("", "Spacer")
	b.begin(fmt.Sprintf("%s, once each at %v, by `sat` and by z3's Spacer.", about, limit),
		"family", "scripts", "verdicts", "time", "Spacer's", "time", "Spacer is faster on")
	matches := map[string]match{}
	for _, name := range slices.Sorted(maps.Keys(families)) {
		var m match
		for _, p := range families[name] {
			with := func(command ...string) trial {
				return trialOf(limit, p.want.checkVerdict, append(command, p.path)...).single()
			}
			m.ours = append(m.ours, b.ours(with("sat")))
			m.theirs = append(m.theirs, b.measure(with("z3", "fp.engine=spacer")))
		}
		matches[name] = m
		b.addFamily(name, m.ours, m.theirs)
		b.we, b.they[0] = append(b.we, m.ours...), append(b.they[0], m.theirs...)
	}
	b.addFamily("all", b.we, b.they[0])
	return matches
}

func (r *report) addFamily(name string, ours, theirs score) {
	r.table = append(r.table, row{cells: []string{
		name, fmt.Sprint(len(ours)),
		fmt.Sprint(ours.solved()), duration(ours.seconds()),
		fmt.Sprint(theirs.solved()), duration(theirs.seconds()),
		fmt.Sprint(theirs.wins(ours)),
	}})
}
