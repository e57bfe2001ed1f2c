/**
 * The shapes that the dependency graph is made of. A node heads a list under the field name that
 * its links continue it with, so the first link is no special case. Objects that share a field
 * declare it in the same position, which lets engines load it without telling them apart.
 */

export type Equals = (previous: unknown, next: unknown) => boolean;

/** A reader, or a link in its list of sources. The list is in reading order. */
export interface SourceList {
  sources: Link | undefined;
}

/** A source, or a link in its list of readers. The newest reader is first. */
export interface ReaderList {
  readers: Link | undefined;
}

/**
 * One edge. It is always among its reader's sources, but among its source's readers only while an
 * effect depends on it. So a source does not keep an unwatched derived alive.
 */
export interface Link extends SourceList, ReaderList {
  /** The source's version when it was read. */
  version: number;
  /** The source's value when it was read, to tell when it has only changed back. */
  current: unknown;
  readonly source: Source;
  readonly reader: Reader;
  /** What precedes it among the source's readers, if it is among them. */
  prev: ReaderList | undefined;
}

interface SourceFields extends ReaderList {
  /** How many times the value has changed. */
  version: number;
  current: unknown;
  /** The last run that read it, so that reading it twice makes one link. */
  readAt: number;
  readonly equals: Equals | undefined;
}

/** Whatever code runs in: a derived, an effect or the top level. */
export interface Context {
  /** The owner of the effects that are made here. */
  scope?: EffectNode | undefined;
}

interface ReaderFields extends SourceList, Context {
  /** The end of what this run has read. While a derived is checked: the link that led to it. */
  cursor: SourceList | undefined;
  readonly fn: () => unknown;
  /** What errors call it: the name it was given, or else its function. */
  readonly name: unknown;
}

export interface SignalNode extends SourceFields {
  readonly busy?: undefined;
  readonly validAt?: undefined;
  readonly sources?: undefined;
}

export interface DerivedNode extends SourceFields, ReaderFields {
  readonly id?: undefined;
  /**
   * How long its value can be trusted. Zero, if it is watched: until a write marks it. Positive, if
   * not: while the clock shows this. Negative: it is stale, and this is its mark.
   */
  validAt: number;
  /** Whether it is being checked or evaluated, so that to meet it again is a cycle. */
  busy: boolean;
  /** What it threw, if it has no value. */
  error: unknown;
}

/** An effect, or a scope: an effect that never reads anything. */
export interface EffectNode extends ReaderFields {
  /** Rises with creation, so an owner's is below its children's. */
  readonly id: number;
  queued: boolean;
  disposed: boolean;
  /** The next in the queue. */
  next: EffectNode | undefined;
  /** What its last run returned: its cleanup, if that is a function. */
  current: unknown;
  readonly owner: EffectNode | undefined;
  /** The effects and scopes made in its last run. */
  owned: Set<EffectNode> | undefined;
}

export type Source = SignalNode | DerivedNode;
export type Reader = DerivedNode | EffectNode;
