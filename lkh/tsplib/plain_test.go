package tsplib

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestSmallNaturalsReadWhatNumberDoes(t *testing.T) {
	odd := []string{"-3", "1.200", "2e3", "007", "inf", "9:", "/", "\xc2\xa0", "\xff"}
	gaps := []string{" ", " ", " ", "  ", "\t", "\n", "\n\n ", "\r\n", "\r", "; ", `"`}
	for seed := range uint64(300) {
		rnd := rand.New(rand.NewPCG(seed, 0))
		var text string
		for range 60 {
			word := strconv.FormatInt(rnd.Int64N(1<<rnd.IntN(34)), 10)
			if rnd.IntN(30) == 0 {
				word = odd[rnd.IntN(len(odd))]
			}
			text += word + gaps[rnd.IntN(len(gaps))]
		}
		open := func() *scanner { return &scanner{source: strings.NewReader(text), buffer: make([]byte, 64)} }
		fast, plain := open(), open()
		for more := true; more; {
			for _, got := range fast.smallNaturals(make([]int32, rnd.IntN(9))) {
				if want, ok := plain.number(); !ok || !want.isWhole || int64(got) != want.whole {
					t.Fatalf("%q: got %d, want %v", text, got, want)
				}
			}
			if fast.line != plain.line || fast.breaks != plain.breaks || fast.needed != plain.needed {
				t.Fatalf("%q: at line %d, want %d", text, fast.line, plain.line)
			}
			fast.number()
			_, more = plain.number()
		}
	}
}
