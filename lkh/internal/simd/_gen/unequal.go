package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

func unequal() {
	const wordBits = 64
	asm.TEXT("unequalAVX2", asm.NOSPLIT, "func(words []uint64, x, y [][2]int32)")
	asm.Pragma("noescape")
	asm.Doc("unequalAVX2 is Unequal for at least one word, and 64 pairs for each.")
	words := slice("words")
	x, y := slice("x"), slice("y")
	left := asm.Load(asm.Param("words").Len(), asm.GP64())
	asm.Label("loop")
	word := asm.GP64()
	asm.XORQ(word, word)
	for part := range wordBits / lanes {
		asm.Comment("one bit for each x[j] == y[j]")
		equal, bits := asm.YMM(), asm.GP64()
		asm.VMOVDQU(at(x, nil, part), equal)
		asm.VPCMPEQQ(at(y, nil, part), equal, equal)
		asm.VMOVMSKPD(equal, bits.As32())
		asm.SHLQ(operand.U8(part*lanes), bits)
		asm.ORQ(bits, word)
	}
	asm.NOTQ(word)
	asm.MOVQ(word, operand.Mem{Base: words})
	asm.ADDQ(operand.U8(entrySize), words)
	asm.ADDQ(operand.U32(wordBits*entrySize), x)
	asm.ADDQ(operand.U32(wordBits*entrySize), y)
	asm.DECQ(left)
	asm.JNZ(operand.LabelRef("loop"))
	leave()
}
