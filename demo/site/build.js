// Builds the site into dist: the two pages, and beside them the package as any other site would serve it.

import { cp, rm } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

await rm(here("dist"), { recursive: true, force: true });
await build({
  entryPoints: { workbench: here("workbench/main.tsx"), notebook: here("notebook/main.ts") },
  outdir: here("dist"),
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  minify: true,
  legalComments: "linked",
  loader: { ".trig": "text", ".tuples": "text", ".html": "text" },
  logLevel: "warning",
  plugins: [
    {
      name: "situ-beside",
      setup: (bundler) =>
        bundler.onResolve({ filter: /^situ(\/timeline)?$/ }, ({ path }) => ({
          path: path === "situ" ? "./situ/index.js" : `./${path}.js`,
          external: true,
        })),
    },
  ],
});
await cp(here("workbench/index.html"), here("dist/index.html"));
await cp(here("notebook/index.html"), here("dist/notebook.html"));
await cp(here("icon.svg"), here("dist/icon.svg"));
await cp(here("../../dist"), here("dist/situ"), { recursive: true, filter: (path) => !path.endsWith(".d.ts") });
