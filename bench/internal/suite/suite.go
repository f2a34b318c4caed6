// Package suite reads the descriptions of benchmarks: what to solve, against whom, and by which method.
package suite

import (
	"bytes"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
)

//go:embed suites
var builtIn embed.FS

// Method is a way to compare programs.
type Method string

const (
	// Target measures the expected CPU time to reach a given cost.
	Target Method = "target"
	// Match is Target for instances without best-known values. A job's target is the result of one run of the peer.
	Match Method = "match"
	// Budget measures the gap after a given CPU time.
	Budget Method = "budget"
	// Threads measures how the wall time of fixed work falls with the number of threads.
	Threads Method = "threads"
	// SameFile gives the programs one parameter file, and lets each stop by its own rule.
	SameFile Method = "same-file"
	// Calls is SameFile for jobs so short that the median wall time of the whole process is the figure.
	Calls Method = "calls"
)

// Suite is the content of a JSON file.
type Suite struct {
	Name   string `json:"-"`
	About  string `json:"about"`
	Note   string `json:"note"` // printed under the tables
	Method Method `json:"method"`
	Seeds  int    `json:"seeds"`
	// Peers are names that package program knows.
	Peers    []string `json:"peers"`
	Keywords []string `json:"keywords"` // parameter lines for every case
	Ours     []string `json:"ours"`     // for builds of bandlkh alone

	// Targets are percentages above the best-known value. A job that needs more than Cap seconds misses.
	// By the method Match, Cap also limits the peer's run.
	Targets []float64 `json:"targets"`
	Cap     float64   `json:"cap"`
	// Budgets are seconds, or seconds for each node if PerNode is set.
	Budgets []float64 `json:"budgets"`
	PerNode bool      `json:"perNode"`
	// PeerBudgets gives some peers, by name, so many seconds in place of each budget.
	PeerBudgets map[string]float64 `json:"peerBudgets"`
	// AllCores lifts the limit of one core from a SameFile suite.
	AllCores bool `json:"allCores"`

	Groups []Group `json:"cases"`
}

// Names lists the built-in suites.
func Names() []string {
	top, _ := fs.Glob(builtIn, "suites/*.json") // fails only on a malformed pattern
	nested, _ := fs.Glob(builtIn, "suites/*/*.json")
	names := slices.Concat(top, nested)
	for i, file := range names {
		names[i] = strings.TrimSuffix(strings.TrimPrefix(file, "suites/"), ".json")
	}
	return names
}

// Load reads a list such as "quick-tours,wider/*,mine.json": names or patterns of built-in suites, and files.
func Load(list string) ([]Suite, error) {
	var suites []Suite
	for item := range strings.SplitSeq(list, ",") {
		found, err := load(item)
		if err != nil {
			return nil, fmt.Errorf("suite %q: %w", item, err)
		}
		suites = append(suites, found...)
	}
	return suites, nil
}

func load(item string) ([]Suite, error) {
	if path.Ext(item) == ".json" {
		text, err := os.ReadFile(item)
		if err != nil {
			return nil, err
		}
		s, err := parse(stem(item), text)
		return []Suite{s}, err
	}
	var suites []Suite
	for _, name := range Names() {
		if matched, _ := path.Match(item, name); !matched {
			continue
		}
		text, err := builtIn.ReadFile("suites/" + name + ".json")
		if err != nil {
			return nil, err
		}
		s, err := parse(name, text)
		if err != nil {
			return nil, err
		}
		suites = append(suites, s)
	}
	if suites == nil {
		return nil, errors.New("the suites are " + strings.Join(Names(), ", "))
	}
	return suites, nil
}

func parse(name string, text []byte) (Suite, error) {
	// Five seeds are the fewest that a published figure may rest on.
	s := Suite{Name: name, Method: SameFile, Seeds: 5}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&s); err != nil {
		return s, err
	}
	return s, s.Validate()
}

// Validate refuses settings that the method lacks or would ignore.
func (s Suite) Validate() error {
	switch {
	case !slices.Contains([]Method{Target, Match, Budget, Threads, SameFile, Calls}, s.Method):
		return fmt.Errorf("the method %q is none of target, match, budget, threads, same-file and calls", s.Method)
	case s.Seeds < 1:
		return errors.New("want at least one seed")
	case s.Method == Target && (len(s.Targets) == 0 || slices.Min(s.Targets) < 0 || s.Cap <= 0):
		return errors.New("the method target needs targets of 0 or more, and a cap above 0")
	case s.Method == Match && s.Cap <= 0:
		return errors.New("the method match needs a cap above 0")
	case s.Method != Target && len(s.Targets) > 0:
		return errors.New("only the method target has targets")
	case s.Method != Target && s.Method != Match && s.Cap != 0:
		return errors.New("only the methods target and match have a cap")
	case s.Method == Budget && (len(s.Budgets) == 0 || slices.Min(s.Budgets) <= 0):
		return errors.New("the method budget needs budgets above 0")
	case s.Method != Budget && (len(s.Budgets) > 0 || s.PerNode || len(s.PeerBudgets) > 0):
		return errors.New("only the method budget has budgets")
	case len(s.PeerBudgets) > 0 && slices.Min(slices.Collect(maps.Values(s.PeerBudgets))) <= 0:
		return errors.New("want the peers' budgets above 0")
	case s.Method != SameFile && s.AllCores:
		return errors.New("only the method same-file can have all cores")
	case s.Method == Threads && len(s.Peers) > 0:
		return errors.New("the method threads has no peers")
	}
	return nil
}

func stem(file string) string { return strings.TrimSuffix(path.Base(file), path.Ext(file)) }
