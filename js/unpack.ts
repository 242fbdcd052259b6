// What the host does for the binary before that reads an input: it tells gzip and JSON, and decodes them.

export type ByteChunks = () => Promise<Uint8Array | undefined>;

const SNIFFED_BYTES = 256;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** Whether the start of an input is JSON, or undefined if more of it must be seen. */
export function isJSON(head: Uint8Array): boolean | undefined {
  // Without its marks and its zeros, UTF-16 looks like ASCII.
  const text = String.fromCharCode(...head.subarray(0, SNIFFED_BYTES).filter((byte) => byte > 0x20 && byte < 0x80));
  if (/^\[?\{"/.test(text)) return true;
  return head.length < SNIFFED_BYTES && /^\[?\{?$/.test(text) ? undefined : false;
}

export function gunzip(next: ByteChunks): ReadableStream<Uint8Array> {
  const packed = new ReadableStream<BufferSource>({
    async pull(stream) {
      const bytes = await next();
      if (bytes) stream.enqueue(bytes.slice());
      else stream.close();
    },
  });
  return packed.pipeThrough(new DecompressionStream("gzip"));
}

export function concatenate(chunks: Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0] as Uint8Array;
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** Decodes UTF-8 or UTF-16, and failing that Windows-1252. */
export function decodeText(bytes: Uint8Array): { text: string; guessed: boolean } {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || second === 0;
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const encoding = littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8";
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), guessed: false };
  } catch (error) {
    if (encoding !== "utf-8") throw error;
    // Only as a stream does every Node tell this code page from ISO-8859-1.
    return { text: new TextDecoder("windows-1252").decode(bytes, { stream: true }), guessed: true };
  }
}
