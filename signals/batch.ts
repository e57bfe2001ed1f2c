import { inBatch } from "./scheduler.ts";

/**
 * Runs `fn` and returns its result, holding effects back until the outermost batch ends. Reads
 * inside see the new values.
 *
 * @example
 * ```ts
 * import { batch, createSignal, effect } from "@octet/kit/signals";
 *
 * const x = createSignal(0), y = createSignal(0);
 * effect(() => console.log(x.value, y.value)); // 0 0
 * batch(() => {
 *   x.value = 3;
 *   y.value = 4;
 * }); // 3 4
 * ```
 */
export function batch<T>(fn: () => T): T {
  return inBatch(fn);
}
