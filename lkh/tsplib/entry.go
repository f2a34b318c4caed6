package tsplib

import "strings"

// entry is a keyword line: the keyword in upper case, and the next token as written.
type entry struct{ key, value string }

// nextEntry skips blank lines. It reports false at EOF or at the end of the input.
func (s *scanner) nextEntry() (entry, bool) {
	for s.restOfLine() {
		key, rest := firstToken(s.lastText)
		if key != "" {
			value, _ := firstToken(rest)
			key = strings.ToUpper(key)
			return entry{key: key, value: value}, key != "EOF"
		}
	}
	return entry{}, false
}

// isTokenBreak includes the three bytes of a UTF-8 byte-order mark.
func isTokenBreak(c byte) bool {
	return isSpace(c) || c == ':' || c == '=' || c == 0xEF || c == 0xBB || c == 0xBF
}

func firstToken(text string) (token, rest string) {
	start := 0
	for start < len(text) && isTokenBreak(text[start]) {
		start++
	}
	end := start
	for end < len(text) && !isTokenBreak(text[end]) {
		end++
	}
	return text[start:end], text[end:]
}
