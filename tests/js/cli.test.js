import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { CLI, folderWith, jsonLines, success } from "./command.js";
import { chain, collect, EX, GENEVA, LONG_WORK, PREFIXES, reasonerWith, TRIPLE, textOf } from "./support.js";

const SAUSSURE = fileURLToPath(new URL("../../demo/saussure.trig", import.meta.url));

const CONFLICT = `${PREFIXES} :Canton owl:disjointWith :Department . :g1 situ:end "1812" . :g2 situ:start "1810" .
  :g1 { :Geneva a :Department } :g2 { :Geneva a :Canton }`;

test("the example says who was a professor, when, and according to whom", (t) => {
  assert.deepEqual(
    folderWith(t).situ(["facts", SAUSSURE, "--predicate", "a", "--object", ":Professor"]),
    success(
      "subject    predicate  object      when       according to  how",
      ":Bally     a          :Professor  1913–1939  :register     inferred",
      ":Saussure  a          :Professor  1887–1891  :memoir       inferred",
      ":Saussure  a          :Professor  1891–1913  :register     inferred",
    ),
  );
});

test("a table has a column for each dimension in use, and counts width as a terminal does", (t) => {
  const trig = `${PREFIXES} :place rdfs:subPropertyOf owlc:validityContextExtent . :g :place :Geneva .
    :g { :a :name "日内瓦", "Gene\u0300ve" }`;
  assert.deepEqual(
    folderWith(t).situ("facts - --subject :a --at :place=:Geneva", trig),
    success(
      "subject  predicate  object    :place   how",
      ':a       :name      "Gene\u0300ve"  :Geneva  asserted',
      ':a       :name      "日内瓦"  :Geneva  asserted',
    ),
  );
});

test("facts --json prints one object a line, with terms in N-Triples syntax", (t) => {
  const { situ } = folderWith(t, { "g.trig": GENEVA });
  const geneva = { subject: `<${EX}Geneva>`, predicate: `<${EX}partOf>` };
  assert.deepEqual(jsonLines(situ(`facts g.trig --json --subject ${EX}Geneva`)), [
    {
      ...geneva,
      object: `<${EX}France>`,
      context: { start: "1798", end: "1813" },
      inferred: false,
      graph: `<${EX}g1>`,
    },
    {
      ...geneva,
      object: `<${EX}Empire>`,
      context: { start: "1804", end: "1813", source: `<${EX}atlas>` },
      inferred: true,
    },
  ]);
});

test("facts filters by coordinates", (t) => {
  const { situ } = folderWith(t, { "g.trig": GENEVA });
  const count = (flags) => jsonLines(situ(`facts g.trig --json ${flags}`)).length;
  assert.equal(count("--predicate :partOf --at time=1810/1814"), 3);
  assert.equal(count("--predicate :partOf --at time=1810/1814 --throughout"), 1);
  assert.equal(count("--predicate :partOf --at time=1814 --at source=:gazette"), 0);
  assert.equal(count("--subject :g1 --predicate owl:sameAs --all"), 1);
  assert.deepEqual(situ("facts g.trig --subject :Paris"), { status: 0, stdout: "", stderr: "situ: no facts match\n" });
});

test("check exits with 1 on a conflict, and shows it", (t) => {
  const { situ } = folderWith(t, { "good.trig": GENEVA, "bad.trig": CONFLICT });
  assert.deepEqual(situ("check good.trig"), success("No conflicts."));

  const shown = situ("check bad.trig");
  assert.equal(shown.status, 1);
  assert.match(shown.stdout, /\(cax-dw\)\n {2}1810–1812:\n(.*\n)* {4}:Geneva +a +:Canton\n(.*\n)*1 conflict\.\n$/);

  const [{ rule, context, facts }] = jsonLines(situ("check bad.trig --json"));
  assert.deepEqual([rule, context], ["cax-dw", { start: "1810", end: "1812" }]);
  assert.ok(facts.some(({ object }) => object === `<${EX}Canton>`));

  assert.equal(situ("check bad.trig --profile none").status, 0);
  assert.equal(situ(["check", SAUSSURE, "--unique-names"]).status, 0);
  assert.equal(situ(["check", SAUSSURE, "--unique-names", "--merge-sources"]).status, 1);
});

test("a warning about axioms in a graph names --global, which mends it", (t) => {
  const { situ } = folderWith(t, {
    "schema.trig": `${PREFIXES} :schema { :Professor rdfs:subClassOf :Person }`,
    "data.trig": `${PREFIXES} :register { :Saussure a :Professor }`,
  });
  const apart = situ("facts schema.trig data.trig --subject :Saussure");
  assert.match(apart.stderr, /^situ: warning: .*--global/);
  assert.doesNotMatch(apart.stdout, /:Person/);

  const joined = situ("facts --global schema.trig data.trig --subject :Saussure");
  assert.equal(joined.stderr, "");
  assert.match(joined.stdout, /:Person/);
});

test("relative IRIs resolve against the file, or against --base", (t) => {
  const { cwd, situ } = folderWith(t, { "in.ttl": "<a> <p> <b> ." });
  assert.deepEqual(situ("reason in.ttl --to ntriples").stdout, TRIPLE.replaceAll(EX, pathToFileURL(`${cwd}/`).href));
  assert.deepEqual(situ(`reason in.ttl --to ntriples --base ${EX}`).stdout, TRIPLE);
});

test("reason writes what it is asked for, in the format that -o ends in", (t) => {
  const { situ, read } = folderWith(t, { "g.trig": GENEVA });
  assert.deepEqual(situ("reason g.trig --only inferred -o out.nq"), { status: 0, stdout: "", stderr: "" });
  assert.match(read("out.nq"), /Geneva> <\S+partOf> <\S+Empire> <\S+> \./);
  assert.doesNotMatch(read("out.nq"), /France/);

  situ("reason g.trig --to trig -o out.nq");
  assert.equal(read("out.nq"), situ("reason g.trig").stdout);
});

test("reason --only asserted does no reasoning, and so passes no limit of it", (t) => {
  const { status, stdout, stderr } = folderWith(t).situ(
    "reason - --only asserted --to ntriples --limit facts=1000",
    LONG_WORK,
  );
  assert.deepEqual([status, stderr, stdout.match(/\n/g)?.length], [0, "", 401]);
});

test("-o keeps an existing file when the run fails, and its mode and links when it succeeds", (t) => {
  const { cwd, situ, read } = folderWith(t, { "g.trig": GENEVA, "a.nt": TRIPLE, "bad.ttl": "oops", "out.nt": "old" });
  for (const input of ["bad.ttl", "g.trig"]) assert.equal(situ(`reason ${input} -o out.nt`).status, 2);
  assert.equal(read("out.nt"), "old");
  assert.deepEqual(fs.readdirSync(cwd).sort(), ["a.nt", "bad.ttl", "g.trig", "out.nt"]);

  fs.chmodSync(join(cwd, "out.nt"), 0o600);
  fs.symlinkSync("out.nt", join(cwd, "link.nt"));
  assert.equal(situ("reason a.nt -o link.nt").status, 0);
  assert.equal(read("out.nt"), TRIPLE);
  assert.equal(fs.statSync(join(cwd, "out.nt")).mode & 0o777, 0o600);
});

test("a syntax error shows file, line, column and the text", (t) => {
  const { situ } = folderWith(t, { "in.ttl": `${PREFIXES}:a :p :b oops .` });
  const { status, stdout, stderr } = situ("facts in.ttl");
  assert.deepEqual([status, stdout], [2, ""]);
  assert.match(stderr, /^situ: in\.ttl:2:10: .*expected.*\n {4}.*oops.*\n$/);
});

test("a wrong invocation exits with 2 and one line that says why", (t) => {
  const { situ } = folderWith(t, { "g.trig": GENEVA, "long.ttl": LONG_WORK });
  for (const [args, message] of [
    [[], /no command is given/],
    ["infer g.trig", /no command "infer"/],
    ["facts", /no file is given/],
    ["facts - -", /only once/],
    ["facts gone.ttl", /gone\.ttl: .*no such file/],
    ["facts .", /directory/],
    ["facts g.trig --unique-names", /facts has no option --unique-names/],
    ["facts g.trig --subject", /--subject needs a value/],
    ["facts g.trig --json=no", /--json takes no value/],
    ["facts g.trig --subject :a --subject :b", /given twice/],
    ["facts g.trig --at 1810", /NAME=VALUE/],
    ["facts g.trig --at year=1810", /a dimension is/],
    ["facts g.trig --at time=soon", /soon/],
    ["facts g.trig --format docx", /docx/],
    ["facts g.trig --limit seconds=1", /no limit "seconds"/],
    ["facts g.trig --limit facts=0", /positive integer/],
    ["facts long.ttl --limit facts=1000", /--limit facts=N/],
    ["reason g.trig -o missing/out.trig", /cannot write missing\/out\.trig: no such file/],
    ["reason g.trig -o out.rdf", /rdfxml|RDF\/XML/],
    ["encode g.trig", /needs --as.*ndfluents.*rdf12/],
    ["encode g.trig --as", /--as needs a value.*ndfluents.*rdf12/],
    ["encode g.trig --as nary --as owlc", /given twice/],
    ["encode g.trig --as ndfluents --module all", /"all".*transitive-part-of/],
    ["decode g.trig", /needs --from.*ndfluents.*rdf12/],
    ["decode g.trig --from nary --decode owlc", /give one/],
    ["facts gone.ttl --decode fluents", /no encoding "fluents".*ndfluents.*rdf12/],
    ["reason g.trig -o g.nq.gz", /pipe through gzip/],
    ["preservation g.trig", /takes no file/],
  ]) {
    const { status, stdout, stderr } = situ(args);
    assert.deepEqual([status, stdout], [2, ""], String(args));
    assert.match(stderr, message);
    assert.match(stderr, /^situ: .*\n$/);
  }
});

test("control characters in the data never reach the terminal raw", (t) => {
  const controls = ["\x1b", "\x07", "\x7f", "\x9b", "\u202e"];
  const text = `${controls.join("")}[2J`;
  const { situ } = folderWith(t, {
    "in.ttl": `${PREFIXES} :p a owl:FunctionalProperty . :a :p "${text}", "other" .`,
    "bad.ttl": `${PREFIXES} :a :p :b "${text}" .`,
  });
  for (const args of ["facts in.ttl", "facts in.ttl --json", "check in.ttl", "reason in.ttl", "facts bad.ttl"]) {
    const { stdout, stderr } = situ(args);
    assert.match(stdout + stderr, /\[2J/, args);
    assert.ok(!controls.some((control) => (stdout + stderr).includes(control)), args);
  }
});

test("a table keeps its line ends, wherever a piece of it ends", async (t) => {
  const text = chain(6000);
  const pieces = await collect((await reasonerWith(t, text)).export({ format: "csv" }));
  assert.ok(pieces.some((piece) => piece.endsWith("\r")));
  assert.equal(folderWith(t).situ("reason - --to csv", text).stdout, pieces.join(""));
});

test("a reader that leaves early is no error", async (t) => {
  const { cwd } = folderWith(t, { "in.ttl": chain(20_000) });
  const child = spawn(process.execPath, [CLI, "facts", "in.ttl", "--json"], { cwd });
  child.stdout.once("data", () => child.stdout.destroy());
  assert.deepEqual(await Promise.all([once(child, "close"), textOf(child.stderr)]), [[0, null], ""]);
});

test("--help and --version", (t) => {
  const { situ } = folderWith(t);
  assert.match(situ("facts --help").stdout, /^Usage: situ/);
  assert.match(situ("--version").stdout, /^situ \d+\.\d+\.\d+\n$/);
});
