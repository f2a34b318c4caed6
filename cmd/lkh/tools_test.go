package main

import (
	"os"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

func TestABatchRefusesToSaveTwoToursUnderOneName(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("LKH_OPTIONS", "")
	if err := os.Mkdir("other", 0o700); err != nil {
		t.Fatal(err)
	}
	save(t, "a", "x,y\n0,0\n1,0\n")
	save(t, "other/a", "x,y\n0,0\n2,0\n")
	status, _, stderr := invoke("LKH batch a other/a -o results --tours tours")
	if status == 0 || !strings.Contains(stderr, "would both be saved as") {
		t.Errorf("status %d, stderr %q", status, stderr)
	}
}

func TestAPlotSaysIfItsTourIsInfeasible(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("LKH_OPTIONS", "")
	save(t, "p", "x,y,demand\n0,0,0\n3,0,1\n3,4,1\n")
	save(t, "t", "Route #1: 1 2\n")
	for capacity, title := range map[string]string{"2": "cost 12<", "1": "cost 12, infeasible<"} {
		if status, _, stderr := invoke("LKH plot p t -o p.svg --capacity " + capacity); status != 0 {
			t.Fatalf("status %d, stderr %q", status, stderr)
		}
		expectInFile(t, "p.svg", title)
	}
}

func TestTheLayoutOfAMillionNodesNamesItsSegments(t *testing.T) {
	_, stdout, _ := invoke("LKH cpu")
	if !regexp.MustCompile(`1000000 nodes: .+, segments of \d+\n`).MatchString(stdout) {
		t.Errorf("got %q", stdout)
	}
}

func TestGOMAXPROCSWinsOverSlurm(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	t.Setenv("SLURM_CPUS_PER_TASK", "2")
	for value, want := range map[string]int{"": 2, "3": 3} {
		runtime.GOMAXPROCS(3)
		t.Setenv("GOMAXPROCS", value)
		respectAllocation()
		if got := runtime.GOMAXPROCS(0); got != want {
			t.Errorf("GOMAXPROCS=%q gives %d threads, want %d", value, got, want)
		}
	}
}
