// Prints the memory in use, WebAssembly's included, after 1,000 parses and after 10,000 more.
import { readFileSync } from "node:fs";
import process from "node:process";
import { parseSwiftAstSync } from "../../swift_ast/mod.ts";
import { withReactor } from "../../swift_ast/reactor.ts";

const sources = process.argv.slice(2).map((file) => readFileSync(file, "utf8"));

function memoryAfter(parses: number): number {
  for (let i = 0; i < parses; i++) parseSwiftAstSync(sources[i % sources.length]!);
  (globalThis as unknown as { gc(): void }).gc();
  return process.memoryUsage().heapUsed + withReactor(({ memory }) => memory.buffer.byteLength);
}

console.log(JSON.stringify([memoryAfter(1000), memoryAfter(10_000)]));
