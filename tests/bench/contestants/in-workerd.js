// A Worker that closes the TriG posted to it.

import { createObservedReasoner } from "../../js/support.js";

export default {
  async fetch(request) {
    const { reasoner, memory } = await createObservedReasoner();
    await reasoner.load(request.body, { format: "trig" });
    const { asserted, inferred } = await reasoner.reason();
    return Response.json({ size: asserted + inferred, linearBytes: memory.buffer.byteLength });
  },
};
