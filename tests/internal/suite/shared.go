// Package suite finds and reads the public test suites, which are kept beside the repository and not in it.
package suite

import (
	"os"
	"path/filepath"
	"testing"
)

// Shared returns the path of a file or folder, given with slashes, in the folder that SITU_SHARED names, or else
// in ../shared as seen from the root of the module. It skips the test if nothing is there.
func Shared(tb testing.TB, name string) string {
	tb.Helper()
	folder := os.Getenv("SITU_SHARED")
	if folder == "" {
		folder = filepath.Join(moduleRoot(tb), "..", "shared")
	}
	path := filepath.Join(folder, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("%s is not in %s; set SITU_SHARED to the folder that holds the public test data", name, folder)
	}
	return path
}

func moduleRoot(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	tb.Fatal("no go.mod in the working directory or above it")
	return ""
}
