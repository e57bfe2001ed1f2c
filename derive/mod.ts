/**
 * Equality, order, copies, hashes, JSON and more, derived from types at compile time. This entry
 * holds the spelling that is legal TypeScript, and the macros. It never loads the compiler: run the
 * transform through `@octet/kit/derive/register`, a bundler plugin or `octet-derive`.
 *
 * @example
 * ```ts
 * import { clone, eq } from "@octet/kit/derive";
 *
 * interface Cart {
 *   items: { sku: string; quantity: number }[];
 * }
 *
 * export function edit(cart: Cart, change: (draft: Cart) => void): Cart {
 *   const draft = clone(cart);
 *   change(draft);
 *   return eq(draft, cart) ? cart : draft;
 * }
 * ```
 *
 * @module
 */
export * from "./capabilities.ts";
export * from "./intrinsics.ts";
export * from "./macros.ts";
export { createDerivedFunctionName } from "./function_name.ts";
export type * from "./model/type_description.ts";
export type { DeriveMacro, DeriveTypeInfo, DeriveVariantInfo } from "./model/type_info.ts";
