//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// AHEAD is how many edges ahead the ceilings of a successor are fetched.
#define AHEAD 48

// func lowerAVX2(c *ceilings, start, end int) bool
//
// BX is the state and CX the edge, and both count down. Y0 gathers the least
// bound of the state, and Y9 the bits that have changed. Every state has an edge.
TEXT ·lowerAVX2(SB), NOSPLIT, $0-25
	MOVQ c+0(FP), AX
	MOVQ start+8(FP), R8
	MOVQ end+16(FP), BX
	MOVQ ceilings_first(AX), R9
	MOVQ ceilings_edges(AX), SI
	MOVQ ceilings_begins(AX), R10
	MOVQ ceilings_weights(AX), R11
	MOVQ ceilings_values(AX), DI

	MOVL         $const_laneBound, DX
	VMOVD        DX, X10
	VPBROADCASTW X10, Y10
	VPBROADCASTW (ceilings_divider+divider_bias)(AX), Y11
	VPBROADCASTW (ceilings_divider+divider_base)(AX), Y12
	VPMULLW      Y11, Y12, Y12
	VPBROADCASTW (ceilings_divider+divider_magic)(AX), Y13
	MOVWLZX      (ceilings_divider+divider_shift)(AX), DX
	VMOVD        DX, X14
	VPXOR        Y9, Y9, Y9
	MOVL         (R9)(BX*4), CX
	JMP          next

state:
	MOVL    (R9)(BX*4), R12
	VMOVDQA Y10, Y0

edge:
	DECQ       CX
	MOVQ       CX, DX
	SUBQ       $AHEAD, DX
	CMOVQLT    CX, DX
	MOVL       (SI)(DX*8), DX
	SHLQ       $5, DX
	PREFETCHT0 (DI)(DX*1)

	MOVL    (SI)(CX*8), AX  // Edge.To
	MOVL    4(SI)(CX*8), DX // Edge.Letter
	SHLQ    $5, AX
	SHLQ    $5, DX
	VMOVDQU (DI)(AX*1), Y1
	VPSUBW  (R11)(DX*1), Y1, Y1
	VPMINSW Y1, Y0, Y0
	CMPQ    CX, R12
	JGT     edge

	CMPB     (R10)(BX*1), $0
	JEQ      store
	VPADDW   Y12, Y0, Y0
	VPMULHUW Y13, Y0, Y0
	VPSRLW   X14, Y0, Y0
	VPSUBW   Y11, Y0, Y0

store:
	MOVQ    BX, AX
	SHLQ    $5, AX
	VMOVDQU (DI)(AX*1), Y1
	VPMINSW Y1, Y0, Y0
	VMOVDQU Y0, (DI)(AX*1)
	VPXOR   Y1, Y0, Y0
	VPOR    Y0, Y9, Y9

next:
	DECQ BX
	CMPQ BX, R8
	JGE  state

	VPTEST Y9, Y9
	SETNE  ret+24(FP)
	VZEROUPPER
	RET
