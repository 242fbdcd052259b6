import { PROBLEM_TYPE, type Status, TITLES } from "./problem.js";
import type { Parameter, Route } from "./route.js";

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const arrayOf = (name: string) => ({ type: "array", items: ref(name) });
const text = { type: "string" };
const integer = { type: "integer" };
const object = (required: object, optional: object = {}) => ({
  type: "object",
  required: Object.keys(required),
  properties: { ...required, ...optional },
});
const triple = { subject: ref("Term"), predicate: ref("Term"), object: ref("Term") };

const SCHEMAS = {
  Term: { ...text, description: "A term in N-Triples syntax." },
  Context: {
    description: "Where something holds. What is left out is not restricted. Other dimensions have their IRIs as keys.",
    type: "object",
    properties: { start: text, end: text, source: ref("Term") },
    additionalProperties: ref("Term"),
  },
  Triple: object(triple),
  Fact: object({ ...triple, context: ref("Context"), inferred: { type: "boolean" } }, { graph: ref("Term") }),
  Facts: arrayOf("Fact"),
  Conflict: object({ rule: text, message: text, context: ref("Context"), facts: arrayOf("Triple") }),
  Warning: object({ code: text, message: text }, { line: integer }),
  Check: object({ conflicts: arrayOf("Conflict"), warnings: arrayOf("Warning") }),
  Step: object(
    { context: ref("Context"), premises: { type: "array", items: integer, description: "Indexes of earlier steps." } },
    {
      ...triple,
      domain: arrayOf("Term"),
      range: arrayOf("Term"),
      extra: arrayOf("Term"),
      rule: text,
      reason: text,
      graph: ref("Term"),
      file: text,
      line: integer,
      additional: { type: "object" },
    },
  ),
  Explanation: object({
    holds: { type: "boolean" },
    steps: arrayOf("Step"),
    proofs: { type: "array", items: integer, description: "The indexes of the last steps." },
    elsewhere: arrayOf("Context"),
  }),
  Problem: object(
    { type: text, title: text, status: integer, detail: text, code: text },
    { line: integer, column: integer, text, limit: text },
  ),
};

const DIMENSIONS = {
  name: "dimensions",
  in: "query",
  description: "Values of the data's own dimensions, each under its IRI or prefixed name.",
  schema: { type: "object", propertyNames: { pattern: ":" }, additionalProperties: text },
};

/** The OpenAPI description of some routes. */
export function describeRoutes(routes: Route[]): object {
  const paths: Record<string, object> = {};
  for (const route of routes)
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: describe(route) };
  const problem = (title: string) => ({ description: title, content: { [PROBLEM_TYPE]: { schema: ref("Problem") } } });
  return {
    openapi: "3.1.0",
    info: {
      title: "Situ",
      version: "1",
      description: "Reasoning over facts that hold at some time or for some source.",
    },
    paths,
    components: {
      schemas: SCHEMAS,
      responses: Object.fromEntries(Object.entries(TITLES).map(([status, title]) => [status, problem(title)])),
    },
  };
}

function describe({ method, path, summary, parameters, dimensions, takes, gives }: Route): object {
  const failures: Status[] = takes ? [400, 404, 406, 413, 415, 422, 500, 503] : [400, 404, 406, 422, 500];
  const answers = Object.entries(gives).map(([type, schema]) => [type, schema ? { schema: ref(schema) } : {}]);
  return {
    operationId: `${method.toLowerCase()}-${path.slice(1).replace(/\W/g, "-") || "root"}`,
    summary,
    parameters: [...Object.entries(parameters).map(describeParameter), ...(dimensions ? [DIMENSIONS] : [])],
    requestBody: takes && { required: true, content: Object.fromEntries(takes.map((type) => [type, {}])) },
    responses: {
      200: { description: summary, content: Object.fromEntries(answers) },
      ...Object.fromEntries(failures.map((status) => [status, { $ref: `#/components/responses/${status}` }])),
    },
  };
}

function describeParameter([name, { about, kind, values, required }]: [string, Parameter]): object {
  const list = { type: "array", items: text };
  const schemas = { flag: { type: "boolean" }, list, iris: list, text: { ...text, enum: values } };
  return { name, in: "query", description: about, required, schema: schemas[kind ?? "text"] };
}
