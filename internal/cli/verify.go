package cli

import (
	"cmp"

	"github.com/autohull/autohull/internal/request"
)

func (inv *invocation) verify(operands []operand) error {
	if len(operands) < 2 {
		return expect(operands, 2, "two arguments, an input and a certificate")
	}
	operands, last := operands[:len(operands)-1], operands[len(operands)-1]
	r, err := inv.open(last)
	if err != nil {
		return err
	}
	defer r.Close()
	c, err := request.ReadCertificate(inv.meter, last.name(), r)
	switch {
	case err != nil:
		return err
	case c.IsOfPair():
		sets, err := inv.two(operands)
		if err != nil {
			return err
		}
		x, errX := sets[0].Only()
		y, errY := sets[1].Only()
		if err := cmp.Or(errX, errY); err != nil {
			return err
		}
		return inv.show(c.OfPair(inv.meter, x, y, inv.shape()))
	case c.IsOfModel():
		in, err := inv.model(operands)
		if err != nil {
			return err
		}
		return inv.show(c.OfModel(inv.meter, in))
	case c.IsOfSat():
		in, u, err := inv.checked(operands)
		if err != nil {
			return err
		}
		if u == nil {
			return inv.show(c.OfScript(inv.meter, in, inv.shape()))
		}
		x, err := u.Only()
		if err != nil {
			return err
		}
		return inv.show(c.OfSet(inv.meter, x))
	}
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	return inv.show(c.OfSet(inv.meter, x))
}
