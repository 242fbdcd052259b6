// The host's side of the protocol that wasm/main.go describes.

import { Ending } from "./ending.js";
import { messageOf, SituError } from "./error.js";
import type { Fields, Runner, Task } from "./runner.js";
import { LocalTask } from "./task.js";
import { Wasi } from "./wasi.js";

const PROTOCOL_VERSION = 3;
const LENGTH_SIZE = 4;

/** The binary numbers them from 1. */
const EVENT_KINDS = ["done", "failed", "input", "output", "progress"] as const;

/** Why a call has stopped, and where its bytes are. */
export interface CallEvent {
  kind: (typeof EVENT_KINDS)[number];
  address: number;
  length: number;
}

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  situ_version(): number;
  situ_reserve(size: number): number;
  situ_start(): number;
  situ_resume(call: number, inputBytes: number): number;
  situ_cancel(call: number): void;
}

/** A copy of the binary on this thread. Once it is closed or has crashed, it lets go of its memory and only throws. */
export class Instance implements Runner {
  readonly ended = new Ending();
  #exports: Exports | undefined;
  readonly #wasi = new Wasi(() => this.#live().memory);

  static async create(module: WebAssembly.Module): Promise<Instance> {
    const instance = new Instance();
    try {
      const { exports } = await WebAssembly.instantiate(module, instance.#wasi.importsFor(module));
      if (!("situ_version" in exports)) throw new Error("it is not Situ's");
      instance.#exports = exports as unknown as Exports;
      instance.#exports._initialize();
      if (instance.#exports.situ_version() !== PROTOCOL_VERSION) throw new Error("it is from another version of Situ");
    } catch (cause) {
      throw new SituError("wasm", `cannot start the WebAssembly binary: ${messageOf(cause)}`, { cause });
    }
    return instance;
  }

  close(reason: SituError): void {
    this.#exports = undefined;
    this.ended.end(reason);
  }

  start(operation: string, fields: Fields): Task {
    const request = encodeRequest(operation, fields);
    return this.#enter((exports) => {
      this.bytes({ address: exports.situ_reserve(request.length) >>> 0, length: request.length }).set(request);
      return new LocalTask(this, exports.situ_start());
    });
  }

  resume(call: number, inputBytes: number): CallEvent {
    return this.#enter((exports) => {
      const at = exports.situ_resume(call, inputBytes) >>> 0;
      const view = new DataView(exports.memory.buffer, at);
      const kind = EVENT_KINDS[view.getUint32(0, true) - 1] as CallEvent["kind"];
      return { kind, address: view.getUint32(4, true), length: view.getUint32(8, true) };
    });
  }

  /** Never throws: a crash while cancelling is reported by the next call. */
  cancel(call: number): void {
    try {
      this.#exports?.situ_cancel(call);
    } catch (cause) {
      this.#crash(cause);
    }
  }

  /** A view of linear memory. It goes stale when the memory grows, so it must not be kept. */
  bytes({ address, length }: { address: number; length: number }): Uint8Array {
    return new Uint8Array(this.#live().memory.buffer, address, length);
  }

  #live(): Exports {
    if (!this.#exports) throw this.ended.reason;
    return this.#exports;
  }

  #enter<T>(work: (exports: Exports) => T): T {
    const exports = this.#live();
    try {
      return work(exports);
    } catch (cause) {
      throw this.#crash(cause);
    }
  }

  /** After a trap, Go's heap and stacks may be in any state. */
  #crash(cause: unknown): SituError {
    const { diagnostics } = this.#wasi;
    const why = /^(?:fatal error|panic): (.*)/m.exec(diagnostics)?.[1] ?? messageOf(cause);
    const message = `the reasoner has crashed (${why}) and cannot be used again`;
    const error = new SituError("crashed", message, { text: diagnostics || undefined, cause });
    this.close(error);
    return error;
  }
}

function encodeRequest(operation: string, fields: Fields): Uint8Array {
  const encoder = new TextEncoder();
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const parts = [operation, ...given.flat()].map((part) => encoder.encode(String(part)));
  const request = new Uint8Array(parts.reduce((size, part) => size + LENGTH_SIZE + part.length, 0));
  const view = new DataView(request.buffer);
  let offset = 0;
  for (const part of parts) {
    view.setUint32(offset, part.length, true);
    request.set(part, offset + LENGTH_SIZE);
    offset += LENGTH_SIZE + part.length;
  }
  return request;
}
