package report

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/bandlkh/bandlkh/bench/internal/stats"
)

// missing fills a cell that has no figure.
const missing = "–"

// page is Markdown under construction.
type page struct{ bytes.Buffer }

func (p *page) printf(format string, args ...any) { fmt.Fprintf(&p.Buffer, format, args...) }

// table pads its cells, so that it also reads well in a terminal. The first line holds the titles.
func (p *page) table(lines [][]string) {
	escape := strings.NewReplacer("|", `\|`, "<", `\<`, "\n", " ")
	widths := make([]int, len(lines[0]))
	for _, cells := range lines {
		for i := range cells {
			cells[i] = escape.Replace(cells[i])
			widths[i] = max(widths[i], len([]rune(cells[i])))
		}
	}
	for number, cells := range lines {
		p.printf("| %-*s |", widths[0], cells[0])
		for i := 1; i < len(cells); i++ {
			p.printf(" %*s |", widths[i], cells[i])
		}
		if number == 0 {
			p.printf("\n|%s|", strings.Repeat("-", widths[0]+2))
			for _, width := range widths[1:] {
				p.printf("%s:|", strings.Repeat("-", width+1))
			}
		}
		p.printf("\n")
	}
	p.printf("\n")
}

// digits shows about three significant digits, and never an exponent.
func digits(x float64) string {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return missing
	case x == 0:
		return "0"
	}
	decimals := 2 - int(math.Floor(math.Log10(math.Abs(x))))
	return strconv.FormatFloat(x, 'f', min(max(decimals, 0), 4), 64)
}

func interval(e stats.Estimate) string {
	if math.IsNaN(e.Low) || math.IsNaN(e.Value) {
		return digits(e.Value)
	}
	return fmt.Sprintf("%s [%s, %s]", digits(e.Value), digits(e.Low), digits(e.High))
}

func outOf(count, total int) string { return fmt.Sprintf("%d/%d", count, total) }
