/**
 * DOM templates: HTML in, its marked elements out, by key and with their types. It uses the page's
 * document or one that you pass. `@octet/kit/pluck/server` is the same with a DOM supplied.
 *
 * @module
 */
import { setDocument, setNodeMapper } from "./defaults.ts";
import { makeTemplate, type Settings } from "./template.ts";
import type { Pluck, PluckCompile } from "./types.ts";

export type { Plucked } from "./infer_parts.ts";
export type * from "./types.ts";
export { setDocument, setNodeMapper };

/**
 * Parses and checks a template once. Each `instance()` is a new copy, with its parts by key.
 *
 * @example
 * ```ts
 * import { parseHTML } from "linkedom";
 * import { compile } from "@octet/kit/pluck";
 *
 * const { document } = parseHTML("<!doctype html><html></html>"); // A browser needs none.
 * const row = compile(`<tr><td data-pluck="name"></td></tr>`, { document });
 * const { root, name } = row.instance();
 * name.textContent = "Tea";
 * console.log(root.textContent); // Tea
 * ```
 */
export const compile: PluckCompile =
  ((source: unknown, options?: Settings) => makeTemplate(source, options)) as PluckCompile;

/**
 * Makes DOM nodes from HTML, and returns `root` and the elements marked with `data-pluck`, by key.
 * A key that ends in `[]` collects an array. Given a node instead, it plucks from that node. The
 * HTML is not sanitised.
 *
 * @example
 * ```ts
 * import { parseHTML } from "linkedom";
 * import pluck from "@octet/kit/pluck";
 *
 * const { document } = parseHTML("<!doctype html><html></html>"); // A browser needs none.
 * const { query } = pluck(`<form><input data-pluck="query"></form>`, { document });
 * query.value = "tea";
 * ```
 */
export const pluck: Pluck = /* @__PURE__ */ Object.assign(
  (source: unknown, options?: Settings) => makeTemplate(source, options, true).instance(),
  { compile, setDocument, setNodeMapper },
) as Pluck;

export default pluck;
