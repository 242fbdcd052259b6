"""Closes an N-Triples file with reasonable, and prints the time as JSON. Given a second path, writes the closure there."""

import gc
import json
import sys
from time import perf_counter

import reasonable

# The collector would make the two calls below differ in cost.
gc.disable()

start = perf_counter()
reasoner = reasonable.PyReasoner()
reasoner.load_file(sys.argv[1])
triples = reasoner.reason()
closed = perf_counter()

# reason() also makes Python objects of the whole closure. A second call has nothing to infer, and so times just that.
again = reasoner.reason()
converting = perf_counter() - closed

if len(sys.argv) > 2:
    with open(sys.argv[2], "w", encoding="utf-8") as closure:
        closure.writelines(f"{s.n3()} {p.n3()} {o.n3()} .\n" for s, p, o in triples)
print(json.dumps({"seconds": closed - start - converting, "converting": converting}))
