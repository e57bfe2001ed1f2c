/** Times every shape in the library named by the argument, and prints the figures as JSON. */
import process from "node:process";
import { type LibraryName, loadLibrary } from "./libraries.ts";
import { SHAPES } from "./shapes.ts";

export type Timings = Record<string, { milliseconds: number; result: number }>;

const PASSES = 4;
const REPEATS = 6;

const library = await loadLibrary(process.argv[2] as LibraryName);
const jobs = Object.entries(SHAPES).map(([name, shape]) => [name, shape(library)] as const);
// Every shape runs before any is timed, so that the engine has seen them all, as in an application.
for (const [, job] of jobs) for (let repeat = 0; repeat < 3; repeat++) job();

const timings: Timings = {};
for (let pass = 0; pass < PASSES; pass++) {
  for (const [name, job] of jobs) {
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      const start = performance.now();
      const result = job();
      const elapsed = performance.now() - start;
      const milliseconds = Math.min(elapsed, timings[name]?.milliseconds ?? Infinity);
      timings[name] = { milliseconds, result };
    }
  }
}
console.log(JSON.stringify(timings));
