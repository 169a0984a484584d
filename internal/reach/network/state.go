package network

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A State is the discrete part of one: the location of each process, and then for each discrete variable the place of
// its value in a table of its machine.
type State []int32

// number returns the place of a value in the table.
func (k *Machine) number(value exact.Rat) int32 {
	key := value.AppendKey(nil)
	i, isKnown := k.numbered[string(key)]
	if !isKnown {
		i = int32(len(k.numbers))
		k.numbers, k.numbered[string(key)] = append(k.numbers, value), i
	}
	return i
}

// stateAt returns the state at some locations in which the discrete variables have their initial values.
func (k *Machine) stateAt(locations []int32) State {
	return slices.Concat(locations, lists.Map(k.Discretes, func(d Discrete) int32 { return k.number(d.Initial) }))
}

// AppendKey appends some bytes that identify s among the states of its machine.
func (s State) AppendKey(key []byte) []byte {
	for _, n := range s {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return key
}

// Text returns a state in numbers: the location of each process, from 0, and then the value of each discrete variable.
func (k *Machine) Text(s State) string {
	n := len(k.Processes)
	words := lists.Map(s[:n], func(l int32) string { return strconv.Itoa(int(l)) })
	return strings.Join(append(words, lists.Map(s[n:], func(i int32) string { return k.numbers[i].String() })...), " ")
}

// Parse inverts Text. It returns nil for any other text.
func (k *Machine) Parse(text string) (s State) {
	words := strings.Fields(text)
	if len(words) != len(k.Processes)+len(k.Discretes) {
		return nil
	}
	for p, word := range words[:len(k.Processes)] {
		l, err := strconv.Atoi(word)
		if err != nil || l < 0 || l >= len(k.sites[p]) {
			return nil
		}
		s = append(s, int32(l))
	}
	for _, word := range words[len(k.Processes):] {
		value, err := exact.ParseRat(word)
		if err != nil {
			return nil
		}
		s = append(s, k.number(value))
	}
	return s
}
