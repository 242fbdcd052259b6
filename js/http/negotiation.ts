import { Problem } from "./problem.js";

/** The media type of a header, without its parameters. */
export function essenceOf(header: string): string {
  return header.replace(/;.*/s, "").trim().toLowerCase();
}

export function parameterOf(header: string, name: string): string | undefined {
  return new RegExp(`;\\s*${name}\\s*=\\s*"?([^\\s";]+)`, "i").exec(header)?.[1];
}

/** The offered media types that a request accepts, best first. Of equals, the one offered first comes first. */
export function acceptable(request: Request, offered: readonly string[]): [string, ...string[]] {
  const ranges = (request.headers.get("accept")?.trim() || "*/*").split(",");
  const qualities = new Map(ranges.map((range) => [essenceOf(range), Number(parameterOf(range, "q") ?? 1)]));
  const quality = (type: string) =>
    qualities.get(type) ?? qualities.get(type.replace(/\/.*/, "/*")) ?? qualities.get("*/*") ?? 0;
  const [best, ...others] = offered.filter((type) => quality(type) > 0).sort((a, b) => quality(b) - quality(a));
  if (!best) throw new Problem(406, "not-acceptable", `this answer can be had as ${offered.join(", ")}`);
  return [best, ...others];
}
