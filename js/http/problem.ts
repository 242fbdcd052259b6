// Errors as RFC 9457 has them.

import { type ErrorCode, SituError } from "../error.js";

export const PROBLEM_TYPE = "application/problem+json";

export const TITLES = {
  400: "Bad Request",
  404: "Not Found",
  405: "Method Not Allowed",
  406: "Not Acceptable",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
  500: "Internal Server Error",
  503: "Service Unavailable",
} as const;

export type Status = keyof typeof TITLES;

const STATUS_OF_CODE: Partial<Record<ErrorCode, Status>> = {
  syntax: 400,
  option: 400,
  input: 400,
  unsupported: 400,
  aborted: 400,
  context: 422,
  signature: 422,
  limit: 422,
};

/** A fault that only HTTP knows. */
export class Problem extends Error {
  constructor(
    readonly status: Status,
    readonly code: string,
    detail: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(detail);
  }
}

/** The binary's advice on limits is meant for a programmer, and a client cannot follow it. */
const ADVICE = /; raise the option limits\.\w+ to allow more/;

export function problemResponse(error: unknown): Response {
  if (error instanceof Problem) return respond(error.status, error.message, { code: error.code }, error.headers);
  const status = error instanceof SituError && (error.limit === "inputBytes" ? 413 : STATUS_OF_CODE[error.code]);
  if (status) {
    const { code, line, column, text, limit } = error;
    return respond(status, error.message.replace(ADVICE, ""), { code, line, column, text, limit });
  }
  // The details are for the operator: they may quote the dataset or name a path.
  console.error(error);
  const code = error instanceof SituError ? error.code : "internal";
  return respond(500, "the reasoner failed; the server's log says why", { code });
}

function respond(status: Status, detail: string, members: object, headers: Record<string, string> = {}): Response {
  const body = JSON.stringify({ type: "about:blank", title: TITLES[status], status, detail, ...members });
  return new Response(`${body}\n`, { status, headers: { ...headers, "content-type": PROBLEM_TYPE } });
}
