// Runs the endpoint's fetch handler on Node's HTTP server.

import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressInfo, isIP } from "node:net";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream as WebStream } from "node:stream/web";
import { messageOf } from "../error.js";
import { Problem, problemResponse } from "../http/problem.js";
import { createHandler, type Handler, type HandlerOptions } from "../worker.js";
import type { Invocation } from "./arguments.js";
import { loadOptions, readDataFile, readText } from "./files.js";
import { note, reportWarning } from "./terminal.js";

const LOOPBACK = "127.0.0.1";
const DEFAULT_PORT = "8787";

export async function serve({ files, flags, limits }: Invocation): Promise<void> {
  const options = await loadOptions(flags);
  const data = await Promise.all(files.map((file) => readDataFile(file, options)));
  const handler = createHandler({
    data: data.map((file) => ({ ...file, onWarning: reportWarning })),
    rules: await Promise.all((flags.rules ?? []).map((path) => readText(path, flags.base))),
    profile: flags.profile as HandlerOptions["profile"],
    mergeSources: flags["merge-sources"],
    dates: flags.dates as HandlerOptions["dates"],
    exclusiveEnd: flags["exclusive-end"],
    limits: Object.fromEntries(Object.entries(limits).map(([name, limit]) => [name, Number(limit)])),
    cors: flags.cors,
  });
  await handler.ready();

  const { host = LOOPBACK, port = DEFAULT_PORT } = flags;
  const server = createServer((incoming, outgoing) => {
    // The client has left, or the answer has failed after its status was sent. Either way it must not look whole.
    relay(handler, incoming, outgoing, flags.host === undefined).catch(() => outgoing.destroy());
  });
  await once(server.listen(Number(port), host), "listening").catch((cause: unknown) => {
    throw new Error(`cannot serve on ${host}, port ${port}: ${messageOf(cause)}; --port chooses another`, { cause });
  });
  const bound = server.address() as AddressInfo;
  note(`serving on http://${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`);
}

async function relay(handler: Handler, incoming: IncomingMessage, outgoing: ServerResponse, localOnly: boolean) {
  const left = new AbortController();
  outgoing.on("close", () => left.abort());
  let response: Response;
  try {
    response = await handler(toRequest(incoming, left.signal, localOnly));
  } catch (error) {
    response = problemResponse(error instanceof Problem ? error : new Problem(400, "input", messageOf(error)));
  }
  // The rest of a refused body is dropped as it comes. Closing at once could lose the answer.
  incoming.resume();
  outgoing.writeHead(response.status, [...response.headers].flat());
  await pipeline(response.body ? Readable.fromWeb(response.body as WebStream) : [], outgoing);
}

function toRequest(incoming: IncomingMessage, signal: AbortSignal, localOnly: boolean): Request {
  const { method = "GET", url = "/", headers, headersDistinct } = incoming;
  const address = new URL(url.startsWith("/") ? `http://${headers.host ?? LOOPBACK}${url}` : url);
  // Otherwise a page of any site could read the dataset, by pointing its own name at this machine.
  if (localOnly && !/(^|\.)localhost$/.test(address.hostname) && !isIP(address.hostname.replace(/[[\]]/g, ""))) {
    throw new Problem(400, "input", `this server answers to localhost, not to ${address.hostname}; see --host`);
  }
  const fields = Object.entries(headersDistinct).map(([name, values = []]): [string, string] => [
    name,
    values.join(", "),
  ]);
  const body = method === "GET" || method === "HEAD" ? null : bodyOf(incoming);
  return new Request(address, { method, headers: fields, body, signal, duplex: "half" } as RequestInit);
}

/** Reads only when asked to, so that what the handler refuses is never held. */
function bodyOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  const pull = async (stream: ReadableStreamDefaultController<Uint8Array>) => {
    const chunks = incoming.iterator({ destroyOnReturn: false });
    const { done, value } = await chunks.next();
    await chunks.return?.();
    if (done) stream.close();
    else stream.enqueue(value);
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}
