// Quads and tuples that are given as objects, as a document for the binary.

import { labelSpeller, spellQuad, spellTerm } from "./ntriples.js";
import type { QuadLike, TermLike } from "./terms.js";
import { isTuple, partsOf, type TupleLike } from "./tuples.js";
import type { Context } from "./types.js";

export type Statement = (QuadLike | TupleLike) & { context?: Context };

/** In an update, a blank node keeps its label. */
export type Purpose = "load" | "add" | "delete";

/** In prefix order a line can be read without its signature. This line also tells the format. */
const HEADER = "# order: prefix\n";

export function isStatement(value: unknown): value is Statement {
  return isTuple(value) || (typeof value === "object" && value !== null && "subject" in value);
}

/** Writes N-Quads, or n-tuples if there is a tuple in an array or in the first piece of any other input. */
export class StatementWriter {
  readonly #purpose: Purpose;
  #format: "nquads" | "tuples" | undefined;
  /** The quads of the first piece, which a tuple makes it write again. */
  #held: Statement[] = [];
  #text = "";
  #graph = "";
  #lines = 0;
  /** The numbers of the lines that are no statements. */
  readonly #otherLines: number[] = [];

  constructor(input: unknown, purpose: Purpose) {
    this.#purpose = purpose;
    if (Array.isArray(input) && input.some(isTuple)) this.#beginTuples();
  }

  get format(): "nquads" | "tuples" {
    return this.#format ?? "nquads";
  }

  /** Of the text that is ready to be taken. */
  get length(): number {
    return this.#text.length;
  }

  write(statement: Statement): void {
    if (this.#purpose !== "delete") checkIsPlaced(statement);
    if (isTuple(statement) && this.#format !== "tuples") this.#beginTuples();
    if (this.#format === "tuples") this.#writeTuple(statement);
    else this.#text += spellQuad(statement as QuadLike, this.#purpose !== "load");
    if (!this.#format) this.#held.push(statement);
  }

  /** Hands out a piece of the document. */
  take(): string {
    this.#enter("");
    const text = this.#text;
    this.#format = this.format;
    this.#held = [];
    this.#text = "";
    return text;
  }

  /** The number of the statement that stands on a line. */
  numberAt(line: number): number {
    return Math.max(1, line - this.#otherLines.filter((other) => other <= line).length);
  }

  #beginTuples(): void {
    if (this.#format) throw new TypeError("a tuple follows a long run of quads; give it first, or give an array");
    this.#format = "tuples";
    this.#text = "";
    this.#writeOther(HEADER);
    for (const quad of this.#held) this.#writeTuple(quad);
  }

  #writeTuple(statement: Statement): void {
    const label = labelSpeller(this.#purpose !== "load");
    const spell = (term: TermLike) => spellTerm(term, label);
    const { predicate, graph } = statement;
    const terms = isTuple(statement) ? partsOf(statement).flat() : [statement.subject, statement.object];
    this.#enter(graph && graph.termType !== "DefaultGraph" ? spell(graph) : "");
    this.#text += `${[predicate, ...terms].map(spell).join(" ")} .\n`;
    this.#lines++;
  }

  #enter(graph: string): void {
    if (graph === this.#graph) return;
    if (this.#graph) this.#writeOther("}\n");
    if (graph) this.#writeOther(`${graph} {\n`);
    this.#graph = graph;
  }

  #writeOther(line: string): void {
    this.#text += line;
    this.#otherLines.push(++this.#lines);
  }
}

/** A fact that is inferred has a context and no graph, so it would hold everywhere. Only a tuple can keep its time. */
function checkIsPlaced(statement: Statement): void {
  if (statement.graph || !statement.context) return;
  const { start, end, ...values } = statement.context;
  const keepsTime = isTuple(statement) && statement.extra?.at(-2)?.value === (start ?? "..");
  if (Object.keys(values).length > 0 || ((start ?? end) && !keepsTime)) {
    throw new TypeError("an inferred fact would lose its context; load the quads of match() instead");
  }
}
