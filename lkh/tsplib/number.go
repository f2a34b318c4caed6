package tsplib

import (
	"errors"
	"math"
	"math/bits"
	"strconv"
)

// number is a word's value. Integers stay exact beyond the 53 bits of a float.
type number struct {
	value   float64
	whole   int64
	isWhole bool
}

// maxDigits always fit an int64.
const maxDigits = 18

// parseNumber reads C's floating-point syntax.
func parseNumber(word []byte) (number, bool) {
	if plain, length := plainPrefix(word); length > 0 && length == len(word) {
		return plain, true
	}
	if len(word) > maxDigits {
		if whole, err := strconv.ParseInt(string(word), 10, 64); err == nil {
			return number{value: float64(whole), whole: whole, isWhole: true}, true
		}
	}
	value, err := strconv.ParseFloat(string(word), 64)
	return fromFloat(value), err == nil || errors.Is(err, strconv.ErrRange)
}

// plainPrefix is the short cut for decimals without an exponent, which are nearly
// all of a large file. The length is 0 unless the value is correctly rounded.
func plainPrefix(text []byte) (value number, length int) {
	sign, start := int64(1), 0
	if len(text) > 0 && text[0] == '-' {
		sign, start = -1, 1
	}
	mantissa, end := appendDigits(0, text, start)
	if end == start || end-start > maxDigits {
		return number{}, 0
	}
	if end == len(text) || text[end] != '.' {
		return number{value: float64(sign * mantissa), whole: sign * mantissa, isWhole: true}, end
	}
	mantissa, length = appendDigits(mantissa, text, end+1)
	if length-start > maxDigits || mantissa >= 1<<53 {
		return number{}, 0
	}
	// Both operands are exact, so the division rounds once.
	return fromFloat(float64(sign*mantissa) / math.Pow10(length-end-1)), length
}

// appendDigits extends value by the digits from text[at] on, and says where they end.
func appendDigits(value int64, text []byte, at int) (int64, int) {
	for ; at < len(text) && text[at]-'0' <= 9; at++ {
		value = value*10 + int64(text[at]-'0')
	}
	return value, at
}

// leadingDigits reads the digits that eight bytes start with, the first byte being the lowest. It has no branch, since
// a processor cannot guess the length of a number.
func leadingDigits(text uint64) (value int32, length int) {
	const each = 0x0101010101010101
	digits := text ^ '0'*each
	// A byte above 9 sets its top bit. Its carry can only spoil the bytes after it.
	others := (digits | (digits + (0x80-10)*each)) & (0x80 * each)
	length = bits.TrailingZeros64(others) / 8
	// Pad with leading zeros, and join neighbours into numbers of two, four and eight digits.
	digits <<= 64 - 8*uint(length)
	digits = (digits*10 + digits>>8) & 0x00FF00FF00FF00FF
	digits = (digits*100 + digits>>16) & 0x0000FFFF0000FFFF
	return int32(digits*10000 + digits>>32), length
}

func fromFloat(value float64) number {
	if value == math.Trunc(value) && math.Abs(value) < 1<<63 {
		return number{value: value, whole: int64(value), isWhole: true}
	}
	return number{value: value}
}

// headerInteger reads a header's value. As in LKH, whatever follows the leading
// digits is dropped; but a whole number may be written with an exponent.
func headerInteger(word string) (int64, bool) {
	if n, ok := parseNumber([]byte(word)); ok && n.isWhole {
		return n.whole, true
	}
	end := 0
	for end < len(word) && (word[end]-'0' <= 9 || end == 0 && (word[0] == '-' || word[0] == '+')) {
		end++
	}
	value, err := strconv.ParseInt(word[:end], 10, 64)
	return value, err == nil
}
