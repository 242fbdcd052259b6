import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { Miniflare } from "miniflare";
import { ROOT } from "./site.js";

const WRANGLER = join(ROOT, "tests/hosts/node_modules/.bin/wrangler");

/** Bundles the demo's Worker as a deployment would, or another script with its configuration, and runs it in workerd. */
export async function startWorker(script = "demo/worker/index.js") {
  const folder = mkdtempSync(join(tmpdir(), "situ-worker-"));
  const env = { ...process.env, WRANGLER_SEND_METRICS: "false", WRANGLER_HIDE_BANNER: "true", XDG_CONFIG_HOME: folder };
  const args = ["deploy", script, "--config", "demo/worker/wrangler.jsonc", "--dry-run", "--outdir", folder];
  await promisify(execFile)(WRANGLER, args, { cwd: ROOT, env });
  const fetched = [];
  const miniflare = new Miniflare({
    modules: true,
    modulesRoot: folder,
    scriptPath: join(folder, script.replace(/.*\//, "")),
    modulesRules: [
      { type: "CompiledWasm", include: ["**/*.wasm"] },
      { type: "Text", include: ["**/*.trig"] },
    ],
    compatibilityDate: "2026-04-01",
    host: "127.0.0.1",
    cf: false,
    handleRuntimeStdio: (stdout, stderr) => [stdout.resume(), stderr.resume()],
    outboundService: (request) => {
      fetched.push(request.url);
      return new Response(null, { status: 403 });
    },
  });
  const { origin } = await miniflare.ready;
  return {
    url: origin,
    fetched,
    fetch: (path, init) => fetch(origin + path, init),
    async stop() {
      await miniflare.dispose();
      rmSync(folder, { recursive: true });
    },
  };
}
