import { Buffer } from "node:buffer";

/** The comment that carries a source map at the end of a module. */
export function inlineSourceMap(map: object): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return `//# sourceMappingURL=data:application/json;base64,${encoded}`;
}
