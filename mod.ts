/**
 * Octet: eight standalone modules in one package. The names of `signals`, `pluck`, `links`,
 * `derive` and `swift_ast` are here as they are; `apm`, `agent` and `docs` are namespaces.
 * Importing it does no I/O and needs no permission.
 *
 * @example
 * ```ts
 * import { createSignal, parseSwiftAst } from "@octet/kit";
 *
 * const source = createSignal("let answer = 42");
 * console.log((await parseSwiftAst(source.value)).diagnostics); // []
 * ```
 *
 * @module
 */
export * from "./signals/mod.ts";
export * from "./pluck/mod.ts";
export * from "./links/mod.ts";
export * from "./derive/mod.ts";
export * from "./swift_ast/mod.ts";
export * as apm from "./apm/mod.ts";
export * as agent from "./agent/mod.ts";
export * as docs from "./docs/mod.ts";
export { type Problem, type ProblemDetails, UserError } from "./internal/errors.ts";
