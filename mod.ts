/**
 * Octet: eight standalone modules in one package.
 *
 * @module
 */
export { UserError } from "./internal/errors.ts";
export * from "./signals/mod.ts";
export * from "./pluck/mod.ts";
export * from "./links/mod.ts";
