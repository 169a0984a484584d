//go:build linux

package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/autohull/autohull/tools/internal/script"
)

func (b *bench) fromPython() {
	const first = `import time; start = time.perf_counter()
import autohull, sys
print(autohull.Set("{ [x, y] : 3x > y and y >= 0 }").hull().vertices)
print(f"\nanswer: {time.perf_counter() - start}s", file=sys.stderr)`
	b.begin("The Python package beside isl's library, which Python calls through ctypes. Times are taken within Python.",
		"task", "autohull", "isl")
	b.versions = append(b.versions, script.Output(nil, python(), "--version"))
	site := filepath.Join(b.scratch, "site") // where the package is compiled, as an installer leaves it
	script.Check(os.CopyFS(filepath.Join(site, "autohull"), os.DirFS("python/autohull")))
	script.Output(nil, python(), "-m", "compileall", "-q", site)
	script.Check(os.Setenv("PYTHONPATH", site))
	script.Check(os.Setenv("AUTOHULL", b.binary))
	run := func(isRight check, args ...string) result {
		return b.measure(trialOf(b.patience, isRight, append([]string{python()}, args...)...))
	}
	theirs := run(nil, "tools/bench/python.py", "isl")
	script.Check(theirs.err)
	agrees := func(answers string) bool { return answers == theirs.samples[0].stdout }
	ours := run(agrees, "tools/bench/python.py", "autohull")
	start := run(func(vertices string) bool { return strings.Contains(vertices, "(1, 2)") }, "-c", first)
	b.faults = append(b.faults, ours.err, start.err)

	we, they := ours.stat("questions"), theirs.stat("questions")
	b.add(ours, []result{theirs}, []string{"a thousand small questions, each on a new set", duration(we), duration(they)})
	b.add(start, nil, []string{"`import autohull` and a first answer", duration(start.stat("answer")), ""})
	b.aim(we <= 1.5*they, "a thousand small questions within 1.5 times isl's time", "%s", times(we/they))
	b.aim(start.seconds() <= 0.1, "a first answer in 100 ms, with the start of Python", "%s", duration(start.seconds()))
}
