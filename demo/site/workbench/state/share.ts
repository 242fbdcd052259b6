// A small project fits in the fragment of a link, which a browser sends to no server.

import { fromBase64, fromDocument, parseJSON, toBase64, toJSON } from "./document.js";
import { project, replace } from "./project.js";
import { messageOf, warn } from "./view.js";

const MARK = "#project=";
const LONGEST_LINK = 16_000;
const LARGEST_PROJECT = 1 << 20;

export async function shareLink(): Promise<string> {
  const json = new Blob([await toJSON(project.value)]);
  const tooLarge = new Error("This project is too large for a link. Save it as a project file instead.");
  if (json.size > LARGEST_PROJECT) throw tooLarge;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate-raw"))).blob();
  const fragment = (await toBase64(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (fragment.length > LONGEST_LINK) throw tooLarge;
  return location.origin + location.pathname + MARK + fragment;
}

export async function openSharedLink(): Promise<void> {
  if (!location.hash.startsWith(MARK)) return;
  const fragment = location.hash.slice(MARK.length);
  history.replaceState(null, "", location.pathname);
  try {
    if (fragment.length > LONGEST_LINK) throw new Error("it is too long");
    const packed = fromBase64(fragment.replaceAll("-", "+").replaceAll("_", "/"));
    const json = await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate-raw")))
      .text()
      .catch(() => Promise.reject(new Error("it is cut short or damaged")));
    replace(fromDocument(parseJSON(json)));
  } catch (error) {
    warn(`The link cannot be opened: ${messageOf(error)}.`);
  }
}
