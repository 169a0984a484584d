package isl

import (
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// Other formats allow names such as x[0,1], make(1) and k!0, and answers show them
// as they are. So in a text about a given set, each of its names is one token.

// provide puts variables in scope, before the first token is consumed.
func (p *parser) provide(names []string, vars []*formula.Var) {
	for i, name := range names {
		composed := norm.NFC.String(name)
		p.scope[composed] = vars[i]
		if !isIdentifier(name) {
			p.printed = append(p.printed, name, composed, norm.NFD.String(name))
		}
	}
	slices.Sort(p.printed)
	p.printed = slices.Compact(p.printed)
	p.tok = p.scan(0)
}

// scan returns the first token at or after an offset.
func (p *parser) scan(offset int) token {
	t := scan(p.text, offset)
	if t.kind == quoted || t.kind == "|" {
		return t
	}
	rest := p.text[t.from:]
	for _, name := range slices.Backward(p.printedPrefixes(rest)) {
		if len(name) > t.to-t.from && !splitsWord(name, rest[len(name):]) && !p.isArithmetic(name) {
			return token{identifier, t.from, t.from + len(name)}
		}
	}
	return t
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
	for t := scan(name, 0); t.kind != end; t = scan(name, t.to) {
		word, next := name[t.from:t.to], scan(name, t.to)
		switch {
		case t.kind == stray:
			return false
		case t.kind != identifier:
		case next.kind == "(" && signatures[strings.ToLower(word)] != "":
		case p.scope[norm.NFC.String(word)] != nil && mayFollowVariable(next.kind):
			hasVariable = true
		default:
			return false
		}
	}
	first, _ := utf8.DecodeRuneInString(name)
	return hasVariable || isDigit(first) || !isNamePart(first) // max(1) is a name, and 1/2 is not
}

func mayFollowVariable(k kind) bool {
	return !slices.Contains([]kind{identifier, number, "(", "[", "{", ".", "not"}, k)
}

// indexedWord returns the word at a token with the index after it, such as x[0,7], if
// some printed name starts with that word and bracket. Otherwise it returns "".
func (p *parser) indexedWord(t token) string {
	open := scan(p.text, t.to)
	closer, opens := closers[open.kind]
	stem := p.text[t.from:open.to]
	i, _ := slices.BinarySearch(p.printed, stem)
	if !opens || i == len(p.printed) || !strings.HasPrefix(p.printed[i], stem) {
		return ""
	}
	index, _, _ := strings.Cut(p.text[open.to:], string(closer))
	return stem + index + string(closer)
}
