import { asBytes } from "./binary.js";
import { type ErrorData, messageOf, SituError } from "./error.js";
import { readJSONLD } from "./jsonld/read.js";
import { isJSONLD } from "./jsonld/write.js";
import type { Fields } from "./runner.js";
import { isStatement, type Purpose, StatementWriter } from "./statements.js";
import { readStream, type StreamLike } from "./stream.js";
import type { Contexts, Limits, Warning } from "./types.js";
import { concatenate, gunzip, isGzip, isJSON } from "./unpack.js";

/** How much text is encoded at a time, so that a large string is never copied whole. */
const CHUNK_LENGTH = 1 << 16;

/** Servers also send RDF as text/plain or application/xml, which say nothing about the format. */
const RDF_MEDIA_TYPE =
  /^(text\/(turtle|csv|tab-separated-values)|application\/(trig|n-triples|n-quads|x-n-tuples|rdf\+xml|ld\+json))(?=$|[\s;])/;

/** A URL, or a path with an ending. No document is so spelled. */
const ADDRESS = /^(\w+:\/\/\S+|[^\s<>"#]*\.\w+)$/;
const LONGEST_ADDRESS = 2048;
const NO_ADDRESS = "give the document itself, not its address: fetch it or read the file first";

type Chunks = Iterator<unknown> | AsyncIterator<unknown>;

/** What an input says about itself. */
interface Description {
  name?: string | undefined;
  format?: string | undefined;
  baseIRI?: string | undefined;
}

/** What the caller says about an input. Without these, it is not looked at for JSON-LD. */
interface SourceOptions extends Description {
  contexts?: Contexts | undefined;
  /** JSON-LD is held whole, before the binary can count it. */
  limits?: Limits | undefined;
}

/** Any kind of input as a sequence of UTF-8 bytes. */
export class Source {
  /** About what happened to the input before the binary saw it. */
  readonly warnings: Warning[] = [];
  readonly #description: Description;
  readonly #options: SourceOptions | undefined;
  readonly #chunks: Chunks;
  readonly #isAddress: boolean;
  #unpacked: Chunks | undefined;
  #sniffed = false;
  #wasJSON = false;
  readonly #purpose: Purpose;
  readonly #statements: StatementWriter;
  readonly #encoder = new TextEncoder();
  #unread: Uint8Array = new Uint8Array();
  #highSurrogate = "";
  #content: "text" | "statements" | undefined;
  #ended = false;
  #reading: Promise<void> | undefined;

  /**
   * Begins to read at once. An input that is itself read from the reasoner thus gets its turn before the call that
   * waits for it.
   */
  constructor(input: unknown, options?: SourceOptions, purpose: Purpose = "load") {
    this.#purpose = purpose;
    this.#statements = new StatementWriter(input, purpose);
    this.#description = describe(input);
    this.#options = options;
    this.#isAddress = typeof input === "string" && input.length <= LONGEST_ADDRESS && ADDRESS.test(input);
    if (options?.name !== undefined) this.#description.name = options.name;
    try {
      this.#chunks = chunksOf(input);
    } catch (cause) {
      throw this.#failure(cause);
    }
    this.ready().catch(() => {}); // The failure is kept, and reported when the call waits for it.
  }

  /** Resolves when there are bytes to take, or the input has ended. */
  ready(): Promise<void> {
    this.#reading ??= this.#read().catch((cause: unknown) => {
      throw cause instanceof SituError && this.#wasJSON ? cause : this.#failure(cause);
    });
    return this.#reading;
  }

  /** Hands out bytes that are ready, which are none only at the end. */
  take(most: number): Uint8Array {
    const taken = this.#unread.subarray(0, most);
    this.#unread = this.#unread.subarray(taken.length);
    if (this.#unread.length === 0) this.#reading = undefined;
    return taken;
  }

  /** The fields that say how to read this input, given the caller's. They are known once the source is ready. */
  describe({ format, baseIRI, order, mapping, dateOrder }: Fields = {}): Fields {
    const own = this.#description;
    const origin = { name: own.name, baseIRI: baseIRI ?? own.baseIRI };
    // What the caller says of the syntax is not about text that was written here.
    const written = this.#wasJSON ? "trig" : this.#content === "statements" ? this.#statements.format : undefined;
    return {
      ...origin,
      format: written ?? format ?? own.format,
      order: written ? undefined : order,
      mapping,
      dateOrder,
    };
  }

  /** Words an error by what the caller gave: an address, or objects, whose lines the caller has never seen. */
  locate(error: ErrorData): ErrorData {
    if (this.#isAddress && error.code === "syntax") return { ...error, message: `${error.message}; ${NO_ADDRESS}` };
    if (this.#statements.format !== "tuples" || !error.line || error.file !== this.#description.name) return error;
    return { ...error, line: this.#statements.numberAt(error.line), column: undefined };
  }

  /** Tells an unfinished input that no more is wanted. */
  close(): void {
    if (this.#ended) return;
    this.#ended = true;
    // The call is failing already, and its own error is the one to report.
    (async () => this.#chunks.return?.())().catch(() => {});
  }

  async #read(): Promise<void> {
    if (this.#sniffed) {
      this.#unread = (await this.#next()) ?? new Uint8Array();
      return;
    }
    this.#sniffed = true;
    let head = await this.#head();
    if (isGzip(head)) {
      const first = [head];
      this.#unpacked = streamChunks(gunzip(async () => first.pop() ?? this.#nextGiven()));
      head = await this.#head();
    }
    this.#unread = this.#holdsJSON(head) ? await this.#convertJSON(head) : head;
  }

  /** Reads as much as it takes to tell what the input is. */
  async #head(): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    while (isJSON(concatenate(chunks)) === undefined) {
      const bytes = await this.#next();
      if (!bytes) break;
      chunks.push(bytes.length < CHUNK_LENGTH ? bytes.slice() : bytes); // The caller may use its buffer again.
    }
    return concatenate(chunks);
  }

  #holdsJSON(head: Uint8Array): boolean {
    if (!this.#options || this.#content === "statements") return false;
    const format = this.#options.format ?? this.#description.format;
    if (format !== undefined) return isJSONLD(format);
    return isJSON(head) === true || /\.jsonld(\.gz)?$/i.test(this.#description.name ?? "");
  }

  async #convertJSON(head: Uint8Array): Promise<Uint8Array> {
    this.#wasJSON = true;
    const { name, baseIRI } = this.#description;
    const keepsLabels = this.#purpose !== "load";
    const origin = { ...this.#options, name, baseIRI: this.#options?.baseIRI ?? baseIRI, keepsLabels };
    const { trig, warnings } = await readJSONLD(head, () => this.#next(), origin);
    this.warnings.push(...warnings);
    return this.#encoder.encode(trig);
  }

  async #next(): Promise<Uint8Array | undefined> {
    return this.#unpacked ? ((await this.#unpacked.next()).value as Uint8Array | undefined) : this.#nextGiven();
  }

  /** The next bytes as the caller gives them, or undefined at the end. */
  async #nextGiven(): Promise<Uint8Array | undefined> {
    let bytes: Uint8Array = new Uint8Array();
    while (bytes.length === 0 && this.#statements.length < CHUNK_LENGTH && !this.#ended) {
      const { done, value } = await this.#chunks.next();
      if (done) {
        this.#ended = true;
        bytes = this.#encoder.encode(this.#highSurrogate);
      } else if (isStatement(value)) {
        this.#expect("statements");
        this.#statements.write(value);
      } else {
        bytes = this.#encode(this.#content === undefined ? markAsUnicode(value) : value);
        if (value !== "") this.#expect("text");
      }
    }
    if (this.#statements.length > 0) return this.#encoder.encode(this.#statements.take());
    return bytes.length > 0 ? bytes : undefined;
  }

  #expect(content: "text" | "statements"): void {
    this.#content ??= content;
    if (this.#content !== content)
      throw new TypeError("expected either text and bytes or RDF/JS quads and tuples, not both");
  }

  #encode(chunk: unknown): Uint8Array {
    const bytes = asBytes(chunk);
    if (bytes) return bytes;
    if (typeof chunk !== "string") throw new TypeError("expected text, bytes, RDF/JS quads or tuples");
    // A chunk may end between the two halves of a character.
    const text = this.#highSurrogate + chunk;
    this.#highSurrogate = /[\uD800-\uDBFF]/.test(text.slice(-1)) ? text.slice(-1) : "";
    return this.#encoder.encode(text.slice(0, text.length - this.#highSurrogate.length));
  }

  #failure(cause: unknown): SituError {
    return new SituError("input", `cannot read the input: ${messageOf(cause)}`, {
      file: this.#description.name,
      cause,
    });
  }
}

/** A string has been decoded already, so the binary must not believe what an XML declaration in it says. */
function markAsUnicode(first: unknown): unknown {
  return typeof first === "string" && /^<(\?|$)/.test(first) ? `\uFEFF${first}` : first;
}

function describe(input: unknown): Description {
  const formatOf = (mediaType: string | null) => RDF_MEDIA_TYPE.exec(mediaType?.toLowerCase() ?? "")?.[0];
  if (input instanceof Blob) return { name: (input as Partial<File>).name, format: formatOf(input.type) };
  if (!isResponse(input)) return {};
  return {
    name: input.url.replace(/[?#].*/, "") || undefined,
    format: formatOf(input.headers.get("content-type")),
    baseIRI: input.url || undefined,
  };
}

/** Merely naming `Response` makes Node load its whole HTTP client. */
function isResponse(input: unknown): input is Response {
  return Object.prototype.toString.call(input) === "[object Response]";
}

function chunksOf(input: unknown): Chunks {
  if (typeof input === "string") return slices(input);
  if (asBytes(input) || isStatement(input)) return [input].values();
  if (input instanceof Blob) return chunksOf(input.stream());
  if (isResponse(input)) {
    if (!input.ok) throw new Error(`the server answered ${input.status}`);
    if (input.bodyUsed) throw new Error("the response has been read already");
    return chunksOf(input.body ?? "");
  }
  if (typeof input === "object" && input !== null) {
    if ("getReader" in input) return streamChunks(input as ReadableStream<unknown>);
    if (Symbol.asyncIterator in input) return (input as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    if (Symbol.iterator in input) return (input as Iterable<unknown>)[Symbol.iterator]();
    if ("read" in input && "on" in input) return readStream(input as StreamLike<unknown>);
    if (input instanceof URL) throw new TypeError(NO_ADDRESS);
    if ("then" in input) throw new TypeError("it is a promise; await it first");
    if (Object.keys(input).some((key) => key.startsWith("@")))
      throw new TypeError("give JSON-LD as text, as JSON.stringify makes it");
  }
  throw new TypeError("expected a string, bytes, a Blob, a Response, a stream, RDF/JS quads or tuples");
}

function* slices(text: string): Iterator<string> {
  for (let start = 0; start < text.length; start += CHUNK_LENGTH) yield text.slice(start, start + CHUNK_LENGTH);
}

/** Not every browser can iterate a stream, and a stream's own iterator cannot be ended while it waits. */
function streamChunks(stream: ReadableStream<unknown>): AsyncIterator<unknown> {
  const reader = stream.getReader();
  return {
    next: () => reader.read(),
    return: async () => ({ done: true, value: await reader.cancel() }),
  };
}
