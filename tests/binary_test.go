// Package tests runs dist/situ.wasm, the very file that is shipped, through wazero. make build writes it.
package tests

import (
	"context"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"w3id.org/situ/tests/internal/host"
)

var compiled = sync.OnceValues(func() (*host.Binary, error) {
	return host.Compile(context.Background(), filepath.Join("..", "dist", "situ.wasm"))
})

// openWith returns a new instance of the binary that has loaded the files.
func openWith(t *testing.T, options host.Fields, paths ...string) *host.Reasoner {
	t.Helper()
	binary, err := compiled()
	check(t, err)
	reasoner, err := binary.Open(t.Context(), options)
	check(t, err)
	t.Cleanup(func() { check(t, reasoner.Close(context.WithoutCancel(t.Context()))) })
	for _, path := range paths {
		file, err := os.Open(path)
		check(t, err)
		fields := host.Fields{"name": path, "baseIRI": "http://example.org/files/" + filepath.Base(path)}
		check(t, reasoner.Call(t.Context(), host.Request{Operation: "load", Fields: fields, Input: file}, nil))
		check(t, file.Close())
	}
	return reasoner
}

func factsOf(t *testing.T, reasoner *host.Reasoner, filter host.Fields) []host.Fact {
	t.Helper()
	facts, err := reasoner.Facts(t.Context(), filter)
	check(t, err)
	return facts
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
