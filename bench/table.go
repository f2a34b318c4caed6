package main

import (
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/cpuid/v2"
)

// table prints Markdown a row at a time, padded so that it also reads well in a terminal.
type table struct {
	w        io.Writer
	withPeer bool
	widths   []int
	err      error // the first failed write
}

// measure is a column for each program.
type measure struct {
	title  string
	format func(score) string
	amount func(score) float64 // gives a column of ratios, unless nil
}

func measures() []measure {
	gaps := func(title string, of func(score) float64) measure {
		return measure{title, func(s score) string { return fmt.Sprintf("%.4f", of(s)) }, nil}
	}
	resource := func(title string, decimals int, of func(score) float64) measure {
		return measure{title, func(s score) string { return fmt.Sprintf("%.*f", decimals, of(s)) }, of}
	}
	return []measure{
		gaps("Best gap %", func(s score) float64 { return s.bestGap }),
		gaps("Mean gap %", func(s score) float64 { return s.meanGap }),
		{"Successes", func(s score) string { return fmt.Sprintf("%d/%d", s.successes, s.runs) }, nil},
		resource("Wall s", 3, func(s score) float64 { return s.wall }),
		resource("CPU s", 3, func(s score) float64 { return s.cpu }),
		resource("Peak MB", 1, func(s score) float64 { return s.megabytes }),
	}
}

// newTable prints the protocol and the column titles.
func newTable(w io.Writer, p *plan) *table {
	t := &table{w: w, withPeer: p.peer != nil}
	t.protocol(p)
	titles := []string{"Case", "Reference"}
	for _, m := range measures() {
		titles = append(titles, m.title)
		if t.withPeer {
			titles = append(titles, "peer")
			if m.amount != nil {
				titles = append(titles, "ratio")
			}
		}
	}
	const narrowest = 7
	for _, title := range titles {
		t.widths = append(t.widths, max(len(title), narrowest))
	}
	for _, c := range p.cases {
		t.widths[0] = max(t.widths[0], len(c.name))
	}
	rules := []string{strings.Repeat("-", t.widths[0])}
	for _, width := range t.widths[1:] {
		rules = append(rules, strings.Repeat("-", width-1)+":")
	}
	t.line(titles)
	t.line(rules)
	return t
}

func (t *table) protocol(p *plan) {
	t.printf("Suite `%s`: %s.\n\n", p.suite.Name, p.suite.About)
	t.printf("- Machine: %s, %d threads, %s/%s\n", cpuid.CPU.BrandName, runtime.GOMAXPROCS(0), runtime.GOOS, runtime.GOARCH)
	if t.withPeer {
		t.printf("- Peer: %s\n", filepath.Base(p.peer.path))
	}
	if shared := slices.Concat(p.suite.Keywords, p.opts.both); len(shared) > 0 {
		t.printf("- Keywords: `%s`\n", shared.String())
	}
	if p.opts.optimum {
		t.printf("- OPTIMUM is the best-known cost, where there is one\n")
	}
	if len(p.ours.options) > 0 {
		t.printf("- For us alone: `%s`\n", p.ours.options.String())
	}
	t.printf("- Seeds: %s\n", strings.Trim(fmt.Sprint(p.opts.seeds), "[]"))
	for _, note := range p.notes {
		t.printf("- %s\n", note)
	}
	t.printf("\n")
}

func (t *table) row(c benchCase, result comparison) {
	reference := strconv.FormatInt(result.reference, 10)
	if c.bestKnown == 0 {
		reference += "*"
	}
	t.scores(c.name, reference, result.ours, result.peer)
}

func (t *table) failure(c benchCase) { t.line([]string{c.name, "failed"}) }

func (t *table) scores(name, reference string, ours, peer score) {
	cells := []string{name, reference}
	for _, m := range measures() {
		cells = append(cells, m.format(ours))
		if t.withPeer {
			cells = append(cells, m.format(peer))
			if m.amount != nil {
				cells = append(cells, ratio(m.amount(peer), m.amount(ours)))
			}
		}
	}
	t.line(cells)
}

func ratio(peer, ours float64) string {
	if peer == 0 || ours == 0 {
		return "-"
	}
	return fmt.Sprintf("%.2f", peer/ours)
}

func (t *table) footer(finished []comparison, p *plan) {
	if len(finished) == 0 {
		return
	}
	var ours, peer []score
	for _, c := range finished {
		ours, peer = append(ours, c.ours), append(peer, c.peer)
	}
	t.scores("Overall", "", overall(ours), overall(peer))
	t.printf("\nOverall covers %d of %d cases: mean gaps, total successes, and geometric means of the rest.\n", len(finished), len(p.cases))
	t.printf("The reference is the best-known cost, or (*) the best found here. A success is a run that reaches it.\n")
	t.printf("Best gap is that of a job's best run, and mean gap that of all its runs. Gaps and times are means over the seeds.\n")
	t.printf("Peak memory is the largest of any job; Linux reports no less than this tool's own few MB.\n")
	if t.withPeer {
		t.printf("A ratio is the peer's figure over ours, so above 1 is in our favour.\n")
	}
	reached := slices.DeleteFunc(slices.Clone(ours), func(s score) bool { return s.successes == 0 })
	t.printf("Cases in which a run of ours reaches the reference: %d.\n", len(reached))
	if count := overall(peer).infeasible; count > 0 {
		t.printf("Runs of the peer that ended infeasible, and count for time but not for gaps: %d.\n", count)
	}
	if p.cache != nil && p.cache.hits > 0 {
		t.printf("Peer jobs taken from the cache, and so not timed side by side: %d.\n", p.cache.hits)
	}
	if p.suite.Note != "" {
		t.printf("%s\n", p.suite.Note)
	}
}

// line leaves the columns after the last cell empty.
func (t *table) line(cells []string) {
	cells = append(cells, make([]string, len(t.widths)-len(cells))...)
	text := fmt.Sprintf("| %-*s |", t.widths[0], cells[0])
	for i, cell := range cells[1:] {
		text += fmt.Sprintf(" %*s |", t.widths[i+1], cell)
	}
	t.printf("%s\n", text)
}

func (t *table) printf(format string, args ...any) {
	if t.err == nil {
		_, t.err = fmt.Fprintf(t.w, format, args...)
	}
}
