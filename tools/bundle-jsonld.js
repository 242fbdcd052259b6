// Bundles jsonld.js as one ES module, which every host can import, with the licences of all that went into it.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const { metafile } = await build({
  stdin: { contents: 'export { default } from "jsonld";', resolveDir: "." },
  outfile: "dist/jsonld/processor.js",
  bundle: true,
  format: "esm",
  platform: "browser",
  minify: true,
  metafile: true,
  banner: { js: "/*! jsonld.js and what it needs; see LICENSES.txt */" },
  // Its loader would bring in an HTTP client, and contexts come only from the caller.
  plugins: [
    {
      name: "no-loader",
      setup: (bundler) =>
        bundler.onLoad({ filter: /jsonld.lib.platform-browser\.js$/ }, () => ({
          contents: "exports.setupDocumentLoaders = exports.setupGlobals = () => {};",
        })),
    },
  ],
});

const folders = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
);
const licences = [...folders].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
});
writeFileSync("dist/jsonld/LICENSES.txt", licences.join("\n\n"));
