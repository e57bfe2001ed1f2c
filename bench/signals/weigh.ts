/** Prints, as JSON, the heap bytes of a node in the library named by the argument. */
import process from "node:process";
import { type Cell, type LibraryName, loadLibrary } from "./libraries.ts";

export type Weights = Record<"signal" | "derived" | "effect", number>;

/** From `--expose-gc`. */
declare function gc(): void;

const COUNT = 200_000;

const { derived, effect, get, signal } = await loadLibrary(process.argv[2] as LibraryName);
const kept: unknown[][] = [];

function heapUsed(): number {
  gc();
  return process.memoryUsage().heapUsed;
}

function bytesEach(make: (index: number) => unknown): number {
  const made = Array.from({ length: COUNT }, (): unknown => null);
  kept.push(made);
  const before = heapUsed();
  for (let index = 0; index < COUNT; index++) made[index] = make(index);
  return Math.round((heapUsed() - before) / COUNT);
}

const source = (index: number): Cell<number> => kept[0]![index] as Cell<number>;

const weights: Weights = {
  signal: bytesEach((index) => signal(index)),
  derived: bytesEach((index) => {
    const node = derived(() => get(source(index)));
    get(node);
    return node;
  }),
  effect: bytesEach((index) => effect(() => void get(source(index)))),
};
console.log(JSON.stringify(weights));
