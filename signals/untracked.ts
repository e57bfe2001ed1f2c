import { activeContext, runIn } from "./graph.ts";

/**
 * Runs `fn` and returns its result, without depending on what it reads. Effects made inside keep
 * their owner.
 *
 * @example
 * ```ts
 * import { createSignal, effect, untracked } from "@octet/kit/signals";
 *
 * const message = createSignal("Saved"), user = createSignal("guest");
 * effect(() => console.log(message.value, untracked(() => user.value))); // Saved guest
 * user.value = "admin"; // Logs nothing.
 * ```
 */
export function untracked<T>(fn: () => T): T {
  return runIn(fn, activeContext());
}
