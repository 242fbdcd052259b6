import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { seriousFindings } from "./axe.js";
import { ROOT } from "./site.js";
import { serveWorkbench, TABS } from "./workbench.js";

const open = serveWorkbench();

const includes = (rows, pattern) =>
  assert.ok(
    rows.some((row) => pattern.test(row)),
    `${pattern} is not among\n${rows.join("\n")}`,
  );

test("the timeline leads to a proof, and that to the line of an assertion", async (t) => {
  const user = await open(t);
  const bars = await user.bars();
  includes(bars, /lived in German Empire.*1876–1880.*biography.*inferred/);
  includes(bars, /Collège de France.*certain/);

  await user.select("terminology", "of his day");
  assert.deepEqual((await user.bars()).filter((bar) => /Philologist|Linguist/.test(bar)).length, 1);
  await user.field("Year").fill("1878");
  await user.sees(/1878: 6 of \d+ facts/);

  await user.toggle("register");
  includes(await user.rows("No longer follows"), /Saussure taught Meillet 1885–1889/);
  includes(await user.bars(), /is a Professor, 1891–1913.*no longer follows/);

  await user.press(/lived in German Empire/);
  await user.sees("It rests on 7 assertions");
  await user.press("saussure.trig:24");
  assert.match(await user.page.evaluate(() => String(getSelection())), /^:empire \{ :Leipzig/);
});

test("conflicts and disagreements have their lists and their proofs", async (t) => {
  const user = await open(t);
  await user.select("Open an example", "Two sources that disagree");
  await user.tab("Why");
  const [conflicts, disagreements] = [await user.rows("Conflicts"), await user.rows("Disagreements")];
  assert.deepEqual([conflicts.length, disagreements.length], [1, 2]);
  includes(conflicts, /Aleid is a Exile.*1635–1636 chronicle/);
  includes(disagreements, /Bruges owl:sameAs Ghent/);
  await user.press(/Apprentice/, user.list("Disagreements"));
  assert.match(await user.list("Proof").innerText(), /is a conflict, 1618–1621.*by chronicle.*by guild book/s);
  await user.fill({ "Why is it that…": ":Aleid a :Queen" });
  await user.press("Explain");
  await user.sees("That does not follow");
});

test("results follow the data, and a bad edit keeps the last good ones and the text", async (t) => {
  const user = await open(t);
  await user.select("Open an example", "Babylon");
  includes(await user.bars(), /ruled by Hammurabi.*1792–1750 BCE/);
  await user.tab("Data");
  await user.write("babylon.trig", "\n:Cyrus :ruled :Babylon .", { append: true });
  await user.fill({ "Search facts": "cyrus" });
  await user.settle();
  const follows = ["Babylon ruled by Cyrus inferred", "Cyrus is a Ruler inferred"];
  assert.deepEqual((await user.rows("Facts")).sort(), follows);

  await user.editor("babylon.trig").focus();
  await user.page.keyboard.type("\n:Darius :ru");
  await user.sees(/babylon\.trig:\d+:\d+: expected .* You see the last good result/);
  assert.equal(await user.page.locator(".cm-lint-marker-error").count(), 1);
  assert.deepEqual((await user.rows("Facts")).sort(), follows);
  await user.page.keyboard.press("Control+Space");
  await user.page.getByRole("option", { name: /^:ruledBy/ }).waitFor();

  await user.reload();
  await user.press("Show");
  await user.sees(":Darius :ru");
  const original = await readFile(join(ROOT, "demo/site/workbench/examples/babylon.trig"), "utf8");
  const { files } = JSON.parse((await user.save("The whole project")).text);
  assert.equal(files[0].content, `${original}\n:Cyrus :ruled :Babylon .\n:Darius :ru`);
});

test("marriedTo is built with forms alone, and survives undoing, saving and reloading", async (t) => {
  const user = await open(t);
  await user.select("Open an example", "An empty project");
  await user.tab("Classes");
  await user.fill({ "Class name": "Person" });
  await user.press("Add class");
  await user.fill({ "Component 1": "xsd:gYear", "Component 2": "xsd:gYear" });
  await user.press("Add type");
  const classes = await user.rows("Classes");
  assert.deepEqual(
    [classes[0], ...classes.slice(-2)],
    ["Thing+", "xsd:AnyType × xsd:AnyType", "xsd:gYear × xsd:gYear"],
  );

  await user.tab("Properties");
  await user.press("Add to extra");
  await user.press("Add to extra");
  await user.fill({ "Property name": "marriedTo", "Domain 1": "Person", "Range 1": "Person" });
  await user.fill({ "Extra 1": "xsd:gYear", "Extra 2": "xsd:gYear" });
  await user.toggle("symmetric");
  await user.press("Add property");
  await user.sees("Person → Person, with the valid time xsd:gYear × xsd:gYear");

  await user.tab("Instances");
  await user.press("Person", user.list("Classes"));
  for (const name of ["Liz", "Peter"]) {
    await user.fill({ "Instance name": name });
    await user.press("Add instance");
  }
  await user.fill({ Person: "Liz", From: "1999", Until: "1997" });
  await user.press("Add fact");
  await user.sees("starts in 1999, after it ends in 1997");
  await user.fill({ From: "1997", Until: "1999" });
  await user.press("Add fact");

  const lizsPage = async () => {
    await user.tab("Instances");
    await user.press("Liz", user.list("Instances"));
    return user.rows("Its facts");
  };
  const married = ["Liz is a Person", "Liz marriedTo Peter 1997–1999 inferred"];
  assert.deepEqual(await lizsPage(), married);
  await user.press("Undo");
  assert.deepEqual(await lizsPage(), married.slice(0, 1));
  await user.press("Redo");
  await user.reload();
  assert.deepEqual(await lizsPage(), married);

  const files = [];
  for (const format of ["Tuples", "TriG", "Turtle", "JSON-LD", "CSV", "The whole project"])
    files.push(await user.save(format));
  assert.match(files[0].text, /^:Peter :marriedTo :Liz "1997"\^\^xsd:gYear "1999"\^\^xsd:gYear/m);
  for (const file of files) {
    await user.select("Open an example", "An empty project");
    await user.open(file);
    assert.deepEqual(await lizsPage(), married, file.name);
  }
});

test("a signature gives a form with a context, and refuses what it does not allow", async (t) => {
  const user = await open(t);
  await user.select("Open an example", "Marriages and degrees");
  await user.tab("Instances");
  await user.press("lisa", user.list("Instances"));
  await user.select("Relation", "obtains");
  await user.fill({ Degree: "ba", School: "New College", "xsd:gYear": "1990", Source: "yearbook" });
  await user.press("Add fact");
  includes(await user.rows("Its facts"), /^lisa obtains ba, New_College \(1990\) yearbook$/);
  includes(await user.rows("Its facts"), /^lisa alumnusOf New_College from 1990 yearbook inferred$/);
  await user.press(/^Remove peter marriedTo lisa/);
  await user.reload();
  await user.tab("Instances");
  await user.press("lisa", user.list("Instances"));
  assert.deepEqual((await user.rows("Its facts")).filter((row) => /marriedTo|obtains/.test(row)).length, 1);

  await user.tab("Properties");
  await user.press("obtains", user.list("Properties"));
  await user.toggle("symmetric");
  await user.press("Apply");
  await user.sees("its domain and range differ in length");
});

test("queries and rules run as they are typed, with their arity checked", async (t) => {
  const user = await open(t);
  await user.select("Open an example", "Marriages and degrees");
  await user.tab("Query");
  assert.equal((await user.rows("Results"))[0], "liz peter 1997 1999");
  await user.write("Query in SPARQL", "SELECT * { ?who :obtains ?what }");
  await user.sees("SPARQL sees only triples");
  await user.press("HFC");
  await user.sees("?partners");
  assert.deepEqual(await user.rows("Results"), ["2"]);
  await user.write("Query in HFC", "SELECT ?d WHERE :peter :obtains ?d");
  await user.sees(/too few arguments.*:Degree × :School/);
  assert.deepEqual(await user.rows("Results"), ["2"]);
  await user.write("Query in HFC", " ?s ?y FILTER Inters", { append: true });
  await user.page.keyboard.press("Control+Space");
  await user.page.getByRole("option", { name: /^IntersectionNotEmpty/ }).waitFor();

  await user.tab("Rules");
  await user.write("Rules in SPARQL", "CONSTRUCT { ?x a :Spouse } WHERE { ?x :marriedTo :ines }");
  includes(await user.rows("Added by the rules"), /^liz is a Spouse from 2004/);
  await user.press("HFC");
  await user.write("Rules in HFC", "?x :hasAge ?n\n->\n?x a :Aged");
  await user.sees(/rules\.rdl:1:\d+: too few arguments/);
  includes(await user.rows("Added by the rules"), /^peter alumnusOf stanford from 1985/);
});

test("encodings stand side by side, with what they keep", async (t) => {
  const user = await open(t);
  await user.tab("Encodings");
  await user.select("and as", "singleton");
  assert.match(await user.list("First encoding").innerText(), /[1-9]\d* kept/);
  assert.match(await user.list("Second encoding").innerText(), /[1-9]\d* leaked/);
  assert.match(await user.list("Preservation table").innerText(), /rdfp4\t-\t-\tNC!\tP\t/);
  await user.press("Compare all");
  await user.page.getByRole("img", { name: /reification: 0 kept/ }).waitFor();
});

test("text from data stays text", async (t) => {
  const user = await open(t);
  const markup = "<img src=x onerror=alert(1)>";
  const text = `<javascript:alert(1)> <http://www.w3.org/2000/01/rdf-schema#label> "${markup}" ; a <javascript:C> ; <javascript:p> "${markup}" .`;
  await user.page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "<b>x.ttl"));
    document.querySelector("main").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, text);
  await user.sees("3 asserted");
  for (const name of TABS.slice(0, 6)) {
    await user.tab(name);
    if (name === "Timeline" || name === "Instances") await user.sees(markup);
    assert.equal(await user.page.locator("main :is(img[src], a, b), h1 b").count(), 0, name);
  }
});

test("long work shows progress and can be cancelled", async (t) => {
  const user = await open(t);
  await user.tab("Query");
  await user
    .editor("Query in SPARQL")
    .fill("SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p }");
  await user.sees(/Querying… .* steps/);
  await user.press("Cancel");
  await user.sees("Querying was cancelled.");
  await user.write("Query in SPARQL", "ASK { :Bally a :Scholar }");
  await user.page.getByRole("heading", { name: "Yes" }).waitFor();
});

test("a link carries a small project, and a damaged one is refused", async (t) => {
  const sender = await open(t, { permissions: ["clipboard-read", "clipboard-write"] });
  await sender.open({ name: "mine.ttl", text: "<urn:x:Ada> <urn:x:knows> <urn:x:Zoë> ." });
  await sender.press("Share");
  await sender.sees("on the clipboard");
  const { hash } = new URL(await sender.page.evaluate(() => navigator.clipboard.readText()));
  const receiver = await open(t, { path: `/index.html${hash}` });
  includes(await receiver.bars(), /urn:x:Zoë/);
  await receiver.reload();
  includes(await receiver.bars(), /urn:x:Zoë/);
  await (await open(t, { path: `/index.html${hash.slice(0, -20)}` })).sees("it is cut short or damaged");
});

test("a project of the first version opens whole", async (t) => {
  const user = await open(t);
  await user.open(new URL("fixtures/version-1.situ.json", import.meta.url).pathname);
  await user.tab("Instances");
  await user.press("ada", user.list("Instances"));
  assert.deepEqual((await user.rows("Its facts")).sort(), [
    "ada is a Writer 3 April 1666 inferred",
    "ada knows cy",
    "ada met bo 3 April 1666 inferred",
    "ada wroteTo bo 3 April 1666",
  ]);
});

test("an edit still removes the rest when one of its statements has left its file", async (t) => {
  const user = await open(t);
  const saved = JSON.parse(await readFile(new URL("fixtures/version-1.situ.json", import.meta.url), "utf8"));
  const content = "<urn:g> { <urn:a> <urn:p> <urn:b> } <urn:a> <urn:p> <urn:c>, <urn:d> .";
  const remove = "<urn:h> {\n<urn:p> <urn:a> <urn:b> .\n}\n<urn:p> <urn:a> <urn:c> .\n";
  const project = { ...saved, files: [{ name: "a.trig", content }], edits: [{ label: "Change", remove, add: "" }] };
  await user.open({ name: "p.situ.json", text: JSON.stringify(project) });
  assert.match(await user.page.locator("footer").innerText(), /^2 asserted/);
});

test("an edit follows its blank node when the labels shift, and says when it has lost it", async (t) => {
  const user = await open(t);
  const owns = (name) => `<urn:a> <urn:owns> [ <urn:name> "${name}" ] .\n`;
  const owned = async () => {
    await user.tab("Query");
    await user.write("Query in SPARQL", "SELECT ?n { ?a <urn:owns>/<urn:name> ?n } ORDER BY ?n");
    return user.rows("Results");
  };
  const retype = async (...names) => {
    await user.tab("Data");
    await user.write("a.ttl", names.map(owns).join(""));
  };
  await user.open({ name: "a.ttl", text: `${owns("cat")}${owns("dog")}` });
  await user.tab("Instances");
  await user.press("urn:a", user.list("Instances"));
  await user.press(/^Remove .*_:b1$/);
  assert.deepEqual(await owned(), ["dog"]);
  // Saved projects hold such marks, so every release must make the same.
  assert.deepEqual(JSON.parse((await user.save("The whole project")).text).edits[0].nodes, { "_:b1": "186q1 186q1 0" });
  await retype("ant", "cat", "dog");
  await user.reload();
  assert.deepEqual(await owned(), ["ant", "dog"]);
  await retype("ant", "dog");
  await user.sees("is left out");
  assert.deepEqual(await owned(), ["ant", "dog"]);
});

test("to undo the opening of a file keeps what has been typed elsewhere since", async (t) => {
  const user = await open(t);
  await user.open({ name: "a.ttl", text: "<urn:a> <urn:p> 1 ." });
  await user.open({ name: "b.ttl", text: "<urn:b> <urn:p> 1 ." });
  await user.select("File", "a.ttl");
  await user.write("a.ttl", "<urn:a> <urn:p> 2 .");
  await user.tab("Query");
  await user.write("Query in SPARQL", "ASK {}");
  await user.press("Undo");
  const { files, queries } = JSON.parse((await user.save("The whole project")).text);
  assert.deepEqual([files, queries.sparql], [[{ name: "a.ttl", content: "<urn:a> <urn:p> 2 ." }], "ASK {}"]);
});

test("the keyboard alone reaches a proof", async (t) => {
  const user = await open(t);
  const { keyboard } = user.page;
  const focused = () => user.page.evaluate(() => document.activeElement.textContent);
  const tabTo = async (pattern) => {
    for (let presses = 0; !pattern.test(await focused()); presses++) {
      assert.ok(presses < 20, `Tab does not reach ${pattern}`);
      await keyboard.press("Tab");
    }
  };
  await tabTo(/^Timeline$/);
  await keyboard.press("ArrowRight");
  await user.settle();
  await tabTo(/^\w.{0,80}inferred$/);
  const first = await focused();
  await keyboard.press("End");
  await user.settle();
  assert.notEqual(await focused(), first);
  await keyboard.press("Enter");
  await user.settle();
  assert.match(await focused(), /^It rests on/);
});

for (const [look, options] of Object.entries({
  "light and wide": { colorScheme: "light" },
  "dark at phone width": { colorScheme: "dark", viewport: { width: 380, height: 740 } },
})) {
  test(`every tab is accessible and fits, ${look}`, async (t) => {
    const user = await open(t, options);
    await user.press(/taught at École/);
    for (const name of TABS) {
      await user.tab(name);
      assert.deepEqual(await seriousFindings(user.page), [], name);
      assert.ok(await user.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), name);
    }
  });
}
