//go:build wasip1

// Command wasm is the reactor: package core behind five WebAssembly exports. One instance holds one reasoner.
//
// The host calls _initialize, checks situ_version, and then makes calls:
//
//	situ_reserve(size) address   returns room for a request, which the host fills
//	situ_start() call            turns that request into a call, without running it
//	situ_resume(call, n) event   runs the call up to its next event; n is the number of input bytes given
//	situ_cancel(call)            ends a call that has not finished
//
// An event is three little-endian uint32s: its kind, and the address and length of its bytes. The next event
// overwrites the three; the bytes stay until their call is resumed. Package [protocol] describes requests and events.
package main

import (
	"runtime"
	"runtime/debug"
	"structs"
	"unsafe"

	"w3id.org/situ/wasm/internal/protocol"
)

// Linear memory never shrinks, so garbage that waits for the collector is paid for good. The store holds few
// pointers, which makes frequent collections cheap.
const gcPercent = 25

var (
	server  protocol.Server
	request []byte
	event   struct {
		_                     structs.HostLayout
		kind, address, length uint32
	}
)

// gcPercent applies only after the first collection, which by default waits for 4 MB. So a small job needs none.
func init() {
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, gcPercent)
}

// main is required by the linker and never runs in a reactor.
func main() {}

//go:wasmexport situ_version
func version() uint32 { return protocol.Version }

//go:wasmexport situ_reserve
func reserve(size uint32) uint32 {
	request = make([]byte, size)
	return addressOf(request)
}

//go:wasmexport situ_start
func start() uint32 {
	call := server.Start(request)
	request = nil
	return uint32(call)
}

//go:wasmexport situ_resume
func resume(call, inputBytes uint32) unsafe.Pointer {
	// Nothing preempts on wasm, and coroutines switch without the scheduler. This is the collector's only turn.
	runtime.Gosched()
	next := server.Resume(protocol.CallID(call), int(inputBytes))
	event.kind, event.address, event.length = uint32(next.Kind), addressOf(next.Data), uint32(len(next.Data))
	return unsafe.Pointer(&event)
}

//go:wasmexport situ_cancel
func cancel(call uint32) { server.Cancel(protocol.CallID(call)) }

// addressOf is safe to hand to the host: Go does not move heap objects, and a suspended call keeps its own alive.
func addressOf(data []byte) uint32 {
	return uint32(uintptr(unsafe.Pointer(unsafe.SliceData(data))))
}
