package tsplib

import (
	"errors"
	"math"
	"strconv"
)

// number is a word's value. Integers stay exact beyond the 53 bits of a float.
type number struct {
	value   float64
	whole   int64
	isWhole bool
}

// parseNumber reads C's floating-point syntax. Plain decimals, which are nearly
// all of a large file, take a short cut that is still correctly rounded.
func parseNumber(word []byte) (number, bool) {
	const maxDigits = 18 // always fits an int64
	digits, sign := word, int64(1)
	if len(word) > 0 && word[0] == '-' {
		digits, sign = word[1:], -1
	}
	if len(digits) == 0 || len(digits) > maxDigits {
		return parseAnyNumber(word)
	}
	var mantissa int64
	point := -1
	for at, c := range digits {
		switch {
		case c-'0' <= 9:
			mantissa = mantissa*10 + int64(c-'0')
		case c == '.' && point < 0 && len(digits) > 1:
			point = at
		default:
			return parseAnyNumber(word)
		}
	}
	switch {
	case point < 0:
		return number{value: float64(sign * mantissa), whole: sign * mantissa, isWhole: true}, true
	case mantissa < 1<<53:
		// Both operands are exact, so the division rounds once.
		return fromFloat(float64(sign*mantissa) / math.Pow10(len(digits)-1-point)), true
	}
	return parseAnyNumber(word)
}

func parseAnyNumber(word []byte) (number, bool) {
	value, err := strconv.ParseFloat(string(word), 64)
	return fromFloat(value), err == nil || errors.Is(err, strconv.ErrRange)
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
