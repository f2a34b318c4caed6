package simd

// WordBits is how many pairs a word of Unequal stands for.
const WordBits = 64

// Unequal sets bit j%64 of words[j/64] if x[j] != y[j], and clears it otherwise. It finds where two tours differ.
// X and y have equal lengths, and words is just long enough.
func Unequal(words []uint64, x, y [][2]int32) {
	done := unequalWords(words[:len(x)/WordBits], x, y[:len(x)])
	unequalPlain(words[done:], x[done*WordBits:], y[done*WordBits:])
}

func unequalPlain(words []uint64, x, y [][2]int32) {
	for i := range words {
		var word uint64
		for j := min(len(x), (i+1)*WordBits) - 1; j >= i*WordBits; j-- {
			word <<= 1
			if x[j] != y[j] {
				word |= 1
			}
		}
		words[i] = word
	}
}
