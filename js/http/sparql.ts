// The query operation of the SPARQL 1.1 Protocol.

import type { QueryReply } from "../replies.js";
import type { Fields } from "../runner.js";
import { readBody, streamOf } from "./body.js";
import { contextsWouldBeLost, RDF_TYPES, unlessContextsAreLost, WARNINGS_HEADER } from "./documents.js";
import { COORDINATES } from "./facts.js";
import { acceptable } from "./negotiation.js";
import { Problem } from "./problem.js";
import { badParameter, type Exchange, type Parameter, type Route, readParameters, respond } from "./route.js";

const QUERY = "application/sparql-query";
const UPDATE = "application/sparql-update";
const FORM = "application/x-www-form-urlencoded";

const SOLUTION_TYPES = [
  "application/sparql-results+json",
  "application/sparql-results+xml",
  "text/csv",
  "text/tab-separated-values",
  "application/json",
];

const parameters: Record<string, Parameter> = {
  query: { about: "The query, unless it is the body." },
  "default-graph-uri": { about: "Takes the place of the query's FROM.", kind: "iris" },
  "named-graph-uri": { about: "Takes the place of the query's FROM NAMED.", kind: "iris" },
  ...COORDINATES,
  plain: { about: "Gives the standard's semantics on the dataset that an export shows.", kind: "flag" },
  all: { about: "Includes trivial inferences.", kind: "flag" },
  exact: { about: "Writes CSV and TSV without guarding text that begins like a formula.", kind: "flag" },
  update: { about: "Refused: the dataset is read-only." },
  // Some clients send these to every endpoint.
  format: { about: "Ignored; Accept chooses the format.", kind: "list" },
  output: { about: "Ignored.", kind: "list" },
  results: { about: "Ignored.", kind: "list" },
};

const byGet: Route = {
  method: "GET",
  path: "/sparql",
  summary: "The answer to a SPARQL query on the dataset.",
  parameters,
  dimensions: true,
  gives: Object.fromEntries([...SOLUTION_TYPES, ...RDF_TYPES].map((type) => [type, undefined])),
  answer: (exchange) => answer(exchange, exchange.parameters),
};

const byPost: Route = {
  ...byGet,
  method: "POST",
  takes: [QUERY, FORM],
  async answer(exchange) {
    const { request, service } = exchange;
    if (request.headers.get("content-type")?.toLowerCase().startsWith(UPDATE)) throw noUpdate();
    const { chunks, type } = await readBody(request, [QUERY, FORM], service);
    if (!type) throw new Problem(415, "unsupported-media-type", `set Content-Type to ${QUERY} or ${FORM}`);
    const body = await new Blob(chunks as BlobPart[]).text();
    const inBody = type === FORM ? new URLSearchParams(body) : [["query", body]];
    const given = new URLSearchParams([...new URL(request.url).searchParams, ...inBody]);
    return answer(exchange, readParameters(given, byPost));
  },
};

export const sparqlRoutes = [byGet, byPost];

async function answer({ request, service }: Exchange, given: Fields): Promise<Response> {
  const { query, update, format, output, results, ...rest } = given;
  const { "default-graph-uri": from, "named-graph-uri": fromNamed, ...options } = rest;
  if (update !== undefined) throw noUpdate();
  if (query === undefined) throw badParameter("/sparql needs the parameter query");
  const session = await service.servedDataset();
  const job = (fields: Fields) => ({
    operation: "query",
    fields: { ...options, text: query, from, fromNamed, ...fields },
    signal: request.signal,
  });
  const { form, warnings } = await session.run<QueryReply>(job({ give: "form" }));
  for (const type of acceptable(request, form === "select" || form === "ask" ? SOLUTION_TYPES : RDF_TYPES)) {
    const body = await streamOf(session.output(job({ give: "document", format: type }))).catch(unlessContextsAreLost);
    if (body) return respond(body, type, { [WARNINGS_HEADER]: String(warnings.length) });
  }
  throw contextsWouldBeLost();
}

function noUpdate(): Problem {
  return new Problem(400, "unsupported", "SPARQL Update is not supported");
}
