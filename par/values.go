package par

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// value ties one kind of setting to a field of Params.
type value struct {
	syntax string // for the manual
	reset  func()
	parse  func(*tokens) fault
	// texts gives what follows "KEY = " on each line of the echo; none if unset.
	texts func() []string
	// unset ends the line "# KEY =".
	unset string
	// commented puts "# " before a line that has a value.
	commented func() bool
	// omitted drops the line altogether.
	omitted func() bool
}

// unsetIf shows the keyword as unset while a condition holds.
func (v value) unsetIf(condition func() bool) value {
	texts := v.texts
	v.texts = func() []string {
		if condition() {
			return nil
		}
		return texts()
	}
	return v
}

func (v value) commentedIf(condition func() bool) value {
	v.commented = condition
	return v
}

func (v value) omittedIf(condition func() bool) value {
	v.omitted = condition
	return v
}

// then adds a step to a successful parse.
func (v value) then(step func(*tokens) fault) value {
	parse := v.parse
	v.parse = func(t *tokens) fault {
		if f := parse(t); f != "" {
			return f
		}
		return step(t)
	}
	return v
}

// followedBy adds words after the value: their syntax, parser and echo.
func (v value) followedBy(syntax string, parse func(*tokens) fault, suffix func() string) value {
	v = v.then(parse)
	v.syntax += " " + syntax
	texts := v.texts
	v.texts = func() []string { return []string{texts()[0] + suffix()} }
	return v
}

// scalar builds a value that one field holds and one line shows.
func scalar[T any](field *T, initial T, syntax string, read func(*tokens) (T, fault), format func(T) string) value {
	return value{
		syntax: syntax,
		reset:  func() { *field = initial },
		parse: func(t *tokens) (f fault) {
			*field, f = read(t)
			return f
		},
		texts: func() []string { return []string{format(*field)} },
	}
}

// optional lets a value, built on the Value of field, stay unset.
func optional[T any](field *Optional[T], v value) value {
	return v.then(func(*tokens) fault {
		field.Set = true
		return ""
	}).unsetIf(func() bool { return !field.Set })
}

func integer(field *int, initial int, r rule[int]) value {
	read := func(t *tokens) (int, fault) { return r.read(t, "integer", leadingInt32) }
	return scalar(field, initial, r.syntax, read, strconv.Itoa)
}

// derived is an integer whose default Resolve works out.
func derived(field *int, r rule[int]) value {
	return integer(field, Auto, r).unsetIf(func() bool { return *field == Auto })
}

// wide is an integer of another width than 32 signed bits.
func wide[T int64 | uint32 | Dialect](field *T, initial T, syntax string) value {
	read := func(t *tokens) (T, fault) {
		x, ok := leadingInt(t.next())
		if !ok {
			return 0, t.expected("integer")
		}
		return T(x), ""
	}
	return scalar(field, initial, syntax, read, func(x T) string { return strconv.FormatInt(int64(x), 10) })
}

// significant as a number of decimals asks for C's %g.
const significant = -1

func decimal[T ~float64](field *T, initial T, decimals int, r rule[float64]) value {
	read := func(t *tokens) (T, fault) {
		x, f := r.read(t, "real", leadingReal)
		return T(x), f
	}
	return scalar(field, initial, r.syntax, read, func(x T) string { return formatReal(float64(x), decimals) })
}

func formatReal(x float64, decimals int) string {
	switch {
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	case decimals == significant:
		return strconv.FormatFloat(x, 'g', 6, 64)
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

func yesNo(field *bool, initial bool) value {
	read := func(t *tokens) (bool, fault) {
		w, ok := match(t.next(), "YES", "NO")
		if !ok {
			return false, t.expected("YES or NO")
		}
		return w == "YES", ""
	}
	return scalar(field, initial, "`YES`, `NO`", read, func(yes bool) string {
		if yes {
			return "YES"
		}
		return "NO"
	})
}

// wording gives what was expected of a word that is wrong or, if missing is set, absent.
type wording func(missing bool) string

func always(expected string) wording { return func(bool) string { return expected } }

// word is one of several words; an ambiguous prefix means the earliest.
func word[W ~string](field *W, initial W, expected wording, words ...W) value {
	read := func(t *tokens) (W, fault) {
		token := t.next()
		w, ok := match(token, words...)
		if !ok {
			return "", t.expected(expected(token == ""))
		}
		return w, ""
	}
	return scalar(field, initial, "`"+join(words, "`, `")+"`", read, func(w W) string { return string(w) })
}

func join[W ~string](words []W, separator string) string {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = string(w)
	}
	return strings.Join(texts, separator)
}

func readFileName(t *tokens) (string, fault) {
	name := t.fileName()
	if name == "" {
		return "", t.expected("string")
	}
	return name, ""
}

func file(field *string) value {
	v := scalar(field, "", "file name", readFileName, func(name string) string { return name })
	v.unset = " "
	return v.unsetIf(func() bool { return *field == "" })
}

func files(field *[]string) value {
	return value{
		syntax: "file name, repeatable",
		reset:  func() { *field = nil },
		parse: func(t *tokens) fault {
			name, f := readFileName(t)
			if f == "" && !slices.Contains(*field, name) {
				*field = append(*field, name)
			}
			return f
		},
		texts: func() []string { return *field },
	}
}
