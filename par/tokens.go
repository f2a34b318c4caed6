package par

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// tokens is the unread part of one line.
type tokens struct {
	keyword string // in upper case, once read
	rest    string
}

// fault is a message in LKH's wording, or empty if all is well.
type fault string

// expected words the commonest kind of fault.
func (t *tokens) expected(what string) fault {
	return fault(t.keyword + ": " + what + " expected")
}

// isSeparator counts the bytes of a UTF-8 byte-order mark as separators.
func isSeparator(b byte) bool {
	return strings.IndexByte("= \t\f\v\xef\xbb\xbf", b) >= 0
}

// next consumes a token and the one separator after it. A comment ends the line.
func (t *tokens) next() string {
	start := 0
	for start < len(t.rest) && isSeparator(t.rest[start]) {
		start++
	}
	end := start
	for end < len(t.rest) && !isSeparator(t.rest[end]) {
		end++
	}
	token := t.rest[start:end]
	t.rest = t.rest[min(end+1, len(t.rest)):]
	if strings.HasPrefix(token, "#") {
		t.rest = ""
		return ""
	}
	return token
}

// fileName consumes everything up to a tab, less one leading "=" and outer blanks.
func (t *tokens) fileName() string {
	const blanks = " \t\f\v"
	rest := strings.TrimPrefix(strings.TrimLeft(t.rest, blanks), "=")
	name := strings.TrimLeft(rest, blanks)
	if strings.HasPrefix(name, "#") && strings.Contains(rest[:len(rest)-len(name)], "\t") {
		return ""
	}
	name, t.rest, _ = strings.Cut(name, "\t")
	return strings.TrimRight(name, blanks)
}

// upper changes ASCII letters only, so that other bytes survive in messages.
func upper(s string) string {
	b := []byte(s)
	for i, c := range b {
		if 'a' <= c && c <= 'z' {
			b[i] = c - 'a' + 'A'
		}
	}
	return string(b)
}

// leadingInt reads the digits that a token starts with, saturating at 64 bits.
func leadingInt(token string) (int64, bool) {
	end := 0
	if strings.HasPrefix(token, "-") || strings.HasPrefix(token, "+") {
		end++
	}
	for end < len(token) && '0' <= token[end] && token[end] <= '9' {
		end++
	}
	v, err := strconv.ParseInt(token[:end], 10, 64)
	return v, !errors.Is(err, strconv.ErrSyntax)
}

// leadingInt32 wraps as LKH does: callers rely on it for seeds of 13 digits.
func leadingInt32(token string) (int, bool) {
	v, ok := leadingInt(token)
	return int(int32(v)), ok
}

// leadingReal reads the longest prefix of a token that is a number.
func leadingReal(token string) (float64, bool) {
	const longest = 400 // more than the digits of any float64
	for end := min(len(token), longest); end > 0; end-- {
		v, err := strconv.ParseFloat(token[:end], 64)
		if !errors.Is(err, strconv.ErrSyntax) {
			return v, !math.IsNaN(v)
		}
	}
	return 0, false
}

// match finds the first of the words that a token abbreviates.
func match[W ~string](token string, words ...W) (W, bool) {
	token = upper(token)
	for _, w := range words {
		if len(token) >= shortestPrefix(string(w)) && strings.HasPrefix(string(w), token) {
			return w, true
		}
	}
	return "", false
}

func shortestPrefix(word string) int {
	switch word {
	case string(PartitionKarp), string(TourPCTSP):
		return 2
	case string(PartitionKCenter), string(PartitionKMeans):
		return 3
	case string(ObjectiveMinMax), string(ObjectiveMinMaxSize), string(ObjectiveMinSum):
		return len(word)
	}
	return 1
}
