import type { Fields } from "../runner.js";
import { Problem } from "./problem.js";
import type { Service } from "./service.js";

/** A parameter of the query string. Its value is text, unless it is a flag or a list. */
export interface Parameter {
  about: string;
  kind?: "flag" | "list" | "iris";
  values?: readonly string[];
  required?: true;
}

export interface Exchange {
  request: Request;
  service: Service;
  /** The query string, checked. A list has commas between its members, and one of IRIs spaces. */
  parameters: Fields;
  /** The media types that the route gives and the client takes, best first. */
  types: [string, ...string[]];
}

/** What a path does for one method. The OpenAPI description is made from these. */
export interface Route {
  method: "GET" | "POST";
  path: string;
  summary: string;
  parameters: Record<string, Parameter>;
  /** Whether the IRI of a dimension is a parameter too. */
  dimensions?: true;
  /** The media types of the request's body, if it has one. */
  takes?: readonly string[];
  /** The media types of the answer, each with the name of its schema if it has one. */
  gives: Record<string, string | undefined>;
  answer(exchange: Exchange): Promise<Response>;
}

export function readParameters(given: URLSearchParams, route: Route): Fields {
  const fields: Fields = {};
  for (const name of new Set(given.keys())) {
    const parameter = Object.hasOwn(route.parameters, name) ? route.parameters[name] : undefined;
    if (!parameter && !(route.dimensions && name.includes(":"))) {
      const known = Object.keys(route.parameters).join(", ") || "none";
      throw badParameter(`${route.path} has no parameter "${name}"; it has ${known}`);
    }
    fields[name] = readValue(name, given.getAll(name), parameter);
  }
  for (const [name, { required, values }] of Object.entries(route.parameters)) {
    if (required && fields[name] === undefined) {
      throw badParameter(`${route.path} needs the parameter ${name}${values ? `, one of ${values.join(", ")}` : ""}`);
    }
  }
  return fields;
}

function readValue(name: string, given: string[], { kind, values }: Partial<Parameter> = {}): string | boolean {
  if (kind === "iris") return given.join(" ");
  if (given.length > 1 && kind !== "list") throw badParameter(`${name} is given twice`);
  const value = given.join(",");
  if (kind === "flag" && !["", "true", "false"].includes(value)) throw badParameter(`${name} must be true or false`);
  if (kind === "flag") return value !== "false";
  if (value === "" && kind !== "list") throw badParameter(`${name} needs a value`);
  if (values && !values.includes(value)) throw badParameter(`${name} must be one of ${values.join(", ")}`);
  return value;
}

export function badParameter(detail: string): Problem {
  return new Problem(400, "option", detail);
}

export function respond(body: BodyInit, type: string, headers: Record<string, string> = {}): Response {
  const charset = type.startsWith("text/") ? "; charset=utf-8" : "";
  return new Response(body, { headers: { ...headers, "content-type": type + charset } });
}
