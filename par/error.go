package par

import (
	"fmt"
	"strings"
)

// InputError is a fault in any input file. It travels as a pointer.
type InputError struct {
	File string // empty if no one file is at fault
	Line int    // from 1; 0 if no one line is at fault
	Text string // the line as read
	// Message is worded as LKH words it, if LKH has this error.
	Message string
	// Hint, unless empty, is a sentence on the likely cause. It follows the place.
	Hint string
}

func (e *InputError) Error() string {
	switch {
	case e.File == "":
		return e.Message
	case e.Line == 0:
		return fmt.Sprintf("%s: %s%s", e.File, e.Message, e.hint())
	}
	return fmt.Sprintf("%s:%d: %s%s", e.File, e.Line, e.Message, e.hint())
}

func (e *InputError) hint() string { return wordIf(e.Hint != "", ". "+e.Hint) }

// Layout is the text for stderr: LKH's layout, then a line that locates the fault.
func (e *InputError) Layout() string {
	var b strings.Builder
	if e.Text != "" {
		fmt.Fprintf(&b, "\n%s\n", e.Text)
	}
	fmt.Fprintf(&b, "\n*** Error ***\n%s\n", e.Message)
	switch {
	case e.File == "":
	case e.Line == 0:
		fmt.Fprintf(&b, "In %s%s\n", e.File, e.hint())
	default:
		fmt.Fprintf(&b, "In %s, line %d%s\n", e.File, e.Line, e.hint())
	}
	return b.String()
}
