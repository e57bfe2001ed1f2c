// deno-lint-ignore-file no-var -- each use of a top-level `let` checks that it is initialized.
/** Runs and disposes effects, at the end of the outermost batch. */
import { dropUnread, expireMarks, runIn, runTracked, sourcesChanged } from "./graph.ts";
import type { EffectNode } from "./nodes.ts";
import { enqueue, takeQueue } from "./queue.ts";

const MAX_ROUNDS = 100;

var batching = false;
/** What has been thrown in this batch. */
const errors: unknown[] = [];

/** Calls `work(argument)` as a batch. The argument spares the callers a closure. */
export function inBatch<Argument, T>(work: (argument: Argument) => T, argument?: Argument): T {
  if (batching === true) return work(argument!);
  batching = true;
  try {
    return work(argument!);
  } catch (error) {
    // `settle` throws it, together with the effects' errors.
    return errors.push(error) as never;
  } finally {
    batching = false;
    settle();
  }
}

/**
 * Unless a batch is open, runs the queued effects, and then throws what was thrown meanwhile. The
 * effects queued during one round make up the next.
 */
export function settle(): void {
  if (batching === true) return;
  let suspects: Set<string> | undefined;
  for (let round = 0, next; (next = takeQueue()) !== undefined; round++) {
    while (next !== undefined) {
      const effect: EffectNode = next;
      next = effect.next;
      effect.next = undefined;
      effect.queued = false;
      // The members of a cycle take turns, so no single round names them all.
      if (round > MAX_ROUNDS / 2) (suspects ??= new Set()).add(` ${effect.name}`);
      batching = true;
      try {
        if (round < MAX_ROUNDS) update(effect);
      } catch (error) {
        errors.push(error);
      } finally {
        batching = false;
      }
    }
    if (round === MAX_ROUNDS) {
      expireMarks();
      errors.push(Error(`An effect is in a cycle:${[...suspects!]}`));
    }
  }
  if (errors.length > 0) throw errors.length > 1 ? AggregateError(errors.splice(0)) : errors.pop();
}

function update(effect: EffectNode): void {
  // An owner that was queued during this round goes first, since it may dispose this effect.
  for (let owner = effect.owner; owner !== undefined; owner = owner.owner) {
    if (owner.queued === true) return enqueue(effect);
  }
  if (sourcesChanged(effect) === false) return;
  undoRun(effect);
  if (effect.disposed === false) runEffect(effect);
}

export function runEffect(effect: EffectNode): void {
  try {
    effect.current = runTracked(effect);
  } finally {
    // If it was disposed as it ran, it may have gained sources, children or a cleanup since.
    if (effect.disposed === true) dispose(effect);
  }
}

/** Disposes an effect's children, and then calls its cleanup. */
function undoRun(effect: EffectNode): void {
  effect.owned?.forEach(dispose);
  const cleanup = effect.current;
  effect.current = undefined;
  try {
    if (typeof cleanup === "function") runIn(cleanup as () => unknown);
  } catch (error) {
    errors.push(error);
  }
}

/** Must be called inside a batch, which throws what the cleanups threw. */
export function dispose(effect: EffectNode): void {
  effect.owner?.owned?.delete(effect);
  effect.disposed = true;
  dropUnread(effect.cursor = effect);
  undoRun(effect);
}
