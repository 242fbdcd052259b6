// Command native closes an N-Triples file with core, and prints the time as JSON. Given a second path, it then writes
// the closure there.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"log"
	"os"
	"time"

	"w3id.org/situ/core"
)

func main() {
	if len(os.Args) < 2 {
		log.Fatal("usage: native INPUT [CLOSURE]")
	}
	if err := run(context.Background(), os.Args[1], os.Args[2:]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, input string, outputs []string) error {
	start := time.Now()
	reasoner, err := core.New(core.Options{})
	if err != nil {
		return err
	}
	file, err := os.Open(input)
	if err != nil {
		return err
	}
	err = reasoner.Load(ctx, file, core.LoadOptions{Input: core.Input{Name: input}})
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	if _, err := reasoner.Reason(ctx); err != nil {
		return err
	}
	seconds := time.Since(start).Seconds()

	if len(outputs) > 0 {
		if err := export(ctx, reasoner, outputs[0]); err != nil {
			return err
		}
	}
	return json.NewEncoder(os.Stdout).Encode(map[string]float64{"seconds": seconds})
}

func export(ctx context.Context, reasoner *core.Reasoner, path string) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(reasoner.Export(ctx, file, core.ExportOptions{Format: core.NTriples}), file.Close())
}
