import { documentRoutes } from "./documents.js";
import { explainRoute } from "./explain.js";
import { factsRoute } from "./facts.js";
import { describeRoutes } from "./openapi.js";
import { type Route, respond } from "./route.js";
import { sparqlRoutes } from "./sparql.js";

export const routes: Route[] = [
  ...documentRoutes,
  factsRoute,
  explainRoute,
  ...sparqlRoutes,
  {
    method: "GET",
    path: "/openapi.json",
    summary: "This description.",
    parameters: {},
    gives: { "application/json": undefined },
    answer: async ({ types }) => respond(openAPI(), types[0]),
  },
];

export function openAPI(): string {
  return `${JSON.stringify(describeRoutes(routes), undefined, 2)}\n`;
}
