package smt2

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
)

// What is outside linear arithmetic may be declared and defined. Every sort has a member and every
// function a value, so that changes no answer until a term uses it, and only then is it refused.

// theorySorts are those of other theories that are a single word.
var theorySorts = []string{"String", "RegLan", "Unicode", "RoundingMode", "Float16", "Float32", "Float64", "Float128"}

// knownSort returns the sort that n names, or foreignSort if that is outside linear arithmetic.
func (r *reader) knownSort(n *node) sort {
	if n.kind == list {
		return foreignSort
	}
	if s := r.named[symbolName{r.name(n), true}]; s != nil {
		return s.sort
	}
	if s := sort(n.Text); s == boolSort || s == intSort || s == realSort {
		return s
	}
	if !slices.Contains(theorySorts, n.Text) {
		r.fail(n, "unknown sort %.40q; use Int, Real or Bool", n.Text)
	}
	return foreignSort
}

// sort returns the sort of linear arithmetic that n must name.
func (r *reader) sort(n *node) sort {
	s := r.knownSort(n)
	if s == foreignSort {
		source.Fail(r.foreign(n))
	}
	return s
}

func (r *reader) foreign(sort *node) *source.Error {
	return r.Errorf(sort.Word, "the sort %.40s is outside linear arithmetic; use Int, Real or Bool", sort)
}

func (r *reader) nameSort(name *node, s sort) {
	r.define(name, &symbol{symbolName: symbolName{isSort: true}, sort: s})
}

func (r *reader) defineSort(name *node, parameters []*node, body *node) {
	if len(parameters) > 0 && body.kind != list {
		r.fail(name, "define-sort with parameters is not supported; name Int, Real or Bool")
	}
	r.nameSort(name, r.knownSort(body))
}

// declareDatatypes names the sorts. They come first, or in z3's older form with their constructors.
func (r *reader) declareDatatypes(first, second []*node) {
	if len(first) == 0 || first[0].kind != list {
		first = second
	}
	for _, datatype := range first {
		r.nameSort(r.head(datatype), foreignSort)
	}
}

// head returns the first element of the list that n must be.
func (r *reader) head(n *node) *node {
	if len(r.items(n)) == 0 {
		r.fail(n, "expected a name in these brackets")
	}
	return n.args[0]
}

// declareSymbol declares a constant, or a function if it has parameters.
func (r *reader) declareSymbol(name *node, parameters []*node, result *node) {
	switch s := r.knownSort(result); {
	case len(parameters) > 0:
		r.forbid(name, r.Errorf(name.Word,
			"the uninterpreted function %.40q is outside linear arithmetic; use only constants", name.Text))
	case s == foreignSort:
		r.forbid(name, r.foreign(result))
	default:
		r.declare(name, s)
	}
}

func (r *reader) defineRecursive(name *node) {
	const message = "the recursive function %.40q is outside linear arithmetic; use define-fun"
	r.forbid(name, r.Errorf(name.Word, message, name.Text))
}

// forbid defines a symbol of which any use is a fault.
func (r *reader) forbid(name *node, fault *source.Error) {
	r.define(name, &symbol{fault: fault})
}
