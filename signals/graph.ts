// deno-lint-ignore-file no-var -- each use of a top-level `let` checks that it is initialized.
/**
 * The dependency graph. A write pushes a "stale" mark down to the effects; a read pulls values up,
 * recomputing only the deriveds whose sources differ from what they saw. No walk recurses.
 *
 * Two habits are for speed. Conditions compare with `undefined`, `true` or `false`, because a test
 * of truthiness is slower. And helpers are exported only if they must be, because unbundled code
 * reaches every export, even its own, through a lookup.
 */
import type {
  Context,
  DerivedNode,
  EffectNode,
  Link,
  Reader,
  SignalNode,
  Source,
} from "./nodes.ts";
import { enqueue } from "./queue.ts";

/** Stands where there is no value to compare with. It equals nothing, not even itself. */
const NO_VALUE = {};
/** Where a walk resumes. The walks that use it run no user code, so they never overlap. */
const branches: Link[] = [];

var active: Context = {};
/** The number of the active reader's run, or 0 while reads are not tracked. */
var run = 0;
var lastRun = 0;
/** Counts writes. */
var clock = 1;
/** What a write marks deriveds with. It stops at one that has this mark already. */
var mark = -1;

export function activeContext(): Context {
  return active;
}

/** Calls `fn` with its reads untracked, by default outside all effects. */
export function runIn<T>(fn: () => T, context: Context = {}): T {
  const outer = active, outerRun = run;
  active = context;
  run = 0;
  try {
    return fn();
  } finally {
    active = outer;
    run = outerRun;
  }
}

/** Calls an effect's function, and makes what it reads its sources. */
export function runTracked(node: EffectNode): unknown {
  const outer = active, outerRun = run, fn = node.fn;
  active = node.cursor = node;
  run = ++lastRun;
  try {
    return fn();
  } finally {
    active = outer;
    run = outerRun;
    dropUnread(node);
  }
}

/** Lets go of the sources after a reader's cursor. */
export function dropUnread(node: Reader): void {
  const cursor = node.cursor!;
  for (let link; (link = cursor.sources) !== undefined;) {
    cursor.sources = link.sources;
    if (link.prev !== undefined) toggleWatch(link);
  }
}

/** Links a source to the active reader, on the first read of a run. Reruns reuse their links. */
function track(source: Source): Link | undefined {
  if (run === 0 || source.readAt === run) return;
  source.readAt = run;
  const reader = active as Reader, cursor = reader.cursor!;
  let link = cursor.sources;
  if (link === undefined || link.source !== source) {
    link = cursor.sources = {
      readers: undefined,
      version: -1,
      current: undefined,
      source,
      reader,
      sources: link,
      prev: undefined,
    };
    if (reader.id !== undefined || reader.readers !== undefined) toggleWatch(link);
  }
  return reader.cursor = link;
}

/** Records what a reader has seen of a source. */
function note(link: Link | undefined, version: number, value: unknown): void {
  if (link === undefined) return;
  link.version = version;
  link.current = value;
}

/**
 * Puts a link among its source's readers, or takes it off. A derived that gains its first reader,
 * or loses its last, does the same with its own links.
 */
function toggleWatch(link: Link | undefined): void {
  for (; link !== undefined; link = branches.pop()) {
    const source = link.source, prev = link.prev;
    if (prev === undefined) {
      const next = link.readers = source.readers;
      link.prev = source;
      source.readers = link;
      if (next !== undefined) {
        next.prev = link;
        continue;
      }
      if (source.validAt === clock) source.validAt = 0;
    } else {
      const next = prev.readers = link.readers;
      if (next !== undefined) next.prev = prev;
      link.prev = link.readers = undefined;
      if (source.readers !== undefined) continue;
      if (source.validAt === 0) source.validAt = clock;
    }
    for (let up = source.sources; up !== undefined; up = up.sources) branches.push(up);
  }
}

export function readSignal(node: SignalNode): unknown {
  note(track(node), node.version, node.current);
  return node.current;
}

/** Depends on every write to a signal, even one that is taken back. */
export function trackWrites(node: SignalNode): void {
  node.readAt = 0;
  note(track(node), node.version, NO_VALUE);
}

/**
 * Gives a derived's value, or throws its error. The deriveds on the way may write, so a read that
 * may be outside a batch starts again through `inBatch`.
 */
export function readDerived(
  node: DerivedNode,
  inBatch?: (work: typeof readDerived, node: DerivedNode) => unknown,
): unknown {
  // Linked first, so that a write made during the refresh reaches this reader.
  const link = track(node);
  if (node.busy === true) {
    // The link stays, out of date, so that the reader recovers when the cycle is gone.
    note(link, -1, NO_VALUE);
    throw Error(`A derived is in a cycle: ${node.name}`);
  }
  if (node.version === 0 || needsCheck(node)) {
    if (run === 0 && inBatch !== undefined) return inBatch(readDerived, node);
    try {
      beginCheck(node);
      if (node.version === 0 || sourcesChanged(node) === true) evaluate(node);
    } finally {
      node.busy = false;
    }
  }
  note(link, node.version, node.current);
  if (node.current === NO_VALUE) throw node.error;
  return node.current;
}

/** Gives a signal a value, and queues the effects that it may affect. Returns whether it changed. */
export function write(source: SignalNode, value: unknown): boolean {
  if (isEqual(source, source.current, value)) return false;
  source.current = value;
  source.version++;
  clock++;
  // An effect counts as having seen its own write to a signal that it reads.
  let writer: Context | undefined;
  if ((active as Reader).id !== undefined) {
    for (let link = source.readers; link !== undefined; link = link.readers) {
      if (link.reader !== active) continue;
      writer = active;
      note(link, source.version, value);
    }
  }
  markStale(source.readers, writer);
  if (writer !== undefined) expireMarks();
  return true;
}

/** Marks the deriveds below a list of readers, and queues the effects, apart from `writer`. */
function markStale(link: Link | undefined, writer: Context | undefined): void {
  for (; link !== undefined; link ??= branches.pop()) {
    let node: Reader = link.reader;
    link = link.readers;
    while (node.id === undefined && node.validAt !== mark) {
      node.validAt = mark;
      const first: Link = node.readers!;
      if (first.readers !== undefined) {
        if (link !== undefined) branches.push(link);
        link = first.readers;
      }
      node = first.reader;
    }
    if (node.id !== undefined && node !== writer) enqueue(node);
  }
}

/** Lets marks pass stale deriveds again, to reach an effect that was left out of the queue. */
export function expireMarks(): void {
  mark--;
}

function needsCheck(node: DerivedNode): boolean {
  return node.validAt !== 0 && node.validAt !== clock;
}

/** The mark goes first, so that a write made by a derived on the way can set it again. */
function beginCheck(node: DerivedNode): void {
  node.busy = true;
  node.validAt = node.readers !== undefined ? 0 : clock;
}

/** Refreshes a reader's sources in reading order, and stops at the first that has changed. */
export function sourcesChanged(root: Reader): boolean {
  let node = root as DerivedNode, link = root.sources, changed = false;
  for (;;) {
    if (link !== undefined && changed === false) {
      const source: Source = link.source;
      if (source.busy === false && needsCheck(source)) {
        beginCheck(node = source);
        node.cursor = link;
        link = node.sources;
        continue;
      }
    } else {
      // This node's answer is known: settle it, and go back to its reader.
      if (node === root) return changed;
      link = node.cursor as Link;
      if (changed === true) evaluate(node);
      else node.cursor = undefined;
      node.busy = false;
      node = link.reader as DerivedNode;
    }
    // A busy source means a cycle, which evaluating its reader will report.
    const changes = link.source.version - link.version;
    changed = link.source.busy === true || changes !== 0 && (changes === 1 || differs(link));
    link = link.sources;
  }
}

/** After several changes, a source may be back at the value that the reader saw. */
function differs(link: Link): boolean {
  try {
    return !isEqual(link.source, link.current, link.source.current);
  } catch {
    // An `equals` that throws must not cut the walk short, and a rerun is always safe.
    return true;
  }
}

function isEqual(source: Source, a: unknown, b: unknown): boolean {
  return a !== NO_VALUE && b !== NO_VALUE &&
    (source.equals === undefined ? Object.is(a, b) : source.equals(a, b));
}

/** Repeats `runTracked` to save a stack frame: a first read nests this once for each level. */
function evaluate(node: DerivedNode): void {
  const outer = active, outerRun = run, fn = node.fn;
  active = node.cursor = node;
  run = ++lastRun;
  try {
    const value = fn();
    if (node.version !== 0 && isEqual(node, node.current, value)) return;
    node.current = value;
  } catch (error) {
    if (node.current === NO_VALUE && node.error === error) return;
    node.current = NO_VALUE;
    node.error = error;
  } finally {
    active = outer;
    run = outerRun;
    dropUnread(node);
  }
  node.version++;
}
