import { UserError } from "../internal/errors.ts";
import type { SwiftAst, SwiftParseOptions } from "./ast.ts";
import { buildTree } from "./build_tree.ts";
import { type Reactor, withReactor } from "./reactor.ts";

/** The largest source that is parsed, in bytes of UTF-8. */
export const MAX_SOURCE_BYTES: number = 16 * 1024 * 1024;

/**
 * Parses Swift source. Broken code still gives a tree, with its mistakes in `diagnostics`.
 *
 * @throws {UserError} If the source is over 16 MiB, or its tree over 8 million nodes.
 *
 * @example
 * ```ts
 * import { parseSwiftAstSync } from "@octet/kit/swift-ast";
 *
 * const ast = parseSwiftAstSync("let answer = ");
 * console.assert(ast.diagnostics[0]?.message === "Expected an expression");
 * ```
 */
export function parseSwiftAstSync(source: string, options: SwiftParseOptions = {}): SwiftAst {
  return parseNamed(source, options);
}

/**
 * Parses Swift source. It is {@linkcode parseSwiftAstSync} behind a promise.
 *
 * @example
 * ```ts
 * import { parseSwiftAst } from "@octet/kit/swift-ast";
 *
 * const ast = await parseSwiftAst("struct Point { let x: Int }");
 * console.assert(ast.nodes.some((node) => node.name === "Point"));
 * ```
 */
export function parseSwiftAst(source: string, options: SwiftParseOptions = {}): Promise<SwiftAst> {
  return new Promise((resolve) => resolve(parseNamed(source, options)));
}

/** Parses source, and names `file` if it is refused. */
export function parseNamed(source: string, options: SwiftParseOptions, file?: string): SwiftAst {
  const { offsets = "utf16" } = options;
  if (typeof source !== "string") {
    throw new TypeError(`Cannot parse Swift: the source must be a string, not ${typeof source}`);
  }
  if (offsets !== "utf16" && offsets !== "utf8") {
    throw new TypeError(`Cannot parse Swift: offsets must be "utf16" or "utf8", not "${offsets}"`);
  }
  const ast = source.length > MAX_SOURCE_BYTES
    ? undefined
    : withReactor((reactor) => parseIfSmallEnough(reactor, source, offsets === "utf8"));
  if (!ast) throw tooLarge(file);
  return ast;
}

/** The error for source that is past the limits. */
export function tooLarge(file?: string): UserError {
  return new UserError({
    message: "The Swift source is over the limit of 16 MiB or 8 million nodes.",
    file,
    remedy: "Split it into smaller files.",
  });
}

function parseIfSmallEnough(
  reactor: Reactor,
  source: string,
  inBytes: boolean,
): SwiftAst | undefined {
  const capacity = Math.min(source.length * 3, MAX_SOURCE_BYTES);
  let tables: number;
  try {
    const address = reactor.reserve(capacity);
    const room = new Uint8Array(reactor.memory.buffer, address, capacity);
    const { read, written } = new TextEncoder().encodeInto(source, room);
    if (read < source.length) return undefined;
    tables = reactor.parse(written, inBytes);
  } catch (thrown) {
    // At its limits the parser exits, which WASI signals by throwing something that is no Error.
    if (thrown instanceof Error) throw thrown;
    return undefined;
  }
  return buildTree(reactor.memory.buffer, tables, source);
}
