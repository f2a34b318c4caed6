package suite

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bandlkh/bandlkh/bench/internal/program"
	"github.com/bandlkh/bandlkh/bench/internal/public"
)

func builtInCases(t *testing.T, data *public.Catalogue) map[string][]Case {
	t.Helper()
	suites, err := Load("*,*/*")
	if err != nil || len(suites) != len(Names()) {
		t.Fatalf("%d of %d suites were loaded: %v", len(suites), len(Names()), err)
	}
	all := map[string][]Case{}
	for _, s := range suites {
		all[s.Name], err = s.Cases(data)
		if err != nil {
			t.Fatalf("%s: %v", s.Name, err)
		}
		seen := map[string]bool{}
		for _, c := range all[s.Name] {
			if seen[c.Name] || s.Method == Target && c.BestKnown == 0 {
				t.Errorf("%s: %s is repeated, or has no value to set a target by", s.Name, c.Name)
			}
			seen[c.Name] = true
			for _, peer := range c.Peers {
				if _, err := program.Variable(peer); err != nil {
					t.Errorf("%s: %v", s.Name, err)
				}
			}
		}
	}
	return all
}

func wantQuickSuitesForTuning(t *testing.T, all map[string][]Case) {
	t.Helper()
	for _, name := range []string{"quick-tours", "quick-routes"} {
		if len(all[name]) == 0 {
			t.Errorf("%s has no case", name)
		}
		for _, c := range all[name] {
			if !c.Tuning || c.BestKnown == 0 {
				t.Errorf("%s: %s is held out, or has no best-known value", name, c.Name)
			}
		}
	}
}

func TestBuiltInSuitesWithoutPublicData(t *testing.T) {
	wantQuickSuitesForTuning(t, builtInCases(t, nil))
}

func publicData(t *testing.T) *public.Catalogue {
	t.Helper()
	dir := public.Folder(os.Getenv)
	if !filepath.IsAbs(dir) {
		dir = filepath.Join("../../..", dir)
	}
	data, err := public.OpenCatalogue(dir)
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the public instances are not there; BENCH_DATA names their folder")
	}
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestBuiltInSuitesWithPublicData(t *testing.T) {
	all := builtInCases(t, publicData(t))
	wantQuickSuitesForTuning(t, all)
	for name, cases := range all {
		unknown := slices.ContainsFunc(cases, func(c Case) bool { return c.BestKnown == 0 })
		if len(cases) == 0 || strings.HasPrefix(name, "wider/") && unknown {
			t.Errorf("%s has no case, or one without a best-known value", name)
		}
	}
}

func TestSettingsThatWouldBeIgnoredAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		`{"method": "race"}`:                                     `"race" is none of`,
		`{"peer": "LKH2"}`:                                       `unknown field "peer"`,
		`{"seeds": 0}`:                                           "at least one seed",
		`{"method": "target", "targets": [0]}`:                   "a cap above 0",
		`{"method": "budget", "budgets": [1], "cap": 3}`:         "only the methods target and match",
		`{"method": "match"}`:                                    "a cap above 0",
		`{"method": "budget", "budgets": [1, 0]}`:                "budgets above 0",
		`{"budgets": [1]}`:                                       "only the method budget",
		`{"method": "budget", "budgets": [1], "allCores": true}`: "only the method same-file",
		`{"method": "threads", "peers": ["LKH2"]}`:               "no peers",
	} {
		if _, err := parse("s", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestRangesOfSeeds(t *testing.T) {
	cases, err := Group{Generate: []string{"open-6-9..11", "ktsp-10-1"}}.generatedCases()
	var names []string
	for _, c := range cases {
		names = append(names, c.Name+strings.Join(c.Keywords, ""))
	}
	want := []string{"open-6-9", "open-6-10", "open-6-11", "ktsp-10-1K = 5"}
	if err != nil || !slices.Equal(names, want) {
		t.Errorf("got %v, %v; want %v", names, err, want)
	}
	for _, name := range []string{"open-6-9..8", "open-6-9..", "open-6..9"} {
		if _, err := (Group{Generate: []string{name}}).generatedCases(); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
