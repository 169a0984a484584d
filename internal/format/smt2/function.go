package smt2

import "encoding/binary"

// A function is a define-fun with parameters. Its body is evaluated where it is
// applied, since arguments can make it linear, and once for equal arguments.
type function struct {
	names   []*node
	sorts   []sort
	body    *node
	results map[string]*value
}

// defineFunction keeps any fault for where the function is used.
func (r *reader) defineFunction(name *node, parameters []*node, result, body *node) {
	s := &symbol{}
	f := r.try(func() {
		r.tentative = r.hasBadDefinition // the first fault is likely to end the script
		s.sort = r.sort(result)
		if len(parameters) == 0 {
			s.value = r.valueAs(body, s.sort)
			return
		}
		names, sorts := r.sorted(parameters)
		s.function = &function{names, sorts, body, map[string]*value{}}
	})
	if f != nil {
		r.hasBadDefinition = true
		r.forbid(name, f)
		return
	}
	r.define(name, s)
}

// call applies a defined function.
func (r *reader) call(n *node, s *symbol) *value {
	f := s.function
	values := r.arguments(n, s.text, f.sorts)
	var key []byte
	for _, v := range values {
		key = v.appendKey(key)
	}
	result := f.results[string(key)]
	if result == nil {
		outer := r.evaluation
		r.locals, r.visible = map[string]*value{}, s.index
		r.binders++
		result = r.convert(f.body, r.within(f.names, values, f.body), s.sort)
		r.evaluation = outer
		f.results[string(key)] = result
	}
	return result
}

// arguments evaluates those of the function or predicate that n applies. A bare name has none.
func (r *reader) arguments(n *node, name string, sorts []sort) []*value {
	args := n.args[min(1, len(n.args)):]
	if len(args) != len(sorts) {
		r.fail(n, "the number of arguments of %.40q must be %d, not %d", name, len(sorts), len(args))
	}
	values := make([]*value, len(args))
	for i, arg := range args {
		values[i] = r.valueAs(arg, sorts[i])
	}
	return values
}

// appendKey appends bytes that identify v among the values of its sort.
func (v *value) appendKey(key []byte) []byte {
	if v.sort == boolSort {
		return binary.AppendUvarint(key, uint64(v.truth.ID))
	}
	key = binary.AppendUvarint(key, uint64(len(v.term.Monomials)))
	for _, m := range v.term.Monomials {
		key = m.Coef.AppendKey(binary.AppendUvarint(key, uint64(m.Var.ID)))
	}
	return v.term.Const.AppendKey(key)
}
