import type { ExplanationReply } from "../replies.js";
import { COORDINATES } from "./facts.js";
import { type Route, respond } from "./route.js";

export const explainRoute: Route = {
  method: "GET",
  path: "/explain",
  summary: "Why a fact of the dataset holds, or where else it does.",
  parameters: {
    fact: { about: "A triple, or a tuple in infix order, with its terms spelled as in Turtle.", required: true },
    ...COORDINATES,
  },
  dimensions: true,
  gives: { "application/json": "Explanation" },
  async answer({ request, service, parameters, types: [type] }) {
    const session = await service.servedDataset();
    const reply = await session.run<ExplanationReply>({
      operation: "explain",
      fields: parameters,
      signal: request.signal,
    });
    return respond(`${JSON.stringify({ holds: reply.proofs.length > 0, ...reply })}\n`, type);
  },
};
