// Bodies are held whole on both sides of the work on a posted document. So a slow client never holds up the
// reasoner, and an answer that fails half way still gets its status.

import { SituError } from "../error.js";
import { essenceOf, parameterOf } from "./negotiation.js";
import { Problem } from "./problem.js";
import type { Service } from "./service.js";

/** Types that say nothing of the format, so that the content must. */
const UNSPECIFIC = ["", "text/plain", "application/octet-stream", "application/xml", "text/xml"];

interface Upload {
  chunks: (string | Uint8Array)[];
  /** Undefined when the request does not say. */
  type: string | undefined;
}

export async function readBody(request: Request, types: readonly string[], service: Service): Promise<Upload> {
  const limit = service.limits.inputBytes;
  const header = request.headers.get("content-type") ?? "";
  const type = essenceOf(header);
  if (!types.includes(type) && !UNSPECIFIC.includes(type)) {
    throw unsupported(`cannot read ${type}; set Content-Type to one of ${types.join(", ")}`);
  }
  const coding = request.headers.get("content-encoding") ?? "identity";
  if (coding.toLowerCase() !== "identity") throw unsupported(`cannot read the content encoding ${coding}`);
  const decode = decoderFor(parameterOf(header, "charset"));
  if (Number(request.headers.get("content-length")) > limit) throw overLimit("the request", "inputBytes", limit);
  const chunks = await service.bodies.hold(request, readChunks(request, limit));
  return { chunks: decode?.(chunks) ?? chunks, type: types.includes(type) ? type : undefined };
}

async function* readChunks(request: Request, limit: number): AsyncGenerator<Uint8Array> {
  const reader = request.body?.getReader();
  let size = 0;
  for (;;) {
    const next = await reader?.read().catch((cause: unknown) => {
      throw new SituError("input", "the request was cut off", { cause });
    });
    if (!next?.value) return;
    size += next.value.length;
    if (size > limit) throw overLimit("the request", "inputBytes", limit);
    yield next.value;
  }
}

function decoderFor(charset = "utf-8"): ((chunks: Uint8Array[]) => string[]) | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(charset, { fatal: true, ignoreBOM: false });
  } catch {
    throw unsupported(`cannot read the charset ${charset}`);
  }
  if (decoder.encoding === "utf-8") return undefined;
  return (chunks) => {
    try {
      return [...chunks.map((chunk) => decoder.decode(chunk, { stream: true })), decoder.decode()];
    } catch (cause) {
      throw new SituError("input", `the request is not in its charset, ${charset}`, { cause });
    }
  };
}

/** Encodes a whole answer, unless it passes the limit. */
export async function collect(texts: Iterable<string> | AsyncIterable<string>, limit: number): Promise<Uint8Array[]> {
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const text of texts) {
    const chunk = encoder.encode(text);
    size += chunk.length;
    if (size > limit) throw overLimit("the answer", "outputBytes", limit);
    chunks.push(chunk);
  }
  return chunks;
}

/** Streams an answer, once its first piece has shown that it does not fail outright. */
export async function streamOf(
  pieces: Iterator<Uint8Array> | AsyncIterator<string>,
): Promise<ReadableStream<Uint8Array>> {
  const encoder = new TextEncoder();
  let first: IteratorResult<string | Uint8Array> | undefined = await pieces.next();
  return new ReadableStream({
    async pull(stream) {
      const { done, value } = first ?? (await pieces.next());
      first = undefined;
      if (done) stream.close();
      else stream.enqueue(typeof value === "string" ? encoder.encode(value) : value);
    },
    cancel: async () => void (await pieces.return?.()),
  });
}

function unsupported(detail: string): Problem {
  return new Problem(415, "unsupported-media-type", detail);
}

function overLimit(what: string, limit: string, allowed: number): SituError {
  return new SituError("limit", `the size of ${what} passes the limit of ${allowed} bytes`, { limit });
}
