package isl

import (
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// Other formats allow names such as x[0,1], make(1) and k!0, and answers show them
// as they are. So in a text about a given set, each of its names is one token.

// provide puts variables in scope, before the first token is consumed.
func (p *parser) provide(names []string, vars []*formula.Var) *parser {
	for i, name := range names {
		composed := norm.NFC.String(name)
		p.scope[composed] = vars[i]
		if !isIdentifier(name) {
			p.printed = append(p.printed, name, composed, norm.NFD.String(name))
		}
	}
	slices.Sort(p.printed)
	p.printed = slices.Compact(p.printed)
	p.Revise = p.revise
	p.MoveTo(0)
	return p
}

// revise makes a token longer if a printed name starts there.
func (p *parser) revise(t *source.Token) {
	if t.Kind == source.Quoted || t.Kind == "|" {
		return
	}
	rest := p.Text[t.Offset:]
	for _, name := range slices.Backward(p.printedPrefixes(rest)) {
		if len(name) > len(t.Text) && !splitsWord(name, rest[len(name):]) && !p.isArithmetic(name) {
			t.Text, t.Kind = name, source.Name
			return
		}
	}
}

// printedPrefixes returns the printed names that text starts with, the shortest first.
func (p *parser) printedPrefixes(text string) (prefixes []string) {
	names := p.printed // those that agree with text[:i]
	for i := 0; len(names) > 0; i++ {
		p.b.Meter.Spend(limit.NodeCost)
		if len(names[0]) == i {
			prefixes, names = append(prefixes, names[0]), names[1:]
		}
		if i == len(text) {
			break
		}
		from := sort.Search(len(names), func(k int) bool { return names[k][i] >= text[i] })
		to := sort.Search(len(names), func(k int) bool { return names[k][i] > text[i] })
		names = names[from:to]
	}
	return prefixes
}

// splitsWord reports whether a word or a number goes on from one text into the next.
func splitsWord(before, after string) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	first, _ := utf8.DecodeRuneInString(after)
	return isNamePart(last) && (isNamePart(first) || isPrime(first))
}

// isArithmetic reports whether a name could be a piece of a formula over the other
// names, as a-b can if a and b are variables. It is then read as that piece.
func (p *parser) isArithmetic(name string) bool {
	p.b.Meter.Spend(len(name))
	if strings.Contains(name, "#") {
		return false
	}
	hasVariable := false
	for t := lexis.Scan(name, 0); t.Kind != source.End; t = lexis.Scan(name, t.End()) {
		word, next := t.Text, lexis.Scan(name, t.End())
		switch {
		case t.Kind == source.Stray:
			return false
		case t.Kind != source.Name:
		case next.Kind == "(" && signatures[strings.ToLower(word)] != "":
		case p.scope[norm.NFC.String(word)] != nil && mayFollowVariable(next.Kind):
			hasVariable = true
		default:
			return false
		}
	}
	first, _ := utf8.DecodeRuneInString(name)
	return hasVariable || source.IsDigit(first) || !isNamePart(first) // max(1) is a name, and 1/2 is not
}

func mayFollowVariable(k source.Kind) bool {
	return !slices.Contains([]source.Kind{source.Name, source.Numeral, "(", "[", "{", ".", "not"}, k)
}

// indexedWord returns the word t with the index after it, such as x[0,7], if
// some printed name starts with that word and bracket. Otherwise it returns "".
func (p *parser) indexedWord(t source.Word) string {
	open := lexis.Scan(p.Text, t.End())
	closer, opens := source.Closers[open.Kind]
	stem := p.Text[t.Offset:open.End()]
	i, _ := slices.BinarySearch(p.printed, stem)
	if !opens || i == len(p.printed) || !strings.HasPrefix(p.printed[i], stem) {
		return ""
	}
	index, _, _ := strings.Cut(p.Text[open.End():], closer)
	return stem + index + closer
}
