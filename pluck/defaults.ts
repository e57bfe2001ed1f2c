import type { PluckDocument, PluckOptions } from "./types.ts";

export let defaultDocument: PluckDocument | undefined;
export let defaultMapper: ((node: never) => unknown) | undefined;

/**
 * Sets the document for the templates compiled from now on, unless they have a `document` option.
 * `undefined` undoes it.
 *
 * @example
 * ```ts
 * import { parseHTML } from "linkedom";
 * import pluck, { setDocument } from "@octet/kit/pluck";
 *
 * setDocument(parseHTML("<!doctype html><html></html>").document);
 * console.log(pluck("<p>Hello</p>").root.textContent); // Hello
 * ```
 */
export function setDocument(document: PluckDocument | undefined): void {
  defaultDocument = document;
}

/**
 * Sets `mapNode` for the templates compiled from now on, unless they have their own. `undefined`
 * undoes it. The inferred types cannot know of it, so give a type argument.
 *
 * @example
 * ```ts
 * import pluck, { setNodeMapper } from "@octet/kit/pluck/server";
 *
 * setNodeMapper((element) => element.textContent);
 * console.log(pluck<{ root: string }>("<p>Hello</p>").root); // Hello
 * ```
 */
export function setNodeMapper(mapNode: PluckOptions<string, unknown, false>["mapNode"]): void {
  defaultMapper = mapNode;
}
