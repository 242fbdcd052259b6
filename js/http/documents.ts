// The routes that take a document and answer for it alone.

import { DECODINGS, ENCODINGS } from "../encodings.js";
import { SituError, withPlace } from "../error.js";
import { escapeCharacter } from "../ntriples.js";
import { type ConflictReply, decodeConflict } from "../replies.js";
import type { Fields } from "../runner.js";
import type { Session } from "../session.js";
import { Source } from "../source.js";
import type { Summary, Warning } from "../types.js";
import { collect, readBody, streamOf } from "./body.js";
import { Problem } from "./problem.js";
import { type Exchange, type Parameter, type Route, respond } from "./route.js";

export const WARNINGS_HEADER = "situ-warnings";

const QUAD_TYPES = ["application/trig", "application/n-quads"];
const TRIPLE_TYPES = ["text/turtle", "application/n-triples"];
export const RDF_TYPES = [...QUAD_TYPES, ...TRIPLE_TYPES];
const INPUT_TYPES = [
  ...RDF_TYPES,
  "application/rdf+xml",
  "text/csv",
  "text/tab-separated-values",
  "application/x-n-tuples",
];

const LOADING: Record<string, Parameter> = {
  baseIRI: { about: "What relative IRIs resolve against." },
  global: { about: "Ignores graph names.", kind: "flag" },
  order: { about: "That of n-tuples. By default the content decides.", values: ["infix", "prefix"] },
  profile: { about: "The rules.", values: ["owl-rl", "rdfs", "none"] },
  mergeSources: { about: "Lets facts of different sources combine.", kind: "flag" },
  dates: { about: "The reading of uncertain dates.", values: ["possible", "certain"] },
  exclusiveEnd: { about: "Leaves the last unit of an interval out.", kind: "flag" },
};
const DECODING = { decode: { about: "Decodes the document from this encoding.", values: DECODINGS } };

const withoutSchemas = (types: string[]) => Object.fromEntries(types.map((type) => [type, undefined]));

export const documentRoutes: Route[] = [
  {
    method: "POST",
    path: "/reason",
    summary: "The asserted and inferred facts of a document.",
    parameters: {
      only: { about: "Keeps one part of the facts.", values: ["asserted", "inferred"] },
      all: { about: "Includes trivial inferences.", kind: "flag" },
      reuseGraphs: { about: "Puts an inference in the document's own graph where one has its context.", kind: "flag" },
      ...DECODING,
      ...LOADING,
    },
    takes: INPUT_TYPES,
    gives: withoutSchemas(RDF_TYPES),
    answer(exchange) {
      const { only, all, reuseGraphs } = exchange.parameters;
      return convert(exchange, only !== "asserted", { only, all, reuseGraphs });
    },
  },
  {
    method: "POST",
    path: "/check",
    summary: "The conflicts in a document.",
    parameters: {
      uniqueNames: { about: "Also reports two IRIs found equal that no asserted owl:sameAs links.", kind: "flag" },
      ...DECODING,
      ...LOADING,
    },
    takes: INPUT_TYPES,
    gives: { "application/json": "Check" },
    answer: (exchange) => withDocument(exchange, true, (session, warnings) => check(exchange, session, warnings)),
  },
  {
    method: "POST",
    path: "/encode",
    summary: "A document with its contexts written as plain triples.",
    parameters: {
      as: { about: "The encoding to write.", values: ENCODINGS, required: true },
      inferred: { about: "Encodes the inferred facts too.", kind: "flag" },
      ontology: { about: "False leaves out the ontology of the pattern.", kind: "flag" },
      modules: { about: "Optional modules of the NdFluents ontology.", kind: "list" },
      axioms: { about: "The kinds of axiom that ndproperties-plus copies.", kind: "list" },
      ...DECODING,
      ...LOADING,
    },
    takes: INPUT_TYPES,
    gives: withoutSchemas(TRIPLE_TYPES),
    answer(exchange) {
      const { as: encoding, inferred, ontology, modules, axioms } = exchange.parameters;
      return convert(exchange, inferred === true, {
        encoding,
        inferred,
        noOntology: ontology === false,
        modules,
        axioms,
      });
    },
  },
  {
    method: "POST",
    path: "/decode",
    summary: "The statements that encoded triples stand for, in named graphs.",
    parameters: { from: { about: "The encoding to read.", values: DECODINGS, required: true }, ...LOADING },
    takes: INPUT_TYPES,
    gives: withoutSchemas(QUAD_TYPES),
    answer: (exchange) => convert(exchange, false, { only: "asserted" }),
  },
];

async function withDocument(
  { request, service, parameters }: Exchange,
  reasoning: boolean,
  work: (session: Session, warnings: Warning[]) => Promise<Response>,
): Promise<Response> {
  const { chunks, type } = await readBody(request, INPUT_TYPES, service);
  const { baseIRI, global, order, decode, from } = parameters;
  const { signal } = request;
  return service.withScratch(parameters, async (session) => {
    const fields = { format: type, baseIRI, global, order, encoding: from ?? decode };
    const ofLoad = await session.run<Warning[]>({ operation: "load", fields, source: new Source(chunks), signal });
    return work(session, reasoning ? (await session.run<Summary>({ operation: "reason", signal })).warnings : ofLoad);
  });
}

async function check({ request, service, parameters, types }: Exchange, session: Session, warnings: Warning[]) {
  const fields = { uniqueNames: parameters.uniqueNames };
  const replies = await session.run<ConflictReply[]>({ operation: "conflicts", fields, signal: request.signal });
  const conflicts = replies.map((reply) => decodeConflict(reply, String));
  const body = await collect([JSON.stringify({ conflicts, warnings }), "\n"], service.limits.outputBytes);
  return respond(await streamOf(body.values()), types[0], { [WARNINGS_HEADER]: String(warnings.length) });
}

/** Answers with an export, in the best format that the client takes and that can hold the contexts. */
function convert(exchange: Exchange, reasoning: boolean, what: Fields): Promise<Response> {
  const { request, service, types } = exchange;
  return withDocument(exchange, reasoning, async (session, warnings) => {
    const onWarning = (warning: Warning) => warnings.push(warning);
    for (const format of types) {
      const job = { operation: "export", fields: { ...what, format }, signal: request.signal, onWarning };
      const body = await collect(session.output(job), service.limits.outputBytes).catch(unlessContextsAreLost);
      if (!body) continue;
      body.unshift(...(await collect(warnings.map(asComment), service.limits.outputBytes)));
      return respond(await streamOf(body.values()), format, { [WARNINGS_HEADER]: String(warnings.length) });
    }
    throw contextsWouldBeLost();
  });
}

export function unlessContextsAreLost(error: unknown): undefined {
  if (error instanceof SituError && error.message.includes("would lose the contexts")) return undefined;
  throw error;
}

export function contextsWouldBeLost(): Problem {
  return new Problem(406, "not-acceptable", `the answer has contexts, so it needs ${QUAD_TYPES.join(" or ")}`);
}

function asComment(warning: Warning): string {
  return `# warning: ${withPlace(warning, warning.message).replace(/\p{Cc}/gu, escapeCharacter)}\n`;
}
