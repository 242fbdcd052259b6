// Streams as RDF/JS has them: https://rdf.js.org/stream-spec/

// biome-ignore lint/suspicious/noExplicitAny: the arguments depend on the event, as in Node's own declarations
type Listener = (...args: any[]) => void;
type EventName = string | symbol;

/** Node's `EventEmitter`, which RDF/JS asks for and browsers lack. */
class Emitter {
  readonly #entries = new Map<EventName, { listener: Listener; once: boolean }[]>();
  #maxListeners = Number.POSITIVE_INFINITY;

  on(event: EventName, listener: Listener): this {
    return this.#add(event, listener, false, false);
  }
  addListener(event: EventName, listener: Listener): this {
    return this.on(event, listener);
  }
  once(event: EventName, listener: Listener): this {
    return this.#add(event, listener, true, false);
  }
  prependListener(event: EventName, listener: Listener): this {
    return this.#add(event, listener, false, true);
  }
  prependOnceListener(event: EventName, listener: Listener): this {
    return this.#add(event, listener, true, true);
  }
  off(event: EventName, listener: Listener): this {
    const entries = this.#entries.get(event) ?? [];
    const last = entries.findLastIndex((entry) => entry.listener === listener);
    if (last >= 0) this.#entries.set(event, entries.toSpliced(last, 1));
    return this;
  }
  removeListener(event: EventName, listener: Listener): this {
    return this.off(event, listener);
  }
  removeAllListeners(event?: EventName): this {
    if (event === undefined) this.#entries.clear();
    else this.#entries.delete(event);
    return this;
  }
  listeners(event: EventName): Listener[] {
    return this.#entries.get(event)?.map(({ listener }) => listener) ?? [];
  }
  rawListeners(event: EventName): Listener[] {
    return this.listeners(event);
  }
  listenerCount(event: EventName): number {
    return this.#entries.get(event)?.length ?? 0;
  }
  eventNames(): EventName[] {
    return [...this.#entries.keys()].filter((event) => this.listenerCount(event) > 0);
  }
  setMaxListeners(count: number): this {
    this.#maxListeners = count;
    return this;
  }
  getMaxListeners(): number {
    return this.#maxListeners;
  }

  emit(event: EventName, ...args: unknown[]): boolean {
    const entries = this.#entries.get(event) ?? [];
    if (event === "error" && entries.length === 0) throw args[0];
    for (const { listener, once } of entries) {
      if (once) this.off(event, listener);
      listener.apply(this, args);
    }
    return entries.length > 0;
  }

  /** @internal */
  protected listening(_event: EventName): void {}

  #add(event: EventName, listener: Listener, once: boolean, first: boolean): this {
    const entries = this.#entries.get(event) ?? [];
    this.#entries.set(event, entries.toSpliced(first ? 0 : entries.length, 0, { listener, once }));
    this.listening(event);
    return this;
  }
}

/** An RDF/JS stream. It is also async iterable. It does no work until it is read or listened to. */
export class ResultStream<Item> extends Emitter implements AsyncIterable<Item> {
  readonly #batches: AsyncIterableIterator<Item[]>;
  /** The rest of a batch, last item first. */
  #unread: Item[] = [];
  #state: "idle" | "fetching" | "ended" = "idle";

  /** @internal */
  constructor(batches: AsyncIterableIterator<Item[]>) {
    super();
    this.#batches = batches;
  }

  /** The next item, or null if there is none yet; a `readable` event then says when to try again. */
  read(): Item | null {
    const item = this.#unread.pop();
    if (item === undefined) this.#fetch();
    return item ?? null;
  }

  /** Ends the stream early, and frees what it holds. */
  destroy(): void {
    this.#state = "ended";
    this.#unread = [];
    void this.#batches.return?.();
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Item> {
    // Nothing is awaited before the first batch is asked for, so that it goes ahead of a call that reads this stream.
    for (const item of this.#unread.splice(0).reverse()) yield item;
    for await (const batch of this.#batches) yield* batch;
  }

  /** @internal */
  protected override listening(event: EventName): void {
    if (event === "data" || event === "readable") queueMicrotask(() => this.#offer());
  }

  #offer(): void {
    if (this.#unread.length > 0) this.emit("readable");
    while (this.#unread.length > 0 && this.listenerCount("data") > 0) this.emit("data", this.#unread.pop());
    if (this.#unread.length === 0) this.#fetch();
  }

  #fetch(): void {
    if (this.#state !== "idle") return;
    this.#state = "fetching";
    this.#batches.next().then(
      ({ done, value }) => {
        if (done) return this.#end("end");
        if (this.#state === "ended") return;
        this.#state = "idle";
        this.#unread = value.reverse();
        this.#offer();
      },
      (error: unknown) => this.#end("error", error),
    );
  }

  #end(event: "end" | "error", ...args: unknown[]): void {
    if (this.#state === "ended") return;
    this.#state = "ended";
    this.emit(event, ...args);
  }
}

/** The least that an RDF/JS stream must have to be read. */
export interface StreamLike<Item> {
  read(): Item | null;
  on(event: string, listener: Listener): unknown;
}

/** Reads a stream that is not iterable itself. */
export async function* readStream<Item>(stream: StreamLike<Item>): AsyncIterator<Item> {
  let wake = () => {};
  let outcome: { error?: unknown } | undefined;
  const settle = (result: { error?: unknown }) => {
    outcome ??= result;
    wake();
  };
  stream.on("readable", () => wake());
  stream.on("end", () => settle({}));
  stream.on("error", (error) => settle({ error }));
  for (;;) {
    const woken = new Promise<void>((resolve) => {
      wake = resolve;
    });
    for (let item = stream.read(); item !== null; item = stream.read()) yield item;
    if (outcome && "error" in outcome) throw outcome.error;
    if (outcome) return;
    await woken;
  }
}
