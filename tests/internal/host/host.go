// Package host drives the built binary through wazero, so that tests meet the very file that is shipped.
package host

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
)

// The protocol's constants are repeated here on purpose: a change to them must fail a test.
const protocolVersion = 3

const (
	eventDone = iota + 1
	eventFailed
	eventInput
	eventOutput
	eventProgress
)

// Binary is a compiled situ.wasm.
type Binary struct {
	runtime wazero.Runtime
	module  wazero.CompiledModule
}

// Compile reads and compiles the binary, which takes some seconds.
func Compile(ctx context.Context, path string) (*Binary, error) {
	code, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%w; make build writes it", err)
	}
	runtime := wazero.NewRuntime(ctx)
	if _, err := wasi_snapshot_preview1.Instantiate(ctx, runtime); err != nil {
		return nil, err
	}
	module, err := runtime.CompileModule(ctx, code)
	return &Binary{runtime, module}, err
}

// Fields are the named values of a request.
type Fields map[string]string

// Request is one call of the protocol.
type Request struct {
	Operation string
	Fields    Fields
	Input     io.Reader
	OnOutput  func([]byte) error
}

// Reasoner is one instance of the binary.
type Reasoner struct{ instance api.Module }

// Open starts an instance and opens its reasoner.
func (b *Binary) Open(ctx context.Context, options Fields) (*Reasoner, error) {
	config := wazero.NewModuleConfig().WithName("").WithStartFunctions("_initialize").WithStderr(os.Stderr)
	instance, err := b.runtime.InstantiateModule(ctx, b.module, config)
	if err != nil {
		return nil, err
	}
	r := &Reasoner{instance}
	version, err := r.enter(ctx, "situ_version")
	if err != nil {
		return nil, err
	}
	if version != protocolVersion {
		return nil, fmt.Errorf("the binary speaks version %d of the protocol, not %d", version, protocolVersion)
	}
	return r, r.Call(ctx, Request{Operation: "open", Fields: options}, nil)
}

// Close frees the instance.
func (r *Reasoner) Close(ctx context.Context) error { return r.instance.Close(ctx) }

// Call runs a request to its end and decodes its result into result, unless that is nil.
func (r *Reasoner) Call(ctx context.Context, request Request, result any) error {
	call, err := r.start(ctx, request)
	for inputBytes := 0; err == nil; {
		var kind uint32
		var data []byte
		if kind, data, err = r.resume(ctx, call, inputBytes); err != nil {
			break
		}
		switch kind {
		case eventDone:
			return json.Unmarshal(data, &result)
		case eventFailed:
			return fmt.Errorf("%s failed: %s", request.Operation, data)
		case eventInput:
			if inputBytes, err = io.ReadAtLeast(request.Input, data, 1); errors.Is(err, io.EOF) {
				err = nil
			}
		case eventOutput:
			err = request.OnOutput(data)
		case eventProgress:
		default:
			err = fmt.Errorf("unknown kind of event %d", kind)
		}
	}
	return err
}

func (r *Reasoner) start(ctx context.Context, request Request) (uint32, error) {
	encoded := appendString(nil, request.Operation)
	for name, value := range request.Fields {
		encoded = appendString(appendString(encoded, name), value)
	}
	address, err := r.enter(ctx, "situ_reserve", uint64(len(encoded)))
	if err != nil {
		return 0, err
	}
	if !r.instance.Memory().Write(address, encoded) {
		return 0, errors.New("the room for the request lies outside memory")
	}
	return r.enter(ctx, "situ_start")
}

func appendString(encoded []byte, text string) []byte {
	return append(binary.LittleEndian.AppendUint32(encoded, uint32(len(text))), text...)
}

func (r *Reasoner) resume(ctx context.Context, call uint32, inputBytes int) (kind uint32, data []byte, err error) {
	address, err := r.enter(ctx, "situ_resume", uint64(call), uint64(inputBytes))
	if err != nil {
		return 0, nil, err
	}
	memory := r.instance.Memory()
	if event, ok := memory.Read(address, 12); ok {
		word := func(i int) uint32 { return binary.LittleEndian.Uint32(event[4*i:]) }
		if data, ok := memory.Read(word(1), word(2)); ok {
			return word(0), data, nil
		}
	}
	return 0, nil, errors.New("the event lies outside memory")
}

func (r *Reasoner) enter(ctx context.Context, export string, args ...uint64) (uint32, error) {
	results, err := r.instance.ExportedFunction(export).Call(ctx, args...)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", export, err)
	}
	return api.DecodeU32(results[0]), nil
}
