export { createHandler } from "./http/handler.js";
export type * from "./http/types.js";
