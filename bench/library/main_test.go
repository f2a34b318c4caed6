package main

import (
	"strings"
	"testing"
)

func TestAPoorSearchIsFoundOut(t *testing.T) {
	for keywords, want := range map[string]string{
		"": "| 2 | 100.0 |",
		"SEARCH = CLASSIC;MAX_TRIALS = 1;MOVE_TYPE = 2;GAIN23 = NO;SUBGRADIENT = NO": "above its optimum",
	} {
		var out strings.Builder
		err := run([]string{"-count", "2", "-ours", keywords}, &out)
		if err != nil || !strings.Contains(out.String(), want) {
			t.Errorf("%q: got %v and\n%s", keywords, err, out.String())
		}
	}
}
