import { PREFIXES as COMMON, collect, EX, textOf } from "../support.js";

const PREFIXES = `${COMMON}@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix nary: <https://w3id.org/situ/nary#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n`;

export const MODEST = {
  memoryBytes: 128 << 20,
  steps: 300_000,
  facts: 30_000,
  termBytes: 1 << 20,
  inputBytes: 16 << 20,
};

/** Which of the two comes first depends on the tuning of the evaluator. */
const WORK = ["steps", "facts"];

const many = (n, line, between = "\n") => Array.from({ length: n }, (_, i) => line(i)).join(between);
const nest = (n, open, middle, close) => open.repeat(n) + middle + close.repeat(n);

const use = async (reasoner) => {
  await reasoner.reason();
  await textOf(reasoner.export());
};
const loading = (text, format) => async (reasoner) => {
  await reasoner.load(text(), { format });
  await use(reasoner);
};
const trig = (text) => loading(() => PREFIXES + text(), "trig");
const tuples = (text) => loading(() => PREFIXES + text(), "tuples");
const xml = (body, entities = () => "") =>
  loading(
    () =>
      `<!DOCTYPE r:RDF [${entities()}]><r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="${EX}"><C>${body()}</C></r:RDF>`,
    "rdfxml",
  );
const jsonld = (value) => loading(() => `{"@context":{"@vocab":"${EX}"},"p":${value()}}`, "jsonld");

const DATA = `${PREFIXES}:a :p :a ; :n 2 ; :s "ab" . ${many(60, (i) => `:x${i} :q :x${i + 1} .`)}`;
const query = (text) => async (reasoner) => {
  await reasoner.load(DATA);
  await textOf(reasoner.query(text()).export());
};
const filter = (expression) => query(() => `ASK { FILTER(${expression()}) }`);
const rule = (text) => async (reasoner) => {
  await reasoner.load(DATA);
  await reasoner.addRules(text());
  await use(reasoner);
};
const doubling = (start, twice) =>
  query(() => `SELECT ?v60 { BIND(${start} AS ?v0) ${many(60, (i) => `BIND(${twice(`?v${i}`)} AS ?v${i + 1})`)} }`);

/** Each takes a depth. */
export const nested = {
  "blank nodes": (n) => trig(() => `:a :p ${nest(n, "[ :p ", "1", "]")} .`),
  collections: (n) => trig(() => `:a :p ${nest(n, "(", "1", ")")} .`),
  "triple terms": (n) => trig(() => `:a :p ${nest(n, "<<( :a :p ", "1", ")>>")} .`),
  "reified triples": (n) => trig(() => `${nest(n, "<< ", ":a", " :p 1 >>")} :p 1 .`),
  annotations: (n) => trig(() => `:a :p 1 ${nest(n, "{| :p 1 ", "", "|}")} .`),
  "triple terms in a tuple": (n) => tuples(() => `x p b c ${nest(n, "<<( :a :p ", "1", " )>>")}`),
  "XML elements": (n) => xml(() => nest(n, '<p r:parseType="Resource">', "", "</p>")),
  "an XML literal": (n) => xml(() => `<p r:parseType="Literal">${nest(n, "<b>", "", "</b>")}</p>`),
  "XML entities": (n) =>
    xml(
      () => `<p>&e${n};</p>`,
      () => `<!ENTITY e0 "x">${many(n, (i) => `<!ENTITY e${i + 1} "&e${i};">`)}`,
    ),
  "JSON-LD objects": (n) => jsonld(() => nest(n, '{"p":', "1", "}")),
  "JSON-LD lists": (n) => jsonld(() => `{"@list":${nest(n, "[", "1", "]")}}`),
  "SPARQL brackets": (n) => filter(() => nest(n, "(1+", "1", ")")),
  "SPARQL calls": (n) => filter(() => nest(n, "ABS(", "1", ")")),
  "SPARQL groups": (n) => query(() => `ASK ${nest(n, "{ ?a :p ?a ", "", "}")}`),
  "SPARQL options": (n) => query(() => `ASK { ${nest(n, "?a :p ?a OPTIONAL {", "", "}")} }`),
  "SPARQL negations": (n) => query(() => `ASK { ${nest(n, "?a :p ?a FILTER NOT EXISTS {", "", "}")} }`),
  "SPARQL subqueries": (n) => query(() => nest(n, "SELECT * {", "?a :p ?a", "}")),
  "SPARQL paths": (n) => query(() => `ASK { :a ${nest(n, "(^", ":p", "|:r)")} ?b }`),
  "SPARQL repeated paths": (n) => query(() => `ASK { :a ${nest(n, "(", ":p", ")*")} ?b }`),
  "SPARQL blank nodes": (n) => query(() => `ASK { :a :p ${nest(n, "[ :p ", "?b", "]")} }`),
  "paths in a rule": (n) => rule(() => `CONSTRUCT { ?a :r ?b } { ?a ${nest(n, "(^", ":p", ")+")} ?b }`),
  "groups of a regular expression": (n) => filter(() => `REGEX("a", "${nest(n, "(", "a", ")")}")`),
  "repeats of a regular expression": (n) => filter(() => `REGEX("a", "${nest(n, "(?:b|", "a", ")*c")}")`),
};

/** Each takes a length. They have no brackets, but a recursive program would go as deep as they are long. */
export const long = {
  "a sum": (n) => filter(() => many(n, () => "1", "+")),
  "a disjunction": (n) => filter(() => many(n, () => "false", "||")),
  "a sequence path": (n) => query(() => `ASK { :a ${many(n, () => ":p", "/")} ?b }`),
  "an alternative path": (n) => query(() => `ASK { :a ${many(n, () => ":p", "|")} ?b }`),
  "a union": (n) => query(() => `ASK { ${many(n, () => "{ ?a :p ?b }", "UNION")} }`),
  "a join": (n) => query(() => `ASK { ${many(n, (i) => `?v${i} :p ?v${i + 1} .`)} }`),
  "a row of options": (n) => query(() => `ASK { ${many(n, () => "OPTIONAL { ?a :p ?b }")} }`),
  "a row of bindings": (n) => query(() => `ASK { ${many(n, (i) => `BIND(1 AS ?v${i})`)} }`),
  "a regular expression": (n) => filter(() => `REGEX("a", "${"a?".repeat(n)}")`),
  "the body of a rule": (n) => rule(() => `CONSTRUCT { ?v0 :r 1 } { ${many(n, (i) => `?v${i} :p ?v${i + 1} .`)} }`),
  "the body of an HFC rule": (n) => rule(() => `${many(n, (i) => `?v${i} p ?v${i + 1}`)}\n->\n?v0 r 1`),
  "an HFC query": (n) => query(() => `SELECT ?v0 WHERE ${many(n, (i) => `?v${i} p ?v${i + 1}`, " & ")}`),
  "a property chain": (n) => trig(() => `:a :p :a . :r owl:propertyChainAxiom (${" :p".repeat(n)}) .`),
  "an intersection": (n) => trig(() => `:a a :C0 . :C owl:intersectionOf (${many(n, (i) => `:C${i}`)}) .`),
  "a typed XML literal": (n) => trig(() => `:a :p "${nest(n, "<b>", "", "</b>")}"^^rdf:XMLLiteral .`),
  "a proof": (n) => async (reasoner) => {
    await reasoner.load(`${PREFIXES}:a a :C0 . ${many(n, (i) => `:C${i} rdfs:subClassOf :C${i + 1} .`)}`);
    await reasoner.explain(`:a a :C${n}`);
  },
};

const laughs = (leaf) => () =>
  `<!ENTITY e0 "${leaf}">${many(30, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}`;
const wide = (name) => many(20, (i) => `${name}${i}`, " ");
const equalNames = () => `x p ${wide("b")}\n${many(20, (i) => many(5, (j) => `b${i} owl:sameAs c${i}x${j}`))}`;

/** Each is the work, and how it ends under the modest limits. */
export const explosive = {
  "a huge literal": [trig(() => `:a :p "${"x".repeat(2 << 20)}" .`), "termBytes"],
  "a huge IRI": [trig(() => `:a :p <e:${"x".repeat(2 << 20)}> .`), "termBytes"],
  "a huge number": [trig(() => `:a :p ${"7".repeat(500_000)}, 0.${"7".repeat(500_000)} .`), "result"],
  "a huge prefix, often used": [
    trig(() => `@prefix h: <e:${"x".repeat(500_000)}> . ${many(5000, (i) => `h:${i} :p 1 .`)}`),
    WORK,
  ],
  "entities that multiply": [xml(() => "<p>&e30;</p>", laughs("lol")), "termBytes"],
  "empty entities that multiply": [xml(() => "<p>&e30;</p>", laughs("")), "termBytes"],
  "cyclic lists": [
    trig(
      () => `_:l rdf:first :p ; rdf:rest _:m . _:m rdf:first :q, _:l ; rdf:rest _:l, _:m, rdf:nil . :a :p :a ; a :p, :q .
      :C owl:intersectionOf _:l ; owl:unionOf _:l ; owl:oneOf _:l ; owl:hasKey _:l ; owl:propertyChainAxiom _:l . [] a owl:AllDifferent ; owl:members _:l .`,
    ),
    "result",
  ],
  "a list that forks at every cell": [
    trig(
      () =>
        `:C owl:intersectionOf _:l0 . ${many(50, (i) => `_:l${i} rdf:first :A${i}, :B${i} ; rdf:rest _:l${i + 1} .`)} _:l50 rdf:first :A ; rdf:rest () .`,
    ),
    WORK,
  ],
  "a rule that counts": [rule(() => "CONSTRUCT { ?a :n ?m } { ?a :n ?n BIND(?n + 1 AS ?m) }"), WORK],
  "a rule that squares": [rule(() => "CONSTRUCT { ?a :n ?m } { ?a :n ?n BIND(?n * ?n AS ?m) }"), "result"],
  "a rule that doubles a string": [rule(() => "CONSTRUCT { ?a :s ?t } { ?a :s ?s BIND(CONCAT(?s, ?s) AS ?t) }"), WORK],
  "a rule with many unions": [
    rule(() => `CONSTRUCT { ?a :r 1 } { ${"{ ?a :p ?b } UNION { ?b :p ?a } ".repeat(40)} }`),
    "unsupported",
  ],
  "an HFC rule that counts": [rule(() => "?a n ?n\n->\n?a n ?m\n@action\n?m = Increment ?n"), WORK],
  "an HFC rule that squares": [rule(() => "?a n ?n\n->\n?a n ?m\n@action\n?m = Product ?n ?n"), "result"],
  "an HFC rule that doubles a string": [rule(() => "?a s ?s\n->\n?a s ?t\n@action\n?t = Concatenate ?s ?s"), WORK],
  "an HFC rule that counts in tuples": [
    rule(() => "?a n ?n\n->\n?a m ?n ?n\n\n?a m ?n ?k\n->\n?a m ?m ?k\n@action\n?m = Increment ?n"),
    WORK,
  ],
  "an HFC rule that multiplies": [rule(() => "?a q ?b\n?c q ?d\n?e q ?f\n?g q ?h\n->\n?a r ?c ?e ?g"), WORK],
  "a query that multiplies": [query(() => `SELECT (COUNT(*) AS ?n) { ${many(9, (i) => `?a${i} :q ?b${i} .`)} }`), WORK],
  "a query that sorts a product": [
    query(() => `SELECT * { ${many(9, (i) => `?a${i} :q ?b${i} .`)} } ORDER BY ?a1`),
    WORK,
  ],
  "a query that squares": [doubling("7", (v) => `${v} * ${v}`), "result"],
  "a query that doubles a string": [doubling('"ab"', (v) => `CONCAT(${v}, ${v})`), "termBytes"],
  "HFC aggregates that multiply": [
    query(() => `SELECT ?a WHERE ?a q ?b AGGREGATE ${many(9, (i) => `?r${i} = Identity ?a`, " & ")}`),
    WORK,
  ],
  "a regular expression that backtracks": [filter(() => `REGEX("${"a".repeat(5000)}!", "^(a+)+$")`), "result"],
  "a regular expression with large counts": [filter(() => `REGEX("${"a".repeat(100_000)}", "(a?){1000}b")`), WORK],
  "a regular expression of many classes": [filter(() => `REGEX("", "${"\\\\w".repeat(10_000)}")`), "unsupported"],
  "a replacement that searches to the end each time": [
    filter(() => `REPLACE("${"a".repeat(200_000)}", "a*b|a", "")`),
    WORK,
  ],
  "a set of very many dates": [trig(() => `:g situ:during "{0001-01-01..9999-12-31}" . :g { :a :p :b }`), "result"],
  "a tuple with many equal names": [tuples(equalNames), WORK],
  "listing a tuple with many equal names": [
    async (reasoner) => {
      await reasoner.load(PREFIXES + equalNames(), { format: "tuples" });
      await collect(reasoner.tuples());
    },
    WORK,
  ],
  "a tuple with many equal names in a graph": [tuples(() => `g {\n${equalNames()}\n}`), WORK],
  "a huge line": [tuples(() => `x p${" b".repeat(2_000_000)}`), "syntax"],
  "a long Cartesian type": [
    trig(() => `:p rdfs:range <https://w3id.org/situ/nary/product?of=e:a${"&of=e:a".repeat(100_000)}> .`),
    "signature",
  ],
  "many Cartesian types": [tuples(() => many(3000, (i) => `A${i} B${i} rdfs:subClassOf A${i + 1} B${i + 1}`)), WORK],
  "many types for one relation": [tuples(() => many(10_000, (i) => `p rdfs:range A${i} B\na${i} p b${i} c`)), WORK],
  "a cycle of graphs in graphs": [
    trig(() => ":g nary:inGraph :h, :g . :h nary:inGraph :g ; situ:during 1800 . :g { :a :p :b }"),
    "result",
  ],
  "a ladder of graphs in graphs": [
    trig(() => `${many(40, (i) => `:g${i} nary:inGraph :g${i + 1}, :g${i + 2} .`)} :g0 { :a :p :b }`),
    "result",
  ],
  "a chain of subproperties below a signature": [
    tuples(
      () =>
        `${many(20_000, (i) => `p${i} rdfs:subPropertyOf p${i + 1}`)}\np20000 rdfs:range A B\np0 rdfs:range A B\np20000 nary:extra xsd:int`,
    ),
    WORK,
  ],
  "many undecoded containers": [trig(() => many(5000, (i) => `:c${i} nary:value :c${i + 1} .`)), "result"],
  "many contexts": [contexts(12_000), WORK],
};

export function contexts(n) {
  return trig(
    () =>
      `:p rdfs:domain :C . ${many(n, (i) => `:g${i} situ:during "${1000 + (i % 900)}/${2000 + (i % 997)}" ; situ:source :s${i} . :g${i} { :a :p :b${i} }`)}`,
  );
}
