import type { ElementContent } from "hast";
import { element, text } from "./hast.ts";

const BARE_ADDRESS =
  /(?<![\w./@+-])(?:www\.[\w-]+\.[^\s<>“”‘’]*[\w/]|([\w.+-]{1,64}@[a-z][\w-]*(?:\.[\w-]+)*\.[a-z]{2,})(?![\w:@-]))/gi;

/** The nodes for a run of text: dashes and ellipses set, and bare addresses made links. */
export function proseNodes(value: string, mayLink: boolean): ElementContent[] {
  if (!mayLink || !(value.includes("www.") || value.includes("@"))) return [punctuated(value)];
  const nodes: ElementContent[] = [];
  let end = 0;
  for (const { 0: address, 1: mail, index } of value.matchAll(BARE_ADDRESS)) {
    const href = mail ? `mailto:${address}` : `http://${address}`;
    nodes.push(punctuated(value.slice(end, index)), element("a", { href }, [text(address)]));
    end = index + address.length;
  }
  return [...nodes, punctuated(value.slice(end))];
}

/** `--flag` keeps its hyphens. */
function punctuated(value: string): ElementContent {
  if (!/--|\.\.\./.test(value)) return text(value);
  return text(
    value.replace(/(?<!\.)\.{3}(?!\.)/g, "…")
      .replace(/(?<=\d)--(?=\d)/g, "–")
      .replace(/(?<=\s)---?(?=\s)|(?<=\p{L})---?(?=\p{L})/gu, "—"),
  );
}
