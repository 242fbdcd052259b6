import { messageOf, SituError } from "./error.js";
import type { Binary } from "./types.js";

/** The whole of an empty module, and the beginning of every other. */
const PREAMBLE = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

const FORBIDDEN =
  "this host forbids compiling WebAssembly. In a page, add 'wasm-unsafe-eval' to script-src in the Content " +
  "Security Policy. In an edge worker, import situ/situ.wasm and pass it as the option wasm";

let ownBinary: Promise<WebAssembly.Module> | undefined;

/** Bundlers look for exactly this expression. */
export const ownBinaryURL = (): URL => new URL("./situ.wasm", import.meta.url);

/** Compiles the given binary, or else, once for all reasoners, the one beside this module. */
export async function compileBinary(wasm: Binary | undefined): Promise<WebAssembly.Module> {
  if (wasm instanceof WebAssembly.Module) return wasm;
  if (wasm !== undefined) return compile(wasm);
  ownBinary ??= compile(ownBinaryURL()).catch((error: unknown) => {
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
    checkPreamble(bytes);
    return await WebAssembly.compile(bytes as BufferSource).catch(explainRefusal);
  } catch (cause) {
    throw new SituError("wasm", `cannot load ${address ?? "the option wasm"}: ${messageOf(cause)}`, { cause });
  }
}

function checkPreamble(bytes: Uint8Array): void {
  if (PREAMBLE.every((byte, i) => bytes[i] === byte)) return;
  const isHTML = /^\s*<(!doctype html|html|head|body|!--)/i.test(new TextDecoder().decode(bytes.subarray(0, 256)));
  const hint = isHTML ? " but an HTML page, as some servers send for a path that they do not know" : "";
  throw new Error(`it is not a WebAssembly binary${hint}`);
}

/** Each host words a refusal differently, but one that refuses the empty module refuses all. */
async function explainRefusal(cause: unknown): Promise<never> {
  await WebAssembly.compile(PREAMBLE).catch(() => {
    throw new Error(FORBIDDEN, { cause });
  });
  throw cause;
}

async function read(address: string): Promise<Uint8Array> {
  // Asked for at run time, so that a bundler never sees a Node module.
  const files = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  if (files && address.startsWith("file:")) return files.readFile(new URL(address));
  if (files && !/^[a-z]{2,}:/i.test(address)) return files.readFile(address);
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** A view of any kind of binary data, without a copy. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return value instanceof ArrayBuffer ? new Uint8Array(value) : undefined;
}
