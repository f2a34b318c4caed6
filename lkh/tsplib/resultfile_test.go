package tsplib

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestCheckLeavesFilesAlone(t *testing.T) {
	old := saved(t, "old")
	folder := filepath.Dir(old)
	for _, name := range []string{old, filepath.Join(folder, "new"), filepath.Join(folder, "t$")} {
		_, err := NewResultFile(name)
		check(t, err)
	}
	if entries, err := os.ReadDir(folder); err != nil || len(entries) != 1 || contentOf(t, old) != "old" {
		t.Errorf("the folder holds %v, %v", entries, err)
	}
	for _, name := range []string{folder, filepath.Join(folder, "no", "t$"), filepath.Join(old, "t")} {
		_, err := NewResultFile(name)
		if !strings.HasPrefix(inputError(t, err).Message, "WriteTour: Cannot open "+name+"\n") {
			t.Errorf("got %v", err)
		}
	}
}
