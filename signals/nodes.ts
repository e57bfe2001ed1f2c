/** The shapes that the dependency graph is made of. */

export type Equals = (previous: unknown, next: unknown) => boolean;

/**
 * One edge. It is always on its reader's list of sources, in reading order, and on its source's
 * list of readers only while an effect depends on it. So sources keep no unwatched derived alive.
 */
export interface Link {
  readonly source: Source;
  readonly reader: Reader;
  /** The source's version when it was read. */
  version: number;
  /** The source's value when it was read, to tell when it has only changed back. */
  seen: unknown;
  nextSource: Link | undefined;
  previousReader: Link | undefined;
  nextReader: Link | undefined;
}

/** A signal or a derived. */
export interface Source {
  flags: number;
  /** How many times the value has changed. */
  version: number;
  current: unknown;
  /** The last run that read it, so that reading twice makes one link. */
  readIn: number;
  readers: Link | undefined;
  lastReader: Link | undefined;
  readonly equals: Equals | undefined;
}

/** A derived or an effect. */
export interface Reader {
  flags: number;
  sources: Link | undefined;
  /** The last link that this run has read. While a derived is checked: the link that led to it. */
  cursor: Link | undefined;
  readonly fn: () => unknown;
  readonly name: string | undefined;
}

export interface DerivedNode extends Source, Reader {
  /** The clock when it was last known to be up to date. */
  checkedAt: number;
  /** The epoch in which its readers were told that it is stale. */
  markedIn: number;
  error: unknown;
}

/** An effect, or a scope: an effect that reads nothing. */
export interface EffectNode extends Reader {
  /** Rises with creation, so an owner's is below its children's. */
  readonly id: number;
  queued: boolean;
  disposed: boolean;
  nextQueued: EffectNode | undefined;
  cleanup: (() => unknown) | undefined;
  owner: EffectNode | undefined;
  lastChild: EffectNode | undefined;
  previousSibling: EffectNode | undefined;
  nextSibling: EffectNode | undefined;
}
