import { decodeBatch } from "../replies.js";
import { streamOf } from "./body.js";
import { type Parameter, type Route, respond } from "./route.js";

const term = (position: string) => ({ about: `Keeps facts with this ${position}, spelled as in Turtle.` });

export const COORDINATES: Record<string, Parameter> = {
  time: { about: 'Keeps what overlaps this date, or "start/end" with ".." for an open side.' },
  source: { about: "Keeps what holds according to this source." },
};

export const factsRoute: Route = {
  method: "GET",
  path: "/facts",
  summary: "The facts of the dataset that pass a filter.",
  parameters: {
    subject: term("subject"),
    predicate: term("predicate"),
    object: term("object"),
    ...COORDINATES,
    throughout: { about: "Keeps only facts that cover the coordinates.", kind: "flag" },
    all: { about: "Includes trivial inferences.", kind: "flag" },
  },
  dimensions: true,
  gives: { "application/json": "Facts", "application/x-ndjson": "Fact" },
  async answer({ request, service, parameters, types: [type] }) {
    const session = await service.servedDataset();
    const predicate = parameters.predicate === "a" ? "rdf:type" : parameters.predicate;
    const job = { operation: "facts", fields: { ...parameters, predicate }, signal: request.signal };
    const batches = session.items(job, (text) => [decodeBatch(text, String, undefined).map((f) => JSON.stringify(f))]);
    return respond(await streamOf(type === "application/json" ? asArray(batches) : asLines(batches)), type);
  },
};

async function* asArray(batches: AsyncIterable<string[]>): AsyncIterator<string> {
  let separator = "[\n";
  for await (const batch of batches) {
    yield separator + batch.join(",\n");
    separator = ",\n";
  }
  yield separator === ",\n" ? "\n]\n" : "[]\n";
}

async function* asLines(batches: AsyncIterable<string[]>): AsyncIterator<string> {
  for await (const batch of batches) yield `${batch.join("\n")}\n`;
}
