package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/experimental"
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

// watchedMemory notes each size that it is given.
type watchedMemory struct {
	bytes []byte
	sizes []uint64
}

func (m *watchedMemory) Allocate(_, _ uint64) experimental.LinearMemory { return m }
func (m *watchedMemory) Free()                                          {}

func (m *watchedMemory) Reallocate(size uint64) []byte {
	m.bytes, m.sizes = append(m.bytes, make([]byte, int(size)-len(m.bytes))...), append(m.sizes, size)
	return m.bytes
}

// outcomeOf runs a program, and returns its output and the sizes that its memory took.
func outcomeOf(t *testing.T, binary []byte) (string, []uint64) {
	t.Helper()
	var memory watchedMemory
	ctx := experimental.WithMemoryAllocator(t.Context(), &memory)
	engine := wazero.NewRuntime(t.Context())
	defer func() { _ = engine.Close(t.Context()) }()
	wasi_snapshot_preview1.MustInstantiate(t.Context(), engine)
	var output strings.Builder
	if _, err := engine.InstantiateWithConfig(ctx, binary, wazero.NewModuleConfig().WithStdout(&output).WithStderr(&output)); err != nil {
		t.Fatalf("%v: %s", err, &output)
	}
	return output.String(), memory.sizes
}

func TestAProgramDoesTheSameAndIsRestructured(t *testing.T) {
	plain := buildSample(t, "-w")
	tight, err := tighten(plain, false)
	if err != nil {
		t.Fatal(err)
	}
	got, sizes := outcomeOf(t, tight)
	want, plainSizes := outcomeOf(t, plain)
	if got != want || !strings.Contains(got, "nil pointer dereference") {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if len(sizes) > len(plainSizes)*2/3 || slices.Max(sizes) > slices.Max(plainSizes)*11/10 {
		t.Errorf("the memory grows %d times to %d, and untightened %d times to %d", len(sizes), slices.Max(sizes), len(plainSizes), slices.Max(plainSizes))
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
