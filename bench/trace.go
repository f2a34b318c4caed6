package main

import (
	"bytes"
	"regexp"
	"strconv"
	"time"
)

// record is a new best cost, and when a program showed it.
type record struct {
	At   time.Duration
	Cost int64
}

// tracer keeps a program's stdout, and times the costs in it.
type tracer struct {
	text    bytes.Buffer
	scanned int
	began   time.Time
	costs   *regexp.Regexp
	records []record
}

// newTracer knows the trial and run lines of LKH, and the generation lines of GA-EAX.
func newTracer() *tracer {
	return &tracer{began: time.Now(), costs: regexp.MustCompile(`(?m)^(?:(?:\*|Run) \d+: Cost = (?:0_)?|\d+: )(\d+)[, ]`)}
}

func (t *tracer) Write(text []byte) (int, error) {
	t.text.Write(text)
	lines := t.text.Bytes()[t.scanned:]
	lines = lines[:bytes.LastIndexByte(lines, '\n')+1]
	t.scanned += len(lines)
	for _, match := range t.costs.FindAllSubmatch(lines, -1) {
		if cost, err := strconv.ParseInt(string(match[1]), 10, 64); err == nil && (t.records == nil || cost < t.records[len(t.records)-1].Cost) {
			t.records = append(t.records, record{time.Since(t.began), cost})
		}
	}
	return len(text), nil
}
