export { createHandler } from "./http/handler.js";
export type { DataFile, Handler, HandlerOptions, RequestLimits, RuleFile } from "./http/types.js";
