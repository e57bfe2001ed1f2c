import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser";
import { lineStart, splice } from "../../internal/edit_text.ts";
import { parseJson } from "../../internal/json.ts";
import { type ConfigFormat, type Keys, nest } from "./format.ts";

/** Spaces and comments, then a comma. */
const COMMA_AHEAD = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/;

/**
 * JSON, with comments. The library's own `modify` reformats the lines around an edit and drops
 * the comments beside a removed key, so only its parser is used.
 */
export const JSON_FORMAT: ConfigFormat = {
  empty: "{}\n",
  parse: parseJson,

  set(text: string, keys: Keys, value: unknown): string {
    if (!parseTree(text)) text = text.trim() === "" ? "{}\n" : `${text.trimEnd()}\n{}\n`;
    let depth = keys.length;
    while (!nodeAt(text, keys.slice(0, depth))) depth--;
    const node = nodeAt(text, keys.slice(0, depth))!;
    if (depth < keys.length && node.type === "object") {
      return addProperty(text, node, String(keys[depth]), nest(keys.slice(depth + 1), value));
    }
    const json = render(text, nest(keys.slice(depth), value), indentAt(text, node.offset));
    return splice(text, node.offset, endOf(node), json);
  },

  remove(text: string, keys: Keys): string {
    const value = nodeAt(text, keys)!;
    const item = value.parent!.type === "property" ? value.parent! : value;
    const siblings = item.parent!.children!;
    const previous = siblings[siblings.indexOf(item) - 1];
    const commaAfter = (node: Node): number | undefined => {
      const gap = COMMA_AHEAD.exec(text.slice(endOf(node)))?.[0];
      return gap === undefined ? undefined : endOf(node) + gap.length - 1;
    };
    const comma = commaAfter(item) ?? (previous && commaAfter(previous));
    const start = text.slice(0, item.offset).trimEnd().length;
    const followsComment = /\/\/.*\n/.test(text.slice(lineStart(text, start), item.offset));
    const endsLine = /^,?[ \t]*\n/.test(text.slice(endOf(item)));
    const cuts = [[followsComment && !endsLine ? item.offset : start, endOf(item)]];
    if (comma !== undefined) cuts.push([comma, comma + 1]);
    for (const [from, to] of cuts.sort((a, b) => b[0]! - a[0]!)) text = splice(text, from!, to!);
    const parent = nodeAt(text, keys.slice(0, -1))!;
    const isBlank = text.slice(parent.offset + 1, endOf(parent) - 1).trim() === "";
    return isBlank ? splice(text, parent.offset + 1, endOf(parent) - 1) : text;
  },
};

/** Adds a property at the end or, among sorted ones such as dependencies, in its place. */
function addProperty(text: string, object: Node, key: string, value: unknown): string {
  const properties = object.children!;
  const names = properties.map((property): string => property.children![0]!.value);
  const isSorted = names.length > 1 && names.every((name, i) => i === 0 || names[i - 1]! < name);
  const next = isSorted && typeof value === "string"
    ? properties[names.findIndex((name) => name > key)]
    : undefined;
  const neighbour = next ?? properties.at(-1);
  const outer = indentAt(text, object.offset);
  const inline = neighbour && lineStart(text, neighbour.offset) <= object.offset;
  const indent = neighbour ? indentAt(text, neighbour.offset) : outer + indentUnit(text);
  const json = inline ? JSON.stringify(value) : render(text, value, indent);
  const property = `${JSON.stringify(key)}: ${json}`;
  const gap = inline ? " " : `\n${indent}`;

  if (next) return splice(text, next.offset, next.offset, `${property},${gap}`);
  if (!neighbour) {
    const isBare = text[object.offset + 1] === "}";
    const start = object.offset + 1;
    return splice(text, start, start, gap + property + (isBare ? `\n${outer}` : ""));
  }
  // After the last value's trailing comma and comment, if it has them.
  const end = endOf(neighbour);
  const comma = COMMA_AHEAD.exec(text.slice(end))?.[0] ?? "";
  const comment = inline ? "" : /^[ \t]*\/\/.*/.exec(text.slice(end + comma.length))?.[0] ?? "";
  const added = comma ? `${comma}${comment}${gap}${property},` : `,${comment}${gap}${property}`;
  return splice(text, end, end + comma.length + comment.length, added);
}

function nodeAt(text: string, keys: Keys): Node | undefined {
  return findNodeAtLocation(parseTree(text, [], { allowTrailingComma: true })!, [...keys]);
}

function endOf(node: Node): number {
  return node.offset + node.length;
}

function render(text: string, value: unknown, indent: string): string {
  return JSON.stringify(value, null, indentUnit(text)).replaceAll("\n", `\n${indent}`);
}

function indentUnit(text: string): string {
  return /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))![0];
}
