/** Runs and disposes effects, at the end of the outermost batch. */
import { dropUnread, expireMarks, labelOf, runOwned, runTracked, sourcesChanged } from "./graph.ts";
import type { EffectNode } from "./nodes.ts";
import { enqueue, hasQueued, takeQueued } from "./queue.ts";

const MAX_ROUNDS = 100;

let depth = 0;
/** What effects and cleanups have thrown in this batch. */
let errors: unknown[] | undefined;

function report(error: unknown): void {
  (errors ??= []).push(error);
}

/** Calls `work(argument)` as a batch. The argument spares the callers a closure. */
export function inBatch<Argument, T>(work: (argument: Argument) => T, argument?: Argument): T {
  let result: T | undefined;
  depth++;
  try {
    result = work(argument!);
  } catch (error) {
    if (depth > 1) throw error;
    report(error);
  } finally {
    depth--;
  }
  settle();
  return result!;
}

/** Unless a batch is open, runs the queued effects and throws what they threw. */
export function settle(): void {
  if (depth > 0) return;
  if (hasQueued()) {
    depth++;
    try {
      runQueued();
    } finally {
      depth--;
    }
  }
  if (errors === undefined) return;
  const thrown = errors;
  errors = undefined;
  throw thrown.length > 1 ? new AggregateError(thrown, "Several effects failed.") : thrown[0];
}

/** Effects queued during one round make up the next. */
function runQueued(): void {
  let suspects: Set<string> | undefined;
  for (let round = 1; hasQueued(); round++) {
    for (let next = takeQueued(); next !== undefined;) {
      const effect = next;
      next = effect.nextQueued;
      effect.nextQueued = undefined;
      effect.queued = false;
      if (round > MAX_ROUNDS / 2) (suspects ??= new Set()).add(labelOf(effect));
      if (round > MAX_ROUNDS) continue;
      if (hasQueued() && waitsForOwner(effect)) enqueue(effect);
      else if (sourcesChanged(effect)) rerun(effect);
    }
    if (round > MAX_ROUNDS) {
      expireMarks();
      report(new Error(`Effect cycle: ${[...suspects!]} still ran after ${MAX_ROUNDS} rounds.`));
    }
  }
}

function waitsForOwner({ owner }: EffectNode): boolean {
  while (owner !== undefined && !owner.queued) owner = owner.owner;
  return owner !== undefined;
}

function rerun(effect: EffectNode): void {
  try {
    undoRun(effect);
    if (!effect.disposed) runEffect(effect);
  } catch (error) {
    report(error);
  }
}

export function runEffect(effect: EffectNode): void {
  try {
    const result = runTracked(effect);
    if (typeof result === "function") effect.cleanup = result as () => unknown;
  } finally {
    // If it was disposed as it ran, it may have gained sources, children or a cleanup since.
    if (effect.disposed) dispose(effect);
  }
}

/** Disposes an effect's children, the newest first, and then calls its cleanup. */
function undoRun(effect: EffectNode): void {
  while (effect.lastChild !== undefined) dispose(effect.lastChild);
  const { cleanup } = effect;
  if (cleanup === undefined) return;
  effect.cleanup = undefined;
  try {
    runOwned(undefined, false, cleanup);
  } catch (error) {
    report(error);
  }
}

/** Must be called inside a batch. */
export function dispose(effect: EffectNode): void {
  const { owner, previousSibling, nextSibling } = effect;
  if (previousSibling !== undefined) previousSibling.nextSibling = nextSibling;
  if (nextSibling !== undefined) nextSibling.previousSibling = previousSibling;
  else if (owner !== undefined) owner.lastChild = previousSibling;
  effect.owner =
    effect.previousSibling =
    effect.nextSibling =
    effect.cursor =
      undefined;
  effect.disposed = true;
  dropUnread(effect);
  undoRun(effect);
}
