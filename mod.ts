/**
 * Octet: eight standalone modules in one package.
 *
 * @module
 */
export { UserError } from "./internal/errors.ts";
