//go:build !amd64 || noasm

package simd

func hasAVX2() bool { return false }

func price(row, pi []int64, scale, base int64) { pricePlain(row, pi, scale, base) }

func relax(key, from, row []int64, source int64) int { return relaxPlain(key, from, row, source) }

func firstBelow(row []int64, limit int64) int { return firstBelowPlain(row, limit) }

func unequalWords([]uint64, [][2]int32, [][2]int32) int { return 0 }
