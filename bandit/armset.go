package bandit

import "math/bits"

// armSet is a bit for each arm of one city. It yields arms in order without a sort's unpredictable branches.
type armSet []uint64

const wordBits = 64

func (s armSet) add(arm int32) { s[uint32(arm)/wordBits] |= 1 << (uint32(arm) % wordBits) }

func (s armSet) has(arm int32) bool { return s[uint32(arm)/wordBits]>>(uint32(arm)%wordBits)&1 != 0 }

// nthAbsent returns the nth arm, counted from 0, that is not in the set.
func (s armSet) nthAbsent(n int) int32 {
	word := 0
	for ; n >= bits.OnesCount64(^s[word]); word++ {
		n -= bits.OnesCount64(^s[word])
	}
	absent := ^s[word]
	for range n {
		absent &= absent - 1
	}
	return int32(word*wordBits + bits.TrailingZeros64(absent))
}

// drain empties the set, which has len(arms) members, into arms in ascending order.
func (s armSet) drain(arms []int32) {
	for word, count := 0, 0; count < len(arms); word++ {
		for members := s[word]; members != 0; members &= members - 1 {
			arms[count] = int32(word*wordBits + bits.TrailingZeros64(members))
			count++
		}
		s[word] = 0
	}
}
