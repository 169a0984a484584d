//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// AHEAD is how many edges ahead the ceilings of a successor are fetched.
#define AHEAD 48

// DIVIDE divides a register by the base.
#define DIVIDE(Y) \
	VPADDW   Y12, Y, Y; \
	VPMULHUW Y13, Y, Y; \
	VPSRLW   X14, Y, Y; \
	VPSUBW   Y11, Y, Y

// func renewAVX2(c *ceilings, start, end int, out *vector, all *moves)
//
// BX is the state and CX the edge, and both count down. Y0 and Y1 gather the least
// bound of the state, and Y6 to Y9 the moves. Every state has an edge.
TEXT ·renewAVX2(SB), NOSPLIT, $0-40
	MOVQ c+0(FP), AX
	MOVQ start+8(FP), R8
	MOVQ end+16(FP), BX
	MOVQ out+24(FP), R13
	MOVQ ceilings_first(AX), R9
	MOVQ ceilings_edges(AX), SI
	MOVQ ceilings_begins(AX), R10
	MOVQ ceilings_weights(AX), R11
	MOVQ ceilings_values(AX), DI
	MOVQ R8, DX
	SHLQ $6, DX
	SUBQ DX, R13                   // so that a state has the same offset in both

	MOVL         $const_laneBound, DX
	VMOVD        DX, X10
	VPBROADCASTW X10, Y10
	VPBROADCASTW (ceilings_divider+divider_bias)(AX), Y11
	VPBROADCASTW (ceilings_divider+divider_base)(AX), Y12
	VPMULLW      Y11, Y12, Y12
	VPBROADCASTW (ceilings_divider+divider_magic)(AX), Y13
	MOVWLZX      (ceilings_divider+divider_shift)(AX), DX
	VMOVD        DX, X14
	VPXOR        Y6, Y6, Y6
	VPXOR        Y7, Y7, Y7
	VPXOR        Y8, Y8, Y8
	VPXOR        Y9, Y9, Y9
	MOVL         (R9)(BX*4), CX
	JMP          next

state:
	MOVL    (R9)(BX*4), R12
	VMOVDQA Y10, Y0
	VMOVDQA Y10, Y1

edge:
	DECQ       CX
	MOVQ       CX, DX
	SUBQ       $AHEAD, DX
	CMOVQLT    CX, DX
	MOVL       (SI)(DX*8), DX
	SHLQ       $6, DX
	PREFETCHT0 (DI)(DX*1)

	MOVL    (SI)(CX*8), AX      // Edge.To
	MOVL    4(SI)(CX*8), DX     // Edge.Letter
	SHLQ    $6, AX
	SHLQ    $6, DX
	VMOVDQU (DI)(AX*1), Y2
	VMOVDQU 32(DI)(AX*1), Y3
	VPSUBW  (R11)(DX*1), Y2, Y2
	VPSUBW  32(R11)(DX*1), Y3, Y3
	VPMINSW Y2, Y0, Y0
	VPMINSW Y3, Y1, Y1
	CMPQ    CX, R12
	JGT     edge

	CMPB (R10)(BX*1), $0
	JEQ  store
	DIVIDE(Y0)
	DIVIDE(Y1)

store:
	MOVQ    BX, AX
	SHLQ    $6, AX
	VPSUBW  (DI)(AX*1), Y0, Y2
	VPSUBW  32(DI)(AX*1), Y1, Y3
	VMOVDQU Y0, (R13)(AX*1)
	VMOVDQU Y1, 32(R13)(AX*1)
	VPMAXSW Y2, Y6, Y6
	VPMAXSW Y3, Y7, Y7
	VPMINSW Y2, Y8, Y8
	VPMINSW Y3, Y9, Y9

next:
	DECQ BX
	CMPQ BX, R8
	JGE  state

	MOVQ    all+32(FP), AX
	VPABSW  Y8, Y8
	VPABSW  Y9, Y9
	VMOVDQU Y6, moves_rise(AX)
	VMOVDQU Y7, (moves_rise+32)(AX)
	VMOVDQU Y8, moves_fall(AX)
	VMOVDQU Y9, (moves_fall+32)(AX)
	VZEROUPPER
	RET
