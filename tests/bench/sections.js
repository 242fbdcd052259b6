// Reads as much of the WebAssembly binary format as it takes to tell what a binary's bytes are for.

const HEADER_BYTES = 8;
const SECTIONS = "custom type import function table memory global export start element code data count".split(" ");
const FUNCTION_NAMES = 1;

class Reader {
  constructor(bytes) {
    this.rest = bytes;
  }

  take(length) {
    const taken = this.rest.subarray(0, length);
    this.rest = this.rest.subarray(length);
    return taken;
  }

  number() {
    const digits = this.take(this.rest.findIndex((byte) => byte < 128) + 1);
    return digits.reduceRight((value, digit) => value * 128 + (digit & 127), 0);
  }

  sized() {
    return this.take(this.number());
  }

  list(readItem) {
    return Array.from({ length: this.number() }, readItem);
  }

  *sections() {
    while (this.rest.length > 0) yield [this.number(), this.sized()];
  }
}

/** The contents of the sections, by name. */
export function sectionsOf(binary) {
  const sections = new Map();
  for (const [id, contents] of new Reader(binary.subarray(HEADER_BYTES)).sections()) {
    const reader = new Reader(contents);
    sections.set(id === 0 ? reader.sized().toString() : SECTIONS[id], reader.rest);
  }
  return sections;
}

/** The { name, body } of each function, in a binary that has names and imports only functions. */
export function functionsOf(binary) {
  const sections = sectionsOf(binary);
  const imported = new Reader(sections.get("import")).number();
  const table = new Reader(new Map(new Reader(sections.get("name")).sections()).get(FUNCTION_NAMES));
  const names = new Map(table.list(() => [table.number(), table.sized().toString()]));
  const code = new Reader(sections.get("code"));
  return code.list((_, i) => ({ name: names.get(imported + i), body: code.sized() }));
}
