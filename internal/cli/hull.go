package cli

import (
	"io"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/solve"
)

func (inv *invocation) hull(operands []operand) error {
	inv.wantsOnlyHull = inv.where == "" && inv.certificate == "" && inv.writer.Digits != format.Naturals
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	write := request.WriteHull
	if inv.certificate != "" {
		write = inv.certify
	}
	advice, err := write(&inv.result, inv.solver, x, inv.writer)
	for _, line := range advice {
		inv.warn("autohull: " + line)
	}
	return err
}

// certify is request.WriteHull with a certificate, in a file of its own.
func (inv *invocation) certify(w io.Writer, s *solve.Solver, x request.Subject, f *format.Format) (advice []string, err error) {
	hull, err := request.Certify(&inv.proof, s, x.Set)
	if err != nil {
		return nil, err
	}
	return request.WriteKnownHull(w, s, x, f, hull)
}

func (inv *invocation) verify(operands []operand) error {
	if err := expect(operands, 2, "two arguments, an input and a certificate"); err != nil {
		return err
	}
	x, err := inv.one(operands[:1])
	if err != nil {
		return err
	}
	r, err := inv.open(operands[1])
	if err != nil {
		return err
	}
	defer r.Close()
	flaw, err := request.Verify(r, operands[1].name(), inv.solver, x.Set)
	if err != nil {
		return err
	}
	if flaw != nil {
		inv.warn("autohull: the certificate does not prove its hull: " + flaw.Error())
	}
	return inv.verdict(flaw == nil, nil)
}

func (inv *invocation) affine(operands []operand) error {
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	hull, err := inv.solver.Affine(x.Set)
	if err != nil {
		return err
	}
	return inv.writer.WriteAffine(&inv.result, x.Names, hull)
}
