/**
 * `@octet/kit/pluck` for servers and tests: its default document is linkedom's. It sets no globals
 * and needs no permissions.
 *
 * @module
 */
import { parseHTML } from "linkedom";
import { defaultDocument, setDocument, setNodeMapper } from "./defaults.ts";
import { makeTemplate, type Settings } from "./template.ts";
import type { Pluck, PluckCompile, PluckDocument } from "./types.ts";

export type { Plucked } from "./infer_parts.ts";
export type * from "./types.ts";
export { setDocument, setNodeMapper };

let ownDocument: PluckDocument | undefined;

function withDocument(options: Settings | undefined): Settings {
  const document = options?.document ?? defaultDocument ??
    (ownDocument ??= parseHTML("<!doctype html><html><head></head><body></body></html>").document);
  return { ...options, document };
}

/**
 * Parses and checks a template once. Each `instance()` is a new copy, with its parts by key.
 *
 * @example
 * ```ts
 * import { compile } from "@octet/kit/pluck/server";
 *
 * const item = compile(`<li><b data-pluck="name"></b></li>`, { strip: true });
 * const { root, name } = item.instance();
 * name.textContent = "Tea & cake";
 * console.log(root.outerHTML); // <li><b>Tea &amp; cake</b></li>
 * ```
 */
export const compile: PluckCompile =
  ((source: unknown, options?: Settings) =>
    makeTemplate(source, withDocument(options))) as PluckCompile;

/**
 * Makes DOM nodes from HTML, and returns `root` and the elements marked with `data-pluck`, by key.
 *
 * @example
 * ```ts
 * import pluck from "@octet/kit/pluck/server";
 *
 * const { items } = pluck(`<ul><li data-pluck="items[]">Tea</li><li data-pluck="items[]">Cake</li></ul>`);
 * console.log(items.map((item) => item.textContent)); // ["Tea", "Cake"]
 * ```
 */
export const pluck: Pluck = /* @__PURE__ */ Object.assign(
  (source: unknown, options?: Settings) =>
    makeTemplate(source, withDocument(options), true).instance(),
  { compile, setDocument, setNodeMapper },
) as Pluck;

export default pluck;
