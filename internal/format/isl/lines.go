package isl

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// A line break is a blank, a coefficient needs no "*", and comparisons chain. Together
// these would make one formula of any list of constraints or settings, one to a line:
//
//	DIM = 2
//	INEQUALITIES_SECTION
//	+x1 <= 4
//	-x1 <= 0
//	END
//
// would be DIM = 2·INEQUALITIES_SECTION + x1 ≤ 4 - x1 ≤ 0·END. Braces show that a
// text is meant as one set. Without them, such a reading is refused.

// A seam is the start of a line that continues a term, although it looks like the
// start of a constraint: it has a factor after a constant, or a sign after a constant
// side, or a minus sign that is set against its operand.
type seam struct {
	at       source.Word
	isFactor bool // the line starts with a factor of the constant before it
	declared int  // how many variables the formula had until then
}

// atNegation reports whether the next token is a minus sign with no blank after it.
func (p *parser) atNegation() bool { return p.Is("-") && p.Peek().Offset == p.Token.End() }

// noteSeam records the next token as a seam, if it starts a line.
func (p *parser) noteSeam(isFactor bool) {
	if p.braced || !p.Token.IsFirst {
		return
	}
	if p.seam == nil || isFactor && !p.seam.isFactor { // keep the one that rightSide is the strictest with
		p.seam = &seam{p.Token.Word, isFactor, len(p.scope)}
	}
}

// rightSide reads what follows a comparison. It fails if a seam starts another
// comparison, or a product with a name that the formula has not had.
func (p *parser) rightSide() []formula.Term {
	p.seam = nil
	terms := p.list(p.sum())
	if s := p.seam; s != nil && (p.atOrder() || s.isFactor && len(p.scope) > s.declared) {
		p.Failf(s.at, `this line would continue the term above it; join constraints with "and", `+
			`or break a term after an operator`)
	}
	return terms
}
