package plot

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/bandlkh/bandlkh/lkh"
)

// SVG is the content of a file.
func (s *Scene) SVG() []byte {
	var b bytes.Buffer
	const opening = `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" ` +
		`font-family="sans-serif">
<rect width="100%%" height="100%%" fill="white"/>
<g fill="none" stroke-width="%.2f" stroke-linejoin="round" stroke-linecap="round">
`
	fmt.Fprintf(&b, opening, s.width, s.height, s.pen)
	for _, r := range s.routes {
		fmt.Fprintf(&b, `<g stroke="#%02x%02x%02x">`+"\n", r.colour.R, r.colour.G, r.colour.B)
		writeLine(&b, r.spokes, fmt.Sprintf(` opacity="%g"`, faint))
		writeLine(&b, r.line, "")
		if s.dot > 0 {
			writeDots(&b, r.stops, s.dot, "")
		}
		b.WriteString("</g>\n")
	}
	writeDots(&b, s.idle, max(s.dot, s.pen), ` stroke="gray"`)
	writeDots(&b, s.depots, depotSize*s.unit, ` stroke="black"`)
	b.WriteString("</g>\n")
	for _, l := range s.labels {
		writeText(&b, l, labelSize*s.unit)
	}
	writeText(&b, s.heading(), titleSize*s.unit)
	b.WriteString("</svg>\n")
	return b.Bytes()
}

func (s *Scene) heading() label {
	return label{at: lkh.Point{X: margin * s.unit, Y: (heading - 4) * s.unit}, text: s.title}
}

// mostPoints keeps an attribute within what XML parsers take by default.
const mostPoints = 5000

func writeLine(b *bytes.Buffer, line []lkh.Point, attributes string) {
	for from := 0; from < len(line)-1; from += mostPoints {
		fmt.Fprintf(b, `<polyline%s points="`, attributes)
		for _, p := range line[from:min(from+mostPoints+1, len(line))] {
			fmt.Fprintf(b, "%.1f,%.1f ", p.X, p.Y)
		}
		b.WriteString("\"/>\n")
	}
}

// writeDots draws strokes of no length, whose round ends take less room than circles.
func writeDots(b *bytes.Buffer, dots []lkh.Point, radius float64, attributes string) {
	for from := 0; from < len(dots); from += mostPoints {
		fmt.Fprintf(b, `<path%s stroke-width="%.2f" d="`, attributes, 2*radius)
		for _, p := range dots[from:min(from+mostPoints, len(dots))] {
			fmt.Fprintf(b, "M%.1f %.1fh0", p.X, p.Y)
		}
		b.WriteString("\"/>\n")
	}
}

func writeText(b *bytes.Buffer, l label, size float64) {
	anchor := "start"
	if l.leftwards {
		anchor = "end"
	}
	fmt.Fprintf(b, `<text x="%.1f" y="%.1f" font-size="%.1f" text-anchor="%s">`, l.at.X, l.at.Y, size, anchor)
	writeEscaped(b, l.text)
	b.WriteString("</text>\n")
}

// writeEscaped does what xml.EscapeText does. That package would build its tables at the start of every job.
func writeEscaped(b *bytes.Buffer, text string) {
	for _, r := range text {
		switch {
		case r == '&':
			b.WriteString("&amp;")
		case r == '<':
			b.WriteString("&lt;")
		case r == '>':
			b.WriteString("&gt;")
		case r == '"', r == '\'':
			fmt.Fprintf(b, "&#%d;", r)
		case r == '\t', r == '\n', r == '\r':
			fmt.Fprintf(b, "&#x%X;", r)
		case r < ' ', r == 0xFFFE, r == 0xFFFF:
			b.WriteRune(utf8.RuneError) // XML cannot hold these.
		default:
			b.WriteRune(r)
		}
	}
}
