package public

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"
)

func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	content := fstest.MapFS{}
	for name, text := range files {
		content[name] = &fstest.MapFile{Data: []byte(text)}
	}
	dir := filepath.Join(t.TempDir(), "data")
	if err := os.CopyFS(dir, content); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestCatalogueMarksTSPLIBAndEverySecondFileOfEachOtherSet(t *testing.T) {
	c, err := OpenCatalogue(folder(t, map[string]string{
		BestKnownFile: "file\tbest_known\ntsp/a.tsp\t1\ncvrp/X-2.vrp\t4\ncvrp/Gent.vrp\t2\ncvrp/X-1.vrp\t3\n",
		"wider/" + BestKnownFile: "file\tbest_known\tconvention\n" +
			"m/a.tsp\t5.5\tset SALESMEN = 3, SCALE = 1000; VEHICLES 9 in file = best-known fleet\nm/b.tsp\t6\n",
		"tsp/a.tsp": "", "tsp/b.tsp": "", "cvrp/Gent.vrp": "", "cvrp/X-1.vrp": "", "cvrp/X-2.vrp": "",
		"wider/m/a.tsp": "", "wider/m/b.tsp": "",
	}))
	if err != nil {
		t.Fatal(err)
	}
	for pattern, want := range map[string][]Instance{
		"tsp/*":  {{"tsp/a.tsp", 1, nil, true}, {"tsp/b.tsp", 0, nil, true}},
		"cvrp/*": {{"cvrp/Gent.vrp", 2, nil, false}, {"cvrp/X-1.vrp", 3, nil, false}, {"cvrp/X-2.vrp", 4, nil, true}},
		// The mark belongs to the file, whichever others a suite takes.
		"cvrp/X-2*": {{"cvrp/X-2.vrp", 4, nil, true}},
		"wider/m/*": {
			{"wider/m/a.tsp", 5.5, []string{"SALESMEN = 3", "SCALE = 1000"}, false},
			{"wider/m/b.tsp", 6, nil, true},
		},
	} {
		if got, err := c.Find(pattern); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, %v; want %v", pattern, got, err, want)
		}
	}
	if _, err := c.Find("atsp/*"); err == nil {
		t.Error("a pattern without a match is accepted")
	}
}

func TestBadValueIsNamedWithItsLine(t *testing.T) {
	_, err := OpenCatalogue(folder(t, map[string]string{BestKnownFile: "file\tbest_known\na\t1\nb\tmany\n"}))
	if err == nil || !strings.Contains(err.Error(), `best-known.tsv:3: the value "many" is no number`) {
		t.Errorf("got %v", err)
	}
}
