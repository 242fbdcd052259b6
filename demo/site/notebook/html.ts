import { element } from "./dom.js";

/** A template tag for markup. Its values are nodes, text or arrays of them, and stand between tags. */
export function html(strings: TemplateStringsArray, ...values: unknown[]): Element {
  const { content } = element("template", { innerHTML: strings.join("<template data-value></template>") });
  const places = content.querySelectorAll("template[data-value]");
  if (places.length !== values.length) throw new SyntaxError("html takes values between tags, not inside them");
  for (const [index, place] of places.entries()) {
    place.replaceWith(...[values[index]].flat().map((value) => (value instanceof Node ? value : String(value ?? ""))));
  }
  const only = content.childNodes.length === 1 ? content.firstElementChild : null;
  return only ? content.removeChild(only) : element("div", {}, content);
}
