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
}

func (e *InputError) Error() string {
	switch {
	case e.File == "":
		return e.Message
	case e.Line == 0:
		return fmt.Sprintf("%s: %s", e.File, e.Message)
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message)
}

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
		fmt.Fprintf(&b, "In %s\n", e.File)
	default:
		fmt.Fprintf(&b, "In %s, line %d\n", e.File, e.Line)
	}
	return b.String()
}
