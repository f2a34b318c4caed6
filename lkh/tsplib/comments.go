package tsplib

import (
	"bytes"
	"io"
)

// uncommented blanks the lines that start with #, as VRPLIB's comments do. Line numbers stay as they are.
type uncommented struct {
	source                 io.Reader
	atLineStart, inComment bool
}

func (u *uncommented) Read(buffer []byte) (int, error) {
	count, err := u.source.Read(buffer)
	text := buffer[:count]
	if !u.inComment && bytes.IndexByte(text, '#') < 0 {
		// Only the last line bears on what follows.
		text = text[max(bytes.LastIndexAny(text, "\r\n"), 0):]
	}
	for i, c := range text {
		switch {
		case c == '\r' || c == '\n':
			u.atLineStart, u.inComment = true, false
		case u.inComment || c == '#' && u.atLineStart:
			text[i], u.inComment = ' ', true
		case c != ' ' && c != '\t' && c != '"':
			u.atLineStart = false
		}
	}
	return count, err
}
