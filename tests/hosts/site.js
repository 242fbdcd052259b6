import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

const TYPES = { ".js": "text/javascript", ".wasm": "application/wasm", ".html": "text/html", ".css": "text/css" };
const BLANK_PAGE = '<!doctype html><title>blank</title><link rel="icon" href="data:,">';

/** Serves a folder on loopback. Like many a real server, it answers an unknown path with a page. */
export async function serveFolder(folder, headers = {}) {
  const server = createServer(async (request, response) => {
    const path = join(folder, new URL(request.url, "http://localhost").pathname);
    const content = await readFile(path).catch(() => undefined);
    const type = content ? (TYPES[extname(path)] ?? "text/plain") : "text/html";
    response.writeHead(200, { "content-type": type, ...headers }).end(content ?? BLANK_PAGE);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}
