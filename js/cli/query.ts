import { existsSync } from "node:fs";
import { decodeAnswer, type QueryReply } from "../replies.js";
import type { Session } from "../session.js";
import type { Invocation } from "./arguments.js";
import { factTable, type SpelledFact, solutionTable } from "./display.js";
import { formatOfOutput, readText, writeOutput } from "./files.js";
import { note, reportWarning, withProgress } from "./terminal.js";

export async function query(session: Session, { flags, coordinates }: Invocation): Promise<void> {
  const { query: given = "", plain, all, exact, output = "-", base } = flags;
  // Every query has a space or a brace, and a name with neither is a file even if it is missing.
  const isFile = !/[\s{]/.test(given) || existsSync(given);
  const fields = {
    ...(isFile ? await readText(given, base) : { text: given, baseIRI: base }),
    ...coordinates,
    plain,
    all,
  };
  const format = flags.to ?? formatOfOutput(output) ?? "table";
  if (format !== "table") {
    return writeOutput(
      output,
      session.document({
        operation: "query",
        fields: { ...fields, give: "document", format, exact },
        onWarning: reportWarning,
      }),
    );
  }
  const items: object[] = [];
  const { form, variables, holds } = await withProgress(async (onProgress) => {
    const call = session.start({
      operation: "query",
      fields: { ...fields, prefixed: true },
      onProgress,
      onWarning: reportWarning,
    });
    for (let batch = await call.next(); batch; batch = await call.next()) items.push(...decodeAnswer(batch, String));
    return call.result as QueryReply;
  });
  if (form === "ask") return writeOutput(output, [holds ? "yes\n" : "no\n"]);
  if (items.length === 0) note("no solutions");
  const lines =
    form === "select"
      ? solutionTable(variables, items as Record<string, string | undefined>[])
      : factTable(items as SpelledFact[]);
  await writeOutput(output, items.length === 0 ? [] : [`${[...lines].join("\n")}\n`]);
}
