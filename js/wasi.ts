const SUCCESS = 0;
const BAD_DESCRIPTOR = 8;
const NOT_IMPLEMENTED = 52;

const REAL_TIME = 0;

const MAX_RANDOM_BYTES = 65536;
const MAX_DIAGNOSTICS = 4096;

// Sizes and offsets in the structures of WASI preview 1.
const IOVEC_SIZE = 8;
const EVENT_SIZE = 32;
const SUBSCRIPTION_TIMEOUT = 24;

/** WebAssembly hands integers over as signed, which would make an address above 2 GiB negative. */
function unsigned<Arguments extends (number | bigint)[]>(call: (...args: Arguments) => number) {
  return (...args: Arguments) => call(...(args.map((n) => (typeof n === "number" ? n >>> 0 : n)) as Arguments));
}

/** As much of WASI as Go's runtime needs: a clock, seeds, and somewhere to say why it crashed. No files, no network. */
export class Wasi {
  /** The beginning of what the runtime has printed, which it does only when it crashes. */
  diagnostics = "";
  #nanoseconds = 0n;
  readonly #memory: () => WebAssembly.Memory;

  constructor(memory: () => WebAssembly.Memory) {
    this.#memory = memory;
  }

  /** The imports of a module. Those that have no use here answer "not implemented". */
  importsFor(module: WebAssembly.Module): WebAssembly.Imports {
    const functions: WebAssembly.ModuleImports = {};
    for (const { name } of WebAssembly.Module.imports(module)) functions[name] = () => NOT_IMPLEMENTED;
    const emptyList = (count: number, size: number) => {
      this.#view().setUint32(count, 0, true);
      this.#view().setUint32(size, 0, true);
      return SUCCESS;
    };
    return {
      wasi_snapshot_preview1: {
        ...functions,
        args_sizes_get: emptyList,
        environ_sizes_get: emptyList,
        fd_prestat_get: () => BAD_DESCRIPTOR,
        sched_yield: () => SUCCESS,
        clock_time_get: unsigned(this.#readClock.bind(this)),
        poll_oneoff: unsigned(this.#sleep.bind(this)),
        random_get: unsigned(this.#fillRandom.bind(this)),
        fd_write: unsigned(this.#write.bind(this)),
        proc_exit: (status: number) => {
          throw new Error(`exit status ${status}`);
        },
      },
    };
  }

  #view(): DataView {
    return new DataView(this.#memory().buffer);
  }

  /** An edge worker's clock starts at 0 and stands still. Go aborts on the one and may spin on the other. */
  #readClock(clock: number, _precision: bigint, result: number): number {
    const host = BigInt(Math.trunc(performance.now() * 1e6));
    this.#nanoseconds = host > this.#nanoseconds ? host : this.#nanoseconds + 1000n;
    this.#view().setBigUint64(result, clock === REAL_TIME ? BigInt(Date.now()) * 1_000_000n : this.#nanoseconds, true);
    return SUCCESS;
  }

  /** Go only ever polls for one timer. The thread must not block, so the clock jumps ahead instead. */
  #sleep(subscription: number, event: number, _count: number, eventCount: number): number {
    const view = this.#view();
    this.#nanoseconds += view.getBigUint64(subscription + SUBSCRIPTION_TIMEOUT, true);
    new Uint8Array(view.buffer, event, EVENT_SIZE).fill(0);
    view.setBigUint64(event, view.getBigUint64(subscription, true), true);
    view.setUint32(eventCount, 1, true);
    return SUCCESS;
  }

  #fillRandom(address: number, length: number): number {
    const bytes = new Uint8Array(this.#memory().buffer, address, length);
    try {
      for (let start = 0; start < length; start += MAX_RANDOM_BYTES) {
        crypto.getRandomValues(bytes.subarray(start, start + MAX_RANDOM_BYTES));
      }
    } catch {
      // An edge worker forbids randomness at global scope. These bytes seed hash tables, RAND and UUID.
      bytes.set(bytes.map(() => Math.random() * 256));
    }
    return SUCCESS;
  }

  #write(_descriptor: number, vectors: number, count: number, result: number): number {
    const view = this.#view();
    let written = 0;
    for (let vector = vectors; vector < vectors + count * IOVEC_SIZE; vector += IOVEC_SIZE) {
      const bytes = new Uint8Array(view.buffer, view.getUint32(vector, true), view.getUint32(vector + 4, true));
      if (this.diagnostics.length < MAX_DIAGNOSTICS) this.diagnostics += new TextDecoder().decode(bytes);
      written += bytes.length;
    }
    view.setUint32(result, written, true);
    return SUCCESS;
  }
}
