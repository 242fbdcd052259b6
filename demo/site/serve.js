// Serves the built site on this machine alone. PORT picks the port.

import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const servedir = fileURLToPath(new URL("dist", import.meta.url));
const server = await context({});
const { port } = await server.serve({ servedir, host: "127.0.0.1", port: Number(process.env.PORT) || undefined });
console.log(`The workbench is at http://127.0.0.1:${port}/ and the notebook at http://127.0.0.1:${port}/notebook.html`);
