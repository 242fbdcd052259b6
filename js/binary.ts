import { messageOf, SituError } from "./error.js";
import type { ReasonerOptions } from "./types.js";

const MAGIC = [0x00, 0x61, 0x73, 0x6d];

let ownBinary: Promise<WebAssembly.Module> | undefined;

/** Compiles the given binary, or else, once for all reasoners, the one beside this module. */
export async function compileBinary(wasm: ReasonerOptions["wasm"]): Promise<WebAssembly.Module> {
  if (wasm instanceof WebAssembly.Module) return wasm;
  if (wasm !== undefined) return compile(wasm);
  ownBinary ??= compile(new URL("./situ.wasm", import.meta.url)).catch((error: unknown) => {
    ownBinary = undefined;
    throw error;
  });
  return ownBinary;
}

async function compile(wasm: unknown): Promise<WebAssembly.Module> {
  const address = typeof wasm === "string" || wasm instanceof URL ? String(wasm) : undefined;
  const given = asBytes(wasm);
  if (address === undefined && !given) {
    throw new SituError("option", "wasm must be a URL, bytes or a WebAssembly.Module");
  }
  try {
    const bytes = given ?? (await read(String(address)));
    if (MAGIC.some((byte, i) => bytes[i] !== byte)) throw new Error("it is not a WebAssembly binary");
    return await WebAssembly.compile(bytes as BufferSource);
  } catch (cause) {
    throw new SituError("wasm", `cannot load ${address ?? "the option wasm"}: ${messageOf(cause)}`, { cause });
  }
}

async function read(address: string): Promise<Uint8Array> {
  // Asked for at run time, so that a bundler never sees a Node module.
  const files = address.startsWith("file:") && globalThis.process?.getBuiltinModule?.("node:fs/promises");
  if (files) return files.readFile(new URL(address));
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** A view of any kind of binary data, without a copy. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return value instanceof ArrayBuffer ? new Uint8Array(value) : undefined;
}
