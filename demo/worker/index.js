// A reasoning endpoint. Try it with `npx wrangler dev` in this folder, and publish it with `npx wrangler deploy`.

import { createHandler } from "situ/worker";
import data from "../saussure.trig";

export default { fetch: createHandler({ data, cors: true }) };
