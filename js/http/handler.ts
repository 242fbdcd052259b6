import { WARNINGS_HEADER } from "./documents.js";
import { acceptable } from "./negotiation.js";
import { Problem, problemResponse } from "./problem.js";
import { readParameters } from "./route.js";
import { routes } from "./routes.js";
import { Service } from "./service.js";
import type { Handler, HandlerOptions } from "./types.js";

const PREFLIGHT_SECONDS = 86_400;

/** Makes the `fetch` handler of a reasoning endpoint. It starts nothing until it is asked. */
export function createHandler(options?: HandlerOptions): Handler {
  const service = new Service(options);
  const origins = options?.cors === true ? ["*"] : [options?.cors || []].flat();

  const fetch = async (request: Request) => {
    const response = await dispatch(request, service).catch(problemResponse);
    service.bodies.release(request);
    addCommonHeaders(response.headers, request, origins);
    if (request.method !== "HEAD") return response;
    await response.body?.cancel();
    return new Response(null, response);
  };
  const ready = async () => {
    if (service.hasDataset) await service.dataset();
  };
  return Object.assign((request: Request) => fetch(request), { fetch, ready });
}

async function dispatch(request: Request, service: Service): Promise<Response> {
  const { pathname, searchParams } = new URL(request.url);
  const candidates = routes.filter(({ path }) => path === pathname);
  if (candidates.length === 0) {
    const known = routes.map(({ method, path }) => `${method} ${path}`).join(", ");
    throw new Problem(404, "not-found", `there is no route ${pathname}; there are ${known}`);
  }
  const methods = candidates.flatMap(({ method }) => (method === "GET" ? ["GET", "HEAD"] : [method]));
  const allow = [...methods, "OPTIONS"].join(", ");
  if (request.method === "OPTIONS") return new Response(null, { status: 204, headers: { allow } });
  const route = candidates.find(({ method }) => method === (request.method === "HEAD" ? "GET" : request.method));
  if (!route) throw new Problem(405, "method-not-allowed", `${pathname} takes ${allow}`, { allow });
  const parameters = readParameters(searchParams, route);
  return route.answer({ request, service, parameters, types: acceptable(request, Object.keys(route.gives)) });
}

function addCommonHeaders(headers: Headers, request: Request, origins: string[]): void {
  const forAll = origins.includes("*");
  headers.set("x-content-type-options", "nosniff");
  headers.set("vary", forAll || origins.length === 0 ? "Accept" : "Accept, Origin");
  const origin = forAll ? "*" : origins.find((allowed) => allowed === request.headers.get("origin"));
  if (!origin) return;
  headers.set("access-control-allow-origin", origin);
  headers.set("access-control-expose-headers", WARNINGS_HEADER);
  if (request.method !== "OPTIONS") return;
  headers.set("access-control-allow-methods", headers.get("allow") ?? "");
  headers.set("access-control-allow-headers", "accept, content-type");
  headers.set("access-control-max-age", String(PREFLIGHT_SECONDS));
}
