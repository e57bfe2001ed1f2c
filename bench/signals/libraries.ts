/** Each library behind one interface. A process loads only one, so these calls are inlined. */

declare const held: unique symbol;

/** A library's own signal or derived. */
export interface Cell<T> {
  readonly [held]: T;
}

export interface Library {
  signal<T>(value: T): Cell<T>;
  derived<T>(fn: () => T): Cell<T>;
  effect(fn: () => void): () => void;
  batch(fn: () => void): void;
  get<T>(cell: Cell<T>): T;
  set<T>(cell: Cell<T>, value: T): void;
}

const BY_PROPERTY = {
  get: (cell: { value: unknown }): unknown => cell.value,
  set: (cell: { value: unknown }, value: unknown): void => void (cell.value = value),
};

async function octet(options?: { history: false }): Promise<unknown> {
  const { batch, createSignal, derived, effect } = await import("../../signals/mod.ts");
  const signal = (value: unknown): unknown => createSignal(value, options);
  return { signal, derived, effect, batch, ...BY_PROPERTY };
}

async function alien(): Promise<unknown> {
  const { computed, effect, endBatch, signal, startBatch } = await import("alien-signals");
  return {
    signal,
    derived: computed,
    effect,
    batch(fn: () => void): void {
      startBatch();
      try {
        fn();
      } finally {
        endBatch();
      }
    },
    get: (cell: () => unknown): unknown => cell(),
    set: (cell: (value: unknown) => void, value: unknown): void => cell(value),
  };
}

async function preact(): Promise<unknown> {
  const { batch, computed, effect, signal } = await import("@preact/signals-core");
  return { signal, derived: computed, effect, batch, ...BY_PROPERTY };
}

const LOADERS = {
  historyOff: () => octet({ history: false }),
  historyOn: () => octet(),
  alien,
  preact,
};

export type LibraryName = keyof typeof LOADERS;

export const LIBRARY_NAMES = Object.keys(LOADERS) as LibraryName[];

export function loadLibrary(name: LibraryName): Promise<Library> {
  return LOADERS[name]() as Promise<Library>;
}
