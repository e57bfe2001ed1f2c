/**
 * The dependency graph. A write pushes a "stale" mark down to the effects; a read pulls values up,
 * recomputing only the deriveds whose sources differ from what they saw. No walk recurses.
 *
 * The flags and the running state stay private to this file because engines fold a module's own
 * constants, but not imported ones.
 */
import type { DerivedNode, EffectNode, Link, Reader, Source } from "./nodes.ts";
import { enqueue } from "./queue.ts";

const DERIVED = 1;
/** Something upstream has been written, so the sources need a check. */
const STALE = 2;
/** No effect depends on it, so no mark reaches it and it goes by the clock. */
const UNWATCHED = 4;
/** Being checked or evaluated: to meet it again is a cycle. */
const RUNNING = 8;
/** It has not been evaluated yet, or it threw. */
const EMPTY = 16;

export const NEW_DERIVED = DERIVED | STALE | UNWATCHED | EMPTY;

/** Stands where there is no value to compare with. It equals nothing. */
const NO_VALUE = {};

/** The node that reads are credited to. */
let reader: Reader | undefined;
/** The effect or scope that new effects belong to. */
let owner: EffectNode | undefined;
/** The number of the reader's run, and the last number given out. */
let run = 0;
let lastRun = 0;
/** Counts writes. */
let clock = 0;
/** Marks stop at a derived that is already marked in this epoch. */
let epoch = 0;
/** Where a walk resumes. The walks that use it run no user code, so they never overlap. */
const branches: Link[] = [];

export function currentOwner(): EffectNode | undefined {
  return owner;
}

/** Calls `fn` with another owner, and with tracking as it is or off. */
export function runOwned<T>(newOwner: EffectNode | undefined, tracked: boolean, fn: () => T): T {
  const outerReader = reader, outerOwner = owner;
  if (!tracked) reader = undefined;
  owner = newOwner;
  try {
    return fn();
  } finally {
    reader = outerReader;
    owner = outerOwner;
  }
}

/** Calls an effect's function, and makes what it reads its sources. */
export function runTracked(effect: EffectNode): unknown {
  const outerReader = reader, outerOwner = owner, outerRun = run, { fn } = effect;
  reader = owner = effect;
  run = ++lastRun;
  effect.cursor = undefined;
  try {
    return fn();
  } finally {
    reader = outerReader;
    owner = outerOwner;
    run = outerRun;
    dropUnread(effect);
  }
}

/** Brings a derived's value or error in line with its function. */
function evaluate(node: DerivedNode): void {
  const outerReader = reader, outerOwner = owner, outerRun = run, { fn } = node;
  reader = node;
  owner = node.cursor = undefined;
  run = ++lastRun;
  try {
    const value = fn();
    if (node.flags & EMPTY || !isEqual(node, node.current, value)) {
      node.current = value;
      node.error = undefined;
      node.version++;
    }
    node.flags &= ~(RUNNING | EMPTY);
  } catch (error) {
    if (!(node.flags & EMPTY && node.version && Object.is(node.error, error))) node.version++;
    node.current = NO_VALUE;
    node.error = error;
    node.flags = node.flags & ~RUNNING | EMPTY;
  }
  reader = outerReader;
  owner = outerOwner;
  run = outerRun;
  dropUnread(node);
}

export function isEqual({ equals }: Source, a: unknown, b: unknown): boolean {
  return equals === undefined ? Object.is(a, b) : equals(a, b);
}

/** Links a source to the running reader, on the first read of a run. Reruns reuse their links. */
export function track(source: Source): Link | undefined {
  const node = reader;
  if (node === undefined || source.readIn === run) return;
  source.readIn = run;
  const previous = node.cursor;
  let link = previous === undefined ? node.sources : previous.nextSource;
  if (link === undefined || link.source !== source) {
    link = {
      source,
      reader: node,
      version: -1,
      seen: NO_VALUE,
      nextSource: link,
      previousReader: undefined,
      nextReader: undefined,
    };
    if (previous === undefined) node.sources = link;
    else previous.nextSource = link;
    if (!(node.flags & UNWATCHED)) attach(link);
  }
  return node.cursor = link;
}

/** Depends on every write to a signal, even one that is taken back. */
export function trackWrites(source: Source): void {
  source.readIn = 0;
  const link = track(source);
  if (link === undefined) return;
  link.version = source.version;
  link.seen = NO_VALUE;
}

/** Lets go of the sources after a reader's cursor. */
export function dropUnread(node: Reader): void {
  const last = node.cursor;
  let link = last === undefined ? node.sources : last.nextSource;
  if (link === undefined) return;
  if (last === undefined) node.sources = undefined;
  else last.nextSource = undefined;
  if (!(node.flags & UNWATCHED)) {
    for (; link !== undefined; link = link.nextSource) {
      detach(link);
    }
  }
}

/** Puts a link among its source's readers. A derived that gains its first does the same upstream. */
function attach(first: Link): void {
  for (let link: Link | undefined = first; link !== undefined; link = branches.pop()) {
    const source = link.source as DerivedNode;
    const last = link.previousReader = source.lastReader;
    source.lastReader = link;
    if (last !== undefined) last.nextReader = link;
    else source.readers = link;
    if (source.flags & UNWATCHED) {
      source.flags = source.flags & ~UNWATCHED | (source.checkedAt === clock ? 0 : STALE);
      for (let up = source.sources; up !== undefined; up = up.nextSource) branches.push(up);
    }
  }
}

/** Takes a link off its source's readers. A derived that loses its last does the same upstream. */
function detach(first: Link): void {
  for (let link: Link | undefined = first; link !== undefined; link = branches.pop()) {
    const source = link.source as DerivedNode;
    const { previousReader, nextReader } = link;
    link.previousReader = link.nextReader = undefined;
    if (nextReader !== undefined) nextReader.previousReader = previousReader;
    else source.lastReader = previousReader;
    if (previousReader !== undefined) previousReader.nextReader = nextReader;
    else source.readers = nextReader;
    if (source.readers === undefined && source.flags & DERIVED) {
      source.flags |= UNWATCHED;
      source.checkedAt = clock;
      for (let up = source.sources; up !== undefined; up = up.nextSource) branches.push(up);
    }
  }
}

/** Gives a signal a new value, and queues the effects that may be affected. */
export function write(source: Source, value: unknown): void {
  source.current = value;
  source.version++;
  clock++;
  if (source.readers === undefined) return;
  const writer = reader ?? owner;
  if (writer !== undefined && !(writer.flags & DERIVED) && acceptOwnWrite(writer, source)) {
    const effect = writer as EffectNode, { queued } = effect;
    effect.queued = true;
    markStale(source.readers);
    effect.queued = queued;
    expireMarks();
  } else markStale(source.readers);
}

/** Counts an effect as having seen what it wrote. Returns whether it reads that signal at all. */
function acceptOwnWrite(effect: Reader, source: Source): boolean {
  let reads = false;
  for (let link = source.readers; link !== undefined; link = link.nextReader) {
    if (link.reader !== effect) continue;
    reads = true;
    link.version = source.version;
    if (link.seen !== NO_VALUE) link.seen = source.current;
  }
  return reads;
}

/** Lets marks pass stale deriveds again, to reach an effect that was left out of the queue. */
export function expireMarks(): void {
  epoch++;
}

function markStale(link: Link | undefined): void {
  while (link !== undefined) {
    const node = link.reader as DerivedNode & EffectNode;
    link = link.nextReader;
    if (!(node.flags & DERIVED)) {
      if (!node.queued) enqueue(node);
    } else if (!(node.flags & STALE) || node.markedIn !== epoch) {
      node.flags |= STALE;
      node.markedIn = epoch;
      if (link !== undefined) branches.push(link);
      link = node.readers;
    }
    link ??= branches.pop();
  }
}

/** Whether a source cannot be read as it stands. Never true of a signal. */
export function needsCheck(source: Source): source is DerivedNode {
  const { flags } = source;
  return (flags & (STALE | RUNNING)) !== 0 ||
    (flags & UNWATCHED) !== 0 && (source as DerivedNode).checkedAt !== clock;
}

/** The mark goes first, so that a write made by a derived on the way can set it again. */
function beginCheck(node: DerivedNode): void {
  node.flags = node.flags & ~STALE | RUNNING;
  node.checkedAt = clock;
}

/** Brings a derived up to date for the reader behind `link`. */
export function refresh(node: DerivedNode, link?: Link): void {
  if (node.flags & RUNNING) {
    // The link stays, out of date, so that the reader recovers when the cycle is gone.
    if (link !== undefined) {
      link.version = -1;
      link.seen = NO_VALUE;
    }
    throw new Error(`Dependency cycle: derived ${labelOf(node)} reads itself.`);
  }
  beginCheck(node);
  try {
    if (node.version === 0 || sourcesChanged(node)) evaluate(node);
  } finally {
    node.flags &= ~RUNNING;
  }
}

export function labelOf(node: Reader): string {
  return `"${node.name ?? (node.fn.name || node.fn)}"`;
}

/** A refreshed derived's value. Throws what its function threw. */
export function resultOf(node: DerivedNode): unknown {
  if (node.flags & EMPTY) throw node.error;
  return node.current;
}

/** Refreshes a reader's sources in reading order, and stops at the first that has changed. */
export function sourcesChanged(root: Reader): boolean {
  let node = root;
  let link = root.sources;
  for (;;) {
    let changed = false;
    if (link !== undefined) {
      const { source } = link;
      if (!needsCheck(source)) changed = hasChanged(link);
      else if (source.flags & RUNNING) changed = true;
      else {
        beginCheck(node = source);
        node.cursor = link;
        link = node.sources;
        continue;
      }
      link = link.nextSource;
    }
    // Settles each derived whose answer is known, on the way back to the root.
    while (changed || link === undefined) {
      if (node === root) return changed;
      link = node.cursor!;
      if (changed) evaluate(node as DerivedNode);
      else {
        node.flags &= ~RUNNING;
        node.cursor = undefined;
      }
      node = link.reader;
      changed = hasChanged(link);
      link = link.nextSource;
    }
  }
}

function hasChanged(link: Link): boolean {
  const changes = link.source.version - link.version;
  return changes !== 0 && (changes === 1 || !hasChangedBack(link));
}

function hasChangedBack({ source, seen }: Link): boolean {
  try {
    return seen !== NO_VALUE && !(source.flags & EMPTY) && isEqual(source, seen, source.current);
  } catch {
    // An `equals` that throws must not cut the walk short; rerunning the reader is always safe.
    return false;
  }
}
