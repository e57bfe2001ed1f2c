import {
  type Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  type Pair,
  type ParsedNode,
  parseDocument,
  stringify,
} from "yaml";
import { columnAt, lineStart, splice } from "../../internal/edit_text.ts";
import { parseYamlDocument, yamlValue } from "../../internal/yaml.ts";
import { type ConfigFormat, type Keys, nest, valueAt } from "./format.ts";

type ParsedPair = Pair<ParsedNode, ParsedNode | null>;
type Item = ParsedPair | ParsedNode;

/**
 * YAML. Edits are cut into the text, so the rest keeps its exact layout. Only one that meets an
 * alias or a merge key goes through the library's printer, which keeps the comments.
 */
export const YAML_FORMAT: ConfigFormat = {
  empty: "",

  parse(text: string, file: string): unknown {
    parseYamlDocument(text, { file });
    return yamlValue(load(text), { file });
  },

  set(text: string, keys: Keys, value: unknown): string {
    const document = load(text);
    return setInText(text, document, keys, value) ?? setAndPrint(text, document, keys, value);
  },

  remove(text: string, keys: Keys): string {
    const parent = load(text).getIn(keys.slice(0, -1), true) as ParsedNode | undefined;
    const item = itemOf(parent, keys.at(-1)!);
    // What comes through an alias is removed where its anchor is.
    if (item === undefined) return text;
    if (isCollection(parent) && parent.flow) return cutItem(text, item);
    return cutLines(text, item, keys.length === 1);
  },
};

function load(text: string): Document.Parsed {
  return parseDocument(text, { merge: true });
}

function itemOf(node: ParsedNode | null | undefined, key: string | number): Item | undefined {
  if (!isCollection(node)) return undefined;
  const items = node.items as Item[];
  if (!isMap(node)) return items[Number(key)];
  return items.find((pair) => isPair(pair) && isScalar(pair.key) && pair.key.value === key);
}

function isBlank(node: ParsedNode | null): boolean {
  return node === null || (isScalar(node) && node.source === "" && node.value === null);
}

function rangeOf(item: Item): [number, number] {
  if (!isPair(item)) return [item.range[0], item.range[1]];
  return [item.key.range[0], (isBlank(item.value) ? item.key : item.value!).range[1]];
}

function indentUnit(text: string): number {
  return /^ +(?=[^\s#])/m.exec(text)?.[0].length ?? 2;
}

function flowText(value: unknown): string {
  return stringify(value, { collectionStyle: "flow", flowCollectionPadding: false, lineWidth: 0 })
    .trim();
}

/** Gives `undefined` where a cut cannot do it. */
function setInText(
  text: string,
  document: Document.Parsed,
  keys: Keys,
  value: unknown,
): string | undefined {
  let node: ParsedNode | null = document.contents;
  let owner: ParsedPair | undefined;
  let depth = 0;
  let inFlow = false;
  for (; depth < keys.length; depth++) {
    inFlow ||= isCollection(node) && node.flow === true;
    const item = itemOf(node, keys[depth]!);
    if (!isPair(item)) break;
    owner = item as ParsedPair;
    node = owner.value;
  }
  const rest = nest(keys.slice(depth), value);
  if (depth === keys.length) {
    if (isAlias(node) || isBlank(node) || (isCollection(node) && !node.flow)) return undefined;
    return splice(text, ...rangeOf(node!), flowText(value));
  }
  if (valueAt(document.toJS(), keys.slice(0, depth + 1)) !== undefined) return undefined;

  if (isCollection(node) && node.flow) {
    const last = node.items.at(-1) as Item | undefined;
    const added = isMap(node) ? flowText(rest).slice(1, -1) : flowText(value);
    const at = last ? rangeOf(last)[1] : node.range[0] + 1;
    return splice(text, at, at, last ? `, ${added}` : added);
  }
  if (inFlow || !(isBlank(node) || isCollection(node)) || /^\.\.\./m.test(text)) return undefined;
  const ended = text === "" || text.endsWith("\n") ? text : `${text}\n`;
  const indent = indentUnit(text);
  const column = isBlank(node)
    ? owner ? columnAt(text, owner.key.range[0]) + indent : 0
    : /^ */.exec(text.slice(lineStart(text, rangeOf(itemsOf(node)[0]!)[0])))![0].length;
  const isList = isCollection(node) && !isMap(node);
  const lines = stringify(isList ? [value] : rest, { indent, lineWidth: 0 })
    .replace(/^(?=.)/gm, " ".repeat(column));
  if (!owner) return ended + (ended === "" ? "" : "\n") + lines;
  const above = isList ? rangeOf(itemsOf(node).at(-1)!)[1] - 1 : owner.key.range[1];
  const at = ended.indexOf("\n", above) + 1;
  return splice(ended, at, at, lines);
}

function itemsOf(node: ParsedNode | null): Item[] {
  return isCollection(node) ? node.items as Item[] : [];
}

function setAndPrint(text: string, document: Document, keys: Keys, value: unknown): string {
  const data: unknown = document.toJS();
  const replace = (at: Keys, content: unknown): void => {
    const [old, node] = [document.getIn(at, true), document.createNode(content)];
    const comments = isNode(old) ? [old.commentBefore, old.comment].filter(Boolean) : [];
    if (comments.length > 0) node.commentBefore = comments.join("\n");
    document.setIn(at, node);
  };
  if (!isCollection(document.contents)) replace([], {});
  for (let depth = 1; depth < keys.length; depth++) {
    const above = keys.slice(0, depth);
    // An alias or an inherited mapping is written out, so that the new key hides nothing.
    if (!isCollection(document.getIn(above, true))) replace(above, valueAt(data, above) ?? {});
  }
  replace(keys, value);
  return document.toString({ indent: indentUnit(text), lineWidth: 0 });
}

/** Cuts an item of a flow collection, with one comma. */
function cutItem(text: string, item: Item): string {
  const [start, end] = rangeOf(item);
  const before = /,[ \t]*$/.exec(text.slice(lineStart(text, start), start))?.[0].length ?? 0;
  const after = before > 0 ? 0 : /^\s*,[ \t]*/.exec(text.slice(end))?.[0].length ?? 0;
  return splice(text, start - before, end + after);
}

/** Cuts an item's lines, less any comment lines, and at the top level the blank line above. */
function cutLines(text: string, item: Item, isTopLevel: boolean): string {
  const [from, to] = rangeOf(item);
  const start = lineStart(text, from);
  const end = text.indexOf("\n", to - 1) + 1 || text.length;
  const comments = text.slice(start, end).match(/^[ \t]*#.*\n/gm)?.join("") ?? "";
  const [before, rest] = [text.slice(0, start), text.slice(end)];
  const endsParagraph = isTopLevel && comments === "" && /^(\n|$)/.test(rest);
  if (endsParagraph && before === "") return rest.replace(/^\n/, "");
  return (endsParagraph ? before.replace(/\n\n$/, "\n") : before) + comments + rest;
}
