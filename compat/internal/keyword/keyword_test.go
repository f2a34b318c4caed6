package keyword_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bandlkh/bandlkh/compat/internal/keyword"
)

func TestBreaksFail(t *testing.T) {
	for pin, message := range map[string]string{
		"GONE = 1  ->  GONE = 1":             `"GONE = 1" is refused`,
		"SEARCH = GONE  ->  SEARCH = GONE":   `"SEARCH = GONE" is refused`,
		"RUNS = 0  ->  RUNS = 0":             `"RUNS = 0" is refused`,
		"SEARCH = c  ->  SEARCH = CROSSOVER": `no longer gives "SEARCH = CROSSOVER"`,
	} {
		report := fmt.Sprint(keyword.Check(pin))
		if !strings.Contains(report, message) {
			t.Errorf("%s: got %s, want %s", pin, report, message)
		}
	}
}

func TestEveryKeywordCanBePinned(t *testing.T) {
	pins, err := keyword.Pins()
	if err != nil {
		t.Fatal(err)
	}
	if err := keyword.Check(pins); err != nil {
		t.Error(err)
	}
}
