package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestNothingIsShownBeforeSignalsAreCaught(t *testing.T) {
	for name, c := range map[string]struct {
		meanwhile func(*prelude)
		want      string
	}{
		"a short job": {func(*prelude) { time.Sleep(preludeTime / 2) }, "|one two"},
		"a long job":  {func(*prelude) { time.Sleep(2 * preludeTime) }, "begin one |two"},
		"a flush":     {func(p *prelude) { _ = p.Flush() }, "begin one |two"},
	} {
		synctest.Test(t, func(t *testing.T) {
			var out strings.Builder
			p := newPrelude(&out, func() { out.WriteString("begin ") })
			_, _ = p.Write([]byte("one "))
			c.meanwhile(p)
			synctest.Wait()
			out.WriteString("|")
			_, _ = p.Write([]byte("two"))
			p.close()
			time.Sleep(2 * preludeTime)
			if out.String() != c.want {
				t.Errorf("%s: got %q, want %q", name, out.String(), c.want)
			}
		})
	}
}
