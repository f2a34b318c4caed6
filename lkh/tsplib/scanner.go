package tsplib

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/bandlkh/bandlkh/internal/plaintext"
	"github.com/bandlkh/bandlkh/internal/safefile"
	"github.com/bandlkh/bandlkh/par"
)

// bufferSize is also the limit on the length of one number, and the most of a line that an error quotes.
const bufferSize = 1 << 16

// scanner reads a file both as keyword lines and as a stream of words. It never
// seeks or waits for more than it needs, so a pipe works even if its writer stays open.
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
	notes    []string

	numbering
	// needed is how many more numbers the section needs, as far as that is known.
	needed     int
	commas     commaRole
	afterQuote bool
	// decimalCommas and inlineData say that the file has had decimal commas, and data on a keyword's line.
	decimalCommas, inlineData bool
	// dottedLine is the latest line with a number such as 1.200, whose point could mark thousands, or 0.
	dottedLine int
}

// scanFile opens an input. cannotOpen is LKH's message for this kind of file.
func scanFile(name, cannotOpen string, read func(*scanner) error) error {
	file, err := os.Open(name)
	if err != nil {
		return &par.InputError{Message: fmt.Sprintf(`%s: "%s"`, cannotOpen, name)}
	}
	defer func() { _ = file.Close() }() // Closing a file that was only read loses nothing.
	return scan(name, cannotOpen, file, read)
}

// scan is the one place where input is decoded.
func scan(name, cannotOpen string, source io.Reader, read func(*scanner) error) (err error) {
	text := plaintext.NewReader(source)
	s := &scanner{name: name, source: text, buffer: make([]byte, bufferSize)}
	err = read(s)
	if s.err == nil {
		s.err = text.Verify()
	}
	if s.err != nil && !errors.Is(s.err, io.EOF) {
		message := fmt.Sprintf(`%s: "%s": %v`, cannotOpen, name, safefile.Cause(s.err))
		return &par.InputError{File: name, Line: s.breaks + 1, Message: message}
	}
	return err
}

// fail reports a fault at the latest line or word.
func (s *scanner) fail(format string, args ...any) *par.InputError {
	quoted := s.lastText[:min(len(s.lastText), bufferSize)]
	message := fmt.Sprintf(format, args...)
	return &par.InputError{File: s.name, Line: s.line, Text: quoted, Message: message, Hint: s.commas.hint()}
}

// notef tells of input that is valid but may not mean what its author intended.
func (s *scanner) notef(format string, args ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, args...))
}

func (s *scanner) outOfRange(section string, id int64) *par.InputError {
	return s.fail("%s: Node number out of range: %d", section, id)
}

// abort ends the input early.
func (s *scanner) abort(cause error) { s.err, s.unread = cause, nil }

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

// countLineEnd counts the line ends among bytes that are taken one by one: LF, CRLF or CR.
func (s *scanner) countLineEnd(c byte) {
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
		text = append(text, s.unread[:length]...)
		if len(text) > plaintext.MaxLineBytes {
			s.abort(plaintext.LongLine())
			return false
		}
		s.take(length)
		if end >= 0 {
			s.countLineEnd(s.unread[0])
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

// isBreak names the bytes between numbers. They include quotes, Ctrl-Z and those of a no-break space.
func isBreak(c byte) bool {
	if '-' <= c && c <= '9' {
		return false
	}
	return isSpace(c) || isPunctuation(c) || c == '"' || c == 0x1A || c == 0xC2 || c == 0xA0
}

// isBreakRune is isBreak for decoded text.
func isBreakRune(r rune) bool { return r < 0x80 && isBreak(byte(r)) }

// peekWord skips to the next word and shows it. It is valid until the scanner is used again.
func (s *scanner) peekWord() []byte {
	for (len(s.unread) > 0 || s.refill()) && isBreak(s.unread[0]) {
		s.countLineEnd(s.unread[0])
		s.afterQuote = s.unread[0] == '"'
		s.unread = s.unread[1:]
	}
	s.line = s.breaks + 1
	length := s.wordEnd(0)
	return s.unread[:length]
}

// wordEnd finds the first break in unread from a place on.
func (s *scanner) wordEnd(at int) int {
	for {
		for unread := s.unread; at < len(unread); at++ {
			if isBreak(unread[at]) {
				return at
			}
		}
		if at >= bufferSize {
			s.abort(fmt.Errorf("a word is longer than the limit of %d bytes", bufferSize))
			return 0
		}
		if !s.refill() {
			return at
		}
	}
}

func (s *scanner) takeNumber(length int) {
	if couldBeThousands(s.unread[:length], '.') {
		s.dottedLine = s.line
	}
	s.take(length)
	s.needed--
	s.afterQuote = false
}

// number takes the next word if it is a number.
func (s *scanner) number() (number, bool) {
	// Most words are plain numbers between blanks, which need only one pass.
	if text := s.unread; len(text) > 0 && text[0] == ' ' {
		if value, length := plainPrefix(text[1:]); length > 0 && 1+length < len(text) && isSpace(text[1+length]) {
			s.line = s.breaks + 1
			s.takeNumber(1 + length)
			return value, true
		}
	}
	length := len(s.peekWord())
	if s.commaFollows(length) {
		return s.numberAtComma(length)
	}
	value, ok := parseNumber(s.unread[:length])
	if ok {
		s.takeNumber(length)
	}
	return value, ok
}

// smallNaturals fills a buffer with what number would give, for as long as the words have only one to seven digits and
// lie between blanks or LFs. It returns the part that it has filled.
func (s *scanner) smallNaturals(buffer []int32) []int32 {
	if s.afterCR {
		return nil
	}
	text := s.unread
	count, taken, breaks := 0, 0, s.breaks
	for at := 0; count < len(buffer) && at+8 <= len(text); {
		if c := text[at]; c == ' ' || c == '\t' || c == '\n' {
			if c == '\n' {
				breaks++
			}
			at++
			continue
		}
		value, length := leadingDigits(binary.LittleEndian.Uint64(text[at:]))
		if length == 0 || length == 8 || !isSpace(text[at+length]) {
			break
		}
		buffer[count] = value
		count++
		at += length
		taken, s.breaks = at, breaks
	}
	if count > 0 {
		s.unread = text[taken:]
		s.line = s.breaks + 1
		s.needed -= count
		s.afterQuote = false
	}
	return buffer[:count]
}

// integer takes the next word, and its separator, if the word is a whole number. As in LKH, a comma ends it.
func (s *scanner) integer() (int64, bool) {
	word := s.peekWord()
	value, ok := parseNumber(word)
	if !ok || !value.isWhole {
		return 0, false
	}
	if s.commas == undecided && s.commaFollows(len(word)) {
		s.commas = separating
	}
	s.takeNumber(len(word))
	s.takeSeparator(true)
	return value.whole, true
}

// takeSeparator drops the punctuation mark, or on request the blank, that ended a word.
func (s *scanner) takeSeparator(blank bool) {
	if len(s.unread) > 0 && (isPunctuation(s.unread[0]) || blank && s.unread[0] == ' ') {
		s.take(1)
	}
}
