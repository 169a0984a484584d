//go:build browser

package browsertest

import "testing"

func TestLinks(t *testing.T) {
	p := open(t, "#input=%7B%20%5Bx%5D%20%3A%200%20%3C%3D%20x+1%20%3C%3D%205%20%7D")
	p.expect("#line", "-e '{ [x] : 0 <= x+1 <= 5 }'")
	p.expect("#answer", "x >= -1")

	p.choose("#command", "minimize")
	p.fill("#input-1", "{ [é, y'] : 0 <= é <= 5 &&\n y' = é % 3 }")
	p.fill("[name=objective]", "-é - y'")
	p.click("#options summary")
	p.fill("[name='--where']", "é < 5")
	p.choose("#format", "json")
	p.settle()
	p.expectNative("")
	line := p.text("#line")
	p.click("#copy-link")
	copied := p.fragment()
	p.follow("#input=x>0")
	p.follow(copied)
	p.expect("#line", line)
	p.expect("#answer", `"value":"-5"`)

	p.follow("#input=3<=x<=7")
	p.expect("#answer", "x <= 7")
}

func TestDamagedLinks(t *testing.T) {
	p := load(t, "#input=x%3")
	p.expectInView("#notice", "its percent-encoding is damaged")
	for fragment, want := range map[string]string{
		"#input=x&command=constructor": `there is no command "constructor"`,
		"#inptu=x>0":                   "it has no input=",
	} {
		p.follow(fragment)
		p.expectInView("#notice", want)
	}
}

func TestWhatALinkCannotMeanIsNamed(t *testing.T) {
	p := open(t, "")
	for rest, want := range map[string]string{
		"&--wehre=x<5":         "--wehre was left out: there is no such option; did you mean --where?",
		"&--point=1":           "--point was left out: hull does not take it.",
		"&--via=automatn":      `--via was left out: it cannot be "automatn", but only auto, automaton.`,
		"&--stats":             `--stats was left out: it cannot be "", but only true.`,
		"&--to=png":            `--to was left out: it cannot be "png"`,
		"&--certificate=notes": "--certificate was left out: a link may not write a file.",
		"&--out=notes":         "--out was left out",
		"&input=y>0":           "more inputs than hull takes",
	} {
		p.follow("#input=x>0" + rest)
		p.expectInView("#notice", want)
		p.expectLine("autohull hull -e 'x>0'")
	}
	p.follow("#input=x>0&comand=count")
	p.expectInView("#notice", "did you mean &command=?")
	p.follow("#input=x>0&command=maximize&objective=--out=notes")
	p.expect("#notice", "objective was left out: it would be taken for a flag.")
	p.expectLine("autohull maximize -e 'x>0'")
}
