package tsplib

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/bandlkh/bandlkh/par"
)

// bufferSize is also the most that is kept of one keyword line or one number.
const bufferSize = 1 << 16

// scanner reads a file both as keyword lines and as a stream of words. It never
// seeks or reads ahead of need, so a pipe works even if its writer stays open.
type scanner struct {
	name     string
	source   io.Reader
	buffer   []byte
	unread   []byte // the tail of buffer
	err      error  // why source has ended
	breaks   int    // line ends passed
	afterCR  bool
	line     int    // where the latest line or word began
	lastText string // the latest keyword line, which errors quote
}

// scanFile is the one place where input is opened and decoded. cannotOpen is
// LKH's message for this kind of file.
func scanFile(name, cannotOpen string, read func(*scanner) error) error {
	file, err := os.Open(name)
	if err != nil {
		return &par.InputError{Message: fmt.Sprintf(`%s: "%s"`, cannotOpen, name)}
	}
	defer func() { _ = file.Close() }() // Closing a file that was only read loses nothing.
	s := &scanner{name: name, source: file, buffer: make([]byte, bufferSize)}
	err = read(s)
	if s.err != nil && !errors.Is(s.err, io.EOF) {
		return &par.InputError{File: name, Message: fmt.Sprintf(`%s: "%s": %v`, cannotOpen, name, withoutPath(s.err))}
	}
	return err
}

// fail reports a fault at the latest line or word.
func (s *scanner) fail(format string, args ...any) *par.InputError {
	return &par.InputError{File: s.name, Line: s.line, Text: s.lastText, Message: fmt.Sprintf(format, args...)}
}

// refill lengthens unread, unless the input has ended or the buffer is full.
func (s *scanner) refill() bool {
	kept := copy(s.buffer, s.unread)
	count := 0
	for count == 0 && s.err == nil && kept < len(s.buffer) {
		count, s.err = s.source.Read(s.buffer[kept:])
	}
	s.unread = s.buffer[:kept+count]
	return count > 0
}

// pass counts the line ends among bytes that are taken one by one: LF, CRLF or CR.
func (s *scanner) pass(c byte) {
	if c == '\r' || c == '\n' && !s.afterCR {
		s.breaks++
	}
	s.afterCR = c == '\r'
}

// take drops count bytes that hold no line end.
func (s *scanner) take(count int) {
	s.unread = s.unread[count:]
	s.afterCR = s.afterCR && count == 0
}

// restOfLine reads through the next line end. It reports false at the end of the input.
func (s *scanner) restOfLine() bool {
	s.line = s.breaks + 1
	var text []byte
	for len(s.unread) > 0 || s.refill() {
		end := bytes.IndexAny(s.unread, "\r\n")
		length := end
		if end < 0 {
			length = len(s.unread)
		}
		text = append(text, s.unread[:min(length, bufferSize-len(text))]...)
		s.take(length)
		if end >= 0 {
			s.pass(s.unread[0])
			s.unread = s.unread[1:]
			s.lastText = string(text)
			return true
		}
	}
	s.lastText = string(text)
	return len(text) > 0
}

// peekLine shows the rest of the line.
func (s *scanner) peekLine() string {
	for {
		// The LF of a CRLF may still be unread.
		line := bytes.TrimPrefix(s.unread, []byte("\n"))
		if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
			return string(line[:end])
		}
		if !s.refill() {
			return string(s.unread)
		}
	}
}

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

// isPunctuation names the marks that may follow an integer in place of a blank.
func isPunctuation(c byte) bool { return c == ',' || c == ';' || c == ':' }

// peekWord skips white space and shows what follows, up to white space or
// punctuation. The word is valid until the scanner is used again.
func (s *scanner) peekWord() []byte {
	for (len(s.unread) > 0 || s.refill()) && isSpace(s.unread[0]) {
		s.pass(s.unread[0])
		s.unread = s.unread[1:]
	}
	s.line = s.breaks + 1
	length := 0
	for {
		for unread := s.unread; length < len(unread); length++ {
			if c := unread[length]; isSpace(c) || isPunctuation(c) {
				return unread[:length]
			}
		}
		if !s.refill() {
			return s.unread
		}
	}
}

// number takes the next word if it is a number.
func (s *scanner) number() (number, bool) {
	// Most words are plain numbers between blanks, which need only one pass.
	if text := s.unread; len(text) > 0 && text[0] == ' ' {
		if value, length := plainPrefix(text[1:]); length > 0 && 1+length < len(text) && isSpace(text[1+length]) {
			s.line = s.breaks + 1
			s.take(1 + length)
			return value, true
		}
	}
	word := s.peekWord()
	value, ok := parseNumber(word)
	if ok {
		s.take(len(word))
	}
	return value, ok
}

// integer takes the next word, and its separator, if the word is a whole number.
func (s *scanner) integer() (int64, bool) {
	word := s.peekWord()
	value, ok := parseNumber(word)
	if !ok || !value.isWhole {
		return 0, false
	}
	s.take(len(word))
	s.takeSeparator(true)
	return value.whole, true
}

// takeSeparator drops the punctuation mark, or on request the blank, that ended a word.
func (s *scanner) takeSeparator(blank bool) {
	if len(s.unread) > 0 && (isPunctuation(s.unread[0]) || blank && s.unread[0] == ' ') {
		s.take(1)
	}
}
