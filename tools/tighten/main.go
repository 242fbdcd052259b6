// Command tighten makes a WebAssembly binary of Go's faster and smaller, without changing what it does.
//
//	tighten [-names] IN OUT
//
// Go compiles every jump to a trip through one table at the top of its function, because a goroutine must be able to
// resume after any call. An engine cannot keep values in registers across that. So tighten gives each function back
// its branches and loops, and leaves the table to resumptions. It also shortens common sequences, joins the data
// segments, drops the details of stack traces, and grows the memory in larger steps. What it does not recognise it
// leaves as it is.
//
// IN must have its names, which are dropped unless -names asks to keep them for a profiler.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
)

func main() {
	keepsNames := flag.Bool("names", false, "keep the names of functions")
	flag.Parse()
	if err := run(flag.Args(), *keepsNames); err != nil {
		fmt.Fprintln(os.Stderr, "tighten:", err)
		os.Exit(1)
	}
}

func run(paths []string, keepsNames bool) error {
	if len(paths) != 2 {
		return errors.New("usage: tighten [-names] IN OUT")
	}
	binary, err := os.ReadFile(paths[0])
	if err == nil {
		binary, err = tighten(binary, keepsNames)
	}
	if err != nil {
		return err
	}
	return os.WriteFile(paths[1], binary, 0o644)
}

func tighten(binary []byte, keepsNames bool) ([]byte, error) {
	sections, err := readSections(binary)
	if err != nil {
		return nil, err
	}
	known, err := findRuntime(sections)
	if err != nil {
		return nil, err
	}
	pageCount := addPageCount(sections)
	for i, s := range sections {
		switch s.id {
		case codeSection:
			sections[i].content = rewriteBodies(s.content, func(code []instruction) []instruction { return growAhead(known.rewrite(code), pageCount) })
		case dataSection:
			image := readImage(s.content)
			dropTraceDetails(image)
			sections[i].content = writeImage(image)
		}
	}
	sections = slices.DeleteFunc(sections, func(s section) bool { return s.id == customSection && (!keepsNames || s.name() != "name") })
	return writeSections(sections), nil
}

// runtimeFunctions are the indexes of those whose calls are special.
type runtimeFunctions struct{ sigpanic, deferreturn int64 }

func findRuntime(sections []section) (runtimeFunctions, error) {
	names := functionNames(sections)
	sigpanic, hasSigpanic := names["runtime.sigpanic"]
	deferreturn, hasDeferreturn := names["runtime.deferreturn"]
	if !hasSigpanic || !hasDeferreturn {
		return runtimeFunctions{}, errors.New("the binary does not name Go's runtime; link it without -s")
	}
	return runtimeFunctions{sigpanic, deferreturn}, nil
}

func (known runtimeFunctions) rewrite(code []instruction) []instruction {
	code = known.shorten(code)
	if f, ok := known.readFlow(code); ok {
		code = f.structured()
	}
	return shortenBranches(code)
}
