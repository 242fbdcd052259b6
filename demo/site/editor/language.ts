// One tokenizer serves Turtle and its kin, SPARQL and HFC, as they spell their terms alike.

import { StreamLanguage, type StringStream } from "@codemirror/language";
import { tags } from "@lezer/highlight";

export const KEYWORDS = {
  data: "@prefix @base a true false".split(" "),
  sparql: (
    "SELECT DISTINCT CONSTRUCT ASK DESCRIBE WHERE PREFIX BASE FROM NAMED GRAPH OPTIONAL UNION MINUS FILTER EXISTS NOT " +
    "BIND AS VALUES GROUP ORDER BY HAVING ASC DESC LIMIT OFFSET COUNT SUM AVG MIN MAX SAMPLE GROUP_CONCAT STR LANG " +
    "DATATYPE BOUND IRI IF COALESCE CONCAT CONTAINS STRSTARTS REGEX YEAR MONTH DAY isIRI isBlank isLiteral a"
  ).split(" "),
  hfc: "SELECT SELECTALL DISTINCT WHERE FILTER AGGREGATE @test @action &priority".split(" "),
};

export type Dialect = keyof typeof KEYWORDS;

const ALL_KEYWORDS = new Set(Object.values(KEYWORDS).flat());

const TOKENS: [RegExp, string][] = [
  [/^(#|\/\/ ).*/, "comment"],
  [/^<[^\s<>"]*>/, "url"],
  [/^("(\\.|[^"\\])*"|'(\\.|[^'\\])*')(@[\w-]+)?/, "string"],
  [/^[?$][\p{L}\d_]+/u, "queryVariable"],
  [/^[+-]?\d+(\.\d+)?/, "number"],
  [/^(-+>|=+>|→|\^\^)/, "operator"],
];

interface State {
  /** The quotation marks that end the long string that is open. */
  closing: string;
}

function token(stream: StringStream, state: State): string | null {
  if (!state.closing && stream.match(/^("""|''')/)) state.closing = stream.current();
  if (state.closing) {
    while (!stream.eol() && state.closing) {
      if (stream.match(state.closing)) state.closing = "";
      else if (stream.next() === "\\") stream.next();
    }
    return "string";
  }
  if (stream.eatSpace()) return null;
  const found = TOKENS.find(([pattern]) => stream.match(pattern));
  if (found) return found[1];
  if (stream.match(/^[\p{L}\d_-]*:/u)) return "namespace";
  if (stream.match(/^[@&]?[\p{L}_][\p{L}\d_-]*/u)) {
    return stream.string[stream.start - 1] !== ":" && ALL_KEYWORDS.has(stream.current()) ? "keyword" : null;
  }
  stream.next();
  return null;
}

export const language = StreamLanguage.define<State>({
  startState: () => ({ closing: "" }),
  token,
  tokenTable: { queryVariable: tags.special(tags.variableName) },
  languageData: { commentTokens: { line: "#" } },
});
