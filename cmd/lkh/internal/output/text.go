package output

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/bandlkh/bandlkh/lkh"
)

// Summary says how good a result is, and why it is not feasible.
func Summary(r lkh.Result) string {
	var b strings.Builder
	for _, note := range r.Notes {
		fmt.Fprintf(&b, "Note: %s\n", note)
	}
	if fmt.Fprintf(&b, "Cost: %s\n", Length(r.Cost, r.Scale)); r.Penalty != 0 {
		fmt.Fprintf(&b, "Penalty: %d\n", r.Penalty)
	}
	if r.Bound != lkh.NoBound && r.Feasible {
		fmt.Fprintf(&b, "Lower bound: %s (gap %s)\n", Length(r.Bound, r.Scale), gap(r.Cost, r.Bound))
	}
	if r.Feasible {
		b.WriteString("Feasible: yes\n")
	} else {
		b.WriteString("Feasible: no\n")
	}
	for _, breach := range r.Breaches {
		fmt.Fprintf(&b, "  The solution %s.\n", breach)
	}
	if r.Stop != "" {
		fmt.Fprintf(&b, "Stopped: %s, after %.2f sec.\n", r.Stop, r.Elapsed.Seconds())
	}
	return b.String()
}

func gap(cost, bound int64) string {
	switch {
	case cost == bound:
		return "0%"
	case bound == 0:
		return "unknown"
	}
	return fmt.Sprintf("%.2f%%", 100*float64(cost-bound)/math.Abs(float64(bound)))
}

// Routes lists what each vehicle travels, by name if the points have names.
func Routes(r lkh.Result) string {
	var b strings.Builder
	for i, route := range r.Routes {
		if r.Depot < 0 && len(r.Routes) == 1 {
			b.WriteString("Tour:")
		} else {
			fmt.Fprintf(&b, "Route %d (cost %s):", i+1, Length(route.Cost, r.Scale))
		}
		for _, stop := range route.Stops {
			if b.WriteByte(' '); r.Names == nil || r.Names[stop] == "" {
				b.WriteString(strconv.Itoa(stop + 1))
			} else {
				b.WriteString(word(r.Names[stop]))
			}
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// word quotes a name that would not be one word, or that could steer a terminal.
func word(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return r == '"' || unicode.IsSpace(r) || !unicode.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}
