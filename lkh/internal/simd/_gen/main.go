// Command gen writes the AVX2 routines of package simd. It is a module of its own, so that the solver
// does not depend on avo.
//
// Every routine takes a positive multiple of 8 entries and works on two registers of 4 per round.
package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	lanes     = 4
	halves    = 2
	entrySize = 8
)

func main() {
	asm.ConstraintExpr("!noasm")
	price()
	relax()
	firstBelow()
	unequal()
	asm.Generate()
}

func price() {
	asm.TEXT("priceAVX2", asm.NOSPLIT, "func(row, pi []int64, scale, base int64)")
	asm.Pragma("noescape")
	asm.Doc("priceAVX2 is Price for a positive multiple of 8 entries.")
	row, pi := slice("row"), slice("pi")
	scale, base := broadcast(scalar("scale")), broadcast(scalar("base"))
	eachBlock("row", func(j reg.Register) {
		for half := range halves {
			asm.Comment("row[j] = row[j]*scale + pi[j] + base, multiplying 32 bits at a time")
			low, high := asm.YMM(), asm.YMM()
			asm.VMOVDQU(at(row, j, half), low)
			asm.VPSRLQ(operand.U8(32), low, high)
			asm.VPMULUDQ(scale, low, low)
			asm.VPMULUDQ(scale, high, high)
			asm.VPSLLQ(operand.U8(32), high, high)
			asm.VPADDQ(at(pi, j, half), low, low)
			asm.VPADDQ(base, high, high)
			asm.VPADDQ(high, low, low)
			asm.VMOVDQU(low, at(row, j, half))
		}
	})
	leave()
}

func relax() {
	asm.TEXT("relaxAVX2", asm.NOSPLIT, "func(key, from, row []int64, source int64, starts *[8]int64)")
	asm.Pragma("noescape")
	asm.Doc("relaxAVX2 is Relax for a positive multiple of 8 entries. Among the indices equal to i modulo 8,",
		"starts[i]+i is the lowest that holds the smallest open key, or i if all are closed.")
	key := slice("key")
	from := slice("from")
	row := slice("row")
	source := broadcast(scalar("source"))
	step := broadcast(constant(lanes * halves))
	minusOne := asm.YMM()
	start := zero()
	asm.VPCMPEQQ(start, start, minusOne)
	var least, where [halves]reg.VecVirtual
	for half := range halves {
		least[half] = asm.YMM()
		where[half] = zero()
		asm.VPSRLQ(operand.U8(1), minusOne, least[half])
	}
	eachBlock("key", func(j reg.Register) {
		for half := range halves {
			asm.Comment("if row[j] < key[j] { key[j], from[j] = row[j], source }")
			k := asm.YMM()
			weight := asm.YMM()
			parent := asm.YMM()
			less := asm.YMM()
			asm.VMOVDQU(at(key, j, half), k)
			asm.VMOVDQU(at(row, j, half), weight)
			asm.VMOVDQU(at(from, j, half), parent)
			asm.VPCMPGTQ(weight, k, less)
			asm.VBLENDVPD(less, weight, k, k)
			asm.VBLENDVPD(less, source, parent, parent)
			asm.VMOVDQU(k, at(key, j, half))
			asm.VMOVDQU(parent, at(from, j, half))
			asm.Comment("if key[j]-1 < least { least, where = key[j]-1, start }")
			asm.VPADDQ(minusOne, k, k)
			asm.VPCMPGTQ(k, least[half], less)
			asm.VBLENDVPD(less, k, least[half], least[half])
			asm.VBLENDVPD(less, start, where[half], where[half])
		}
		asm.VPADDQ(step, start, start)
	})
	starts := scalar("starts")
	for half := range halves {
		asm.VMOVDQU(where[half], at(starts, nil, half))
	}
	leave()
}

func firstBelow() {
	asm.TEXT("firstBelowAVX2", asm.NOSPLIT, "func(row []int64, limit int64) int")
	asm.Pragma("noescape")
	asm.Doc("firstBelowAVX2 is FirstBelow for a positive multiple of 8 entries.")
	row := slice("row")
	limit := broadcast(scalar("limit"))
	bits := [halves]reg.GPVirtual{asm.GP64(), asm.GP64()}
	j := eachBlock("row", func(j reg.Register) {
		for half := range halves {
			asm.Comment("one bit for each row[j] < limit")
			less := asm.YMM()
			asm.VPCMPGTQ(at(row, j, half), limit, less)
			asm.VMOVMSKPD(less, bits[half].As32())
		}
		asm.SHLL(operand.U8(lanes), bits[1].As32())
		asm.ORL(bits[1].As32(), bits[0].As32())
		asm.JNZ(operand.LabelRef("found"))
	})
	asm.Store(j, asm.ReturnIndex(0))
	leave()
	asm.Label("found")
	asm.BSFL(bits[0].As32(), bits[0].As32())
	asm.ADDQ(bits[0], j)
	asm.Store(j, asm.ReturnIndex(0))
	leave()
}

// eachBlock emits a loop over the named slice and returns its index, which ends at the slice's length.
func eachBlock(name string, body func(j reg.Register)) reg.Register {
	n := asm.Load(asm.Param(name).Len(), asm.GP64())
	j := asm.GP64()
	asm.XORQ(j, j)
	asm.Label("loop")
	body(j)
	asm.ADDQ(operand.U8(lanes*halves), j)
	asm.CMPQ(j, n)
	asm.JLT(operand.LabelRef("loop"))
	return j
}

// at addresses one half of the block that starts at entry j.
func at(base, j reg.Register, half int) operand.Mem {
	return operand.Mem{Base: base, Index: j, Scale: entrySize, Disp: half * lanes * entrySize}
}

func slice(name string) reg.Register { return asm.Load(asm.Param(name).Base(), asm.GP64()) }

func scalar(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

func constant(value uint32) reg.Register {
	r := asm.GP64()
	asm.MOVQ(operand.U32(value), r)
	return r
}

func broadcast(value reg.Register) reg.VecVirtual {
	v := asm.YMM()
	asm.VMOVQ(value, v.AsX())
	asm.VPBROADCASTQ(v.AsX(), v)
	return v
}

func zero() reg.VecVirtual {
	v := asm.YMM()
	asm.VPXOR(v, v, v)
	return v
}

// leave clears the upper halves of the registers, which would slow the SSE code that Go compiles to.
func leave() {
	asm.VZEROUPPER()
	asm.RET()
}
