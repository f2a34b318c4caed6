package simd

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func pairsThatOftenAgree(n int) (x, y [][2]int32) {
	rnd := rand.New(rand.NewPCG(uint64(n), 0))
	for range n {
		x = append(x, [2]int32{rnd.Int32(), -rnd.Int32()})
	}
	y = slices.Clone(x)
	for range n / 3 {
		y[rnd.IntN(n)][rnd.IntN(2)]++
	}
	return x, y
}

func TestUnequalMarksThePairsThatDiffer(t *testing.T) {
	for n := range 300 {
		x, y := pairsThatOftenAgree(n)
		want := make([]uint64, (n+WordBits-1)/WordBits)
		for j := range x {
			if x[j] != y[j] {
				want[j/WordBits] |= 1 << (j % WordBits)
			}
		}
		for _, unequal := range []func([]uint64, [][2]int32, [][2]int32){Unequal, unequalPlain} {
			got := slices.Repeat([]uint64{0x5555}, len(want))
			unequal(got, x, y)
			if !slices.Equal(got, want) {
				t.Fatalf("%d pairs: got %x, want %x", n, got, want)
			}
		}
	}
}

func BenchmarkUnequal(b *testing.B) {
	x, y := pairsThatOftenAgree(2048)
	words := make([]uint64, len(x)/WordBits)
	kernels := map[string]func([]uint64, [][2]int32, [][2]int32){"chosen": Unequal, "plain": unequalPlain}
	for name, unequal := range kernels {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				unequal(words, x, y)
			}
		})
	}
}
