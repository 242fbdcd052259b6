package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
)

func buildSample(t *testing.T, linking string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "sample.wasm")
	build := exec.Command("go", "build", "-trimpath", "-ldflags="+linking, "-o", path, "./testdata/sample")
	build.Env = append(os.Environ(), "GOOS=wasip1", "GOARCH=wasm")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	binary, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return binary
}

func outputOf(t *testing.T, binary []byte) string {
	t.Helper()
	engine := wazero.NewRuntime(t.Context())
	defer func() { _ = engine.Close(t.Context()) }()
	wasi_snapshot_preview1.MustInstantiate(t.Context(), engine)
	var output strings.Builder
	if _, err := engine.InstantiateWithConfig(t.Context(), binary, wazero.NewModuleConfig().WithStdout(&output).WithStderr(&output)); err != nil {
		t.Fatalf("%v: %s", err, &output)
	}
	return output.String()
}

func TestAProgramDoesTheSameAndIsRestructured(t *testing.T) {
	plain := buildSample(t, "-w")
	tight, err := tighten(plain, false)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := outputOf(t, tight), outputOf(t, plain); got != want || !strings.Contains(got, "nil pointer dereference") {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	// A new release of Go must not make the rewriting pass everything by.
	if before, after := jumpsThroughTheTable(t, plain), jumpsThroughTheTable(t, tight); after > before/4 {
		t.Errorf("%d of %d jumps still go through a table", after, before)
	}
}

func jumpsThroughTheTable(t *testing.T, binary []byte) (count int) {
	t.Helper()
	sections, err := readSections(binary)
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range sections {
		if s.id != codeSection {
			continue
		}
		rewriteBodies(s.content, func(code []instruction) []instruction {
			for i := range code {
				if so := tail(code[:i]); so.ends(i32Const, localSet, br) && so.back(2).value == placeLocal {
					count++
				}
			}
			return code
		})
	}
	return count
}

func TestWhatIsNoNamedBinaryIsRefused(t *testing.T) {
	for mention, binary := range map[string][]byte{"not WebAssembly": []byte("text"), "link it without -s": buildSample(t, "-s")} {
		if _, err := tighten(binary, false); err == nil || !strings.Contains(err.Error(), mention) {
			t.Errorf("got %v, want an error that says %q", err, mention)
		}
	}
}
