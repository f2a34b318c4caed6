package par

import (
	"strconv"
)

// rule restricts a number. check returns what was expected, or "" if x will do.
type rule[T int | float64] struct {
	syntax string
	check  func(x T) string
}

func ruleOf[T int | float64](syntax, expected string, ok func(T) bool) rule[T] {
	return rule[T]{syntax, func(x T) string {
		if ok(x) {
			return ""
		}
		return expected
	}}
}

func anyInt() rule[int] { return ruleOf("integer", "", func(int) bool { return true }) }

func atLeast(least int) rule[int] {
	expected := ">= " + strconv.Itoa(least)
	switch least {
	case 0:
		expected = "non-negative integer"
	case 1:
		expected = "positive integer"
	}
	return atLeastSaying(least, expected)
}

func atLeastSaying(least int, expected string) rule[int] {
	return ruleOf("integer ≥ "+strconv.Itoa(least), expected, func(x int) bool { return x >= least })
}

func zeroOrAtLeast(least int, expected string) rule[int] {
	return ruleOf("0 or integer ≥ "+strconv.Itoa(least), expected, func(x int) bool { return x == 0 || x >= least })
}

func percentage() rule[int] {
	return rule[int]{"integer, 0 to 100", func(x int) string {
		if x > 100 {
			return "<= 100"
		}
		return atLeastSaying(0, ">= 0").check(x)
	}}
}

func anyReal() rule[float64] { return ruleOf("real", "", func(float64) bool { return true }) }

func nonNegative(expected string) rule[float64] {
	return ruleOf("real ≥ 0", expected, func(x float64) bool { return x >= 0 })
}

func fraction(expected string) rule[float64] {
	return ruleOf("real, 0 to 1", expected, func(x float64) bool { return x >= 0 && x <= 1 })
}

// read consumes one number, which messages call kind.
func (r rule[T]) read(t *tokens, kind string, convert func(string) (T, bool)) (T, fault) {
	x, ok := convert(t.next())
	if !ok {
		return 0, t.expected(kind)
	}
	if expected := r.check(x); expected != "" {
		return 0, t.expected(expected)
	}
	return x, ""
}
