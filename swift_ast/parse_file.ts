import type { SwiftAst, SwiftParseOptions } from "./ast.ts";
import { MAX_SOURCE_BYTES, parseNamed } from "./parse.ts";

/**
 * Reads and parses a Swift file in UTF-8 or UTF-16. Offsets count from the start of the file as it
 * is saved, with its byte order mark and line endings.
 *
 * @throws {UserError} If the file is too large or in another encoding. Errors from the file system
 * are passed on unchanged.
 *
 * @example
 * ```ts
 * import { parseSwiftFile } from "@octet/kit/swift-ast";
 *
 * async function isValid(path: string): Promise<boolean> {
 *   return (await parseSwiftFile(path)).diagnostics.length === 0;
 * }
 * ```
 */
export async function parseSwiftFile(
  path: string,
  options: SwiftParseOptions = {},
): Promise<SwiftAst> {
  const { readText } = await import("../internal/read_file.ts");
  const { raw, style } = readText(path, { maxBytes: MAX_SOURCE_BYTES });
  return parseNamed(style.bom ? `\ufeff${raw}` : raw, options, path);
}
