/**
 * The workloads. Each builds a graph and returns the job to time. The job's result sums what the
 * effects saw, and has to be the same in every library.
 */
import type { Cell, Library } from "./libraries.ts";

export type Shape = (library: Library) => () => number;

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** Puts an effect on each cell, and gives a job that calls `step` with ever new numbers. */
function observe(
  { effect, get }: Library,
  cells: Cell<number>[],
  steps: number,
  step: (tick: number) => void,
): () => number {
  let total = 0, tick = 0;
  for (const cell of cells) effect(() => void (total = (total + get(cell)) | 0));
  return () => {
    for (let count = 0; count < steps; count++) step(++tick);
    return total;
  };
}

function sumOf({ derived, get }: Library, cells: Cell<number>[]): Cell<number> {
  return derived(() => {
    let sum = 0;
    for (const cell of cells) sum = (sum + get(cell)) | 0;
    return sum;
  });
}

function chain({ derived, get }: Library, head: Cell<number>, length: number): Cell<number> {
  return times(length, () => 0).reduce((previous) => derived(() => get(previous) + 1), head);
}

/** Rows of deriveds, each reading two neighbours in the row before. Returns the rows. */
function grid({ derived, get }: Library, top: Cell<number>[], height: number): Cell<number>[][] {
  const rows = [top];
  while (rows.length <= height) {
    const row = rows.at(-1)!;
    rows.push(row.map((left, index) => {
      const right = row[(index + 1) % row.length]!;
      return derived(() => (get(left) * 3 + get(right)) % 10007);
    }));
  }
  return rows.slice(1);
}

export const SHAPES: Record<string, Shape> = {
  "one signal, one effect"(library) {
    const head = library.signal(0);
    return observe(library, [head], 60_000, (tick) => library.set(head, tick));
  },

  "chain of 100"(library) {
    const head = library.signal(0);
    return observe(library, [chain(library, head, 100)], 1000, (tick) => library.set(head, tick));
  },

  "fan-out to 200 effects"(library) {
    const head = library.signal(0);
    const ends = times(200, () => chain(library, head, 2));
    return observe(library, ends, 150, (tick) => library.set(head, tick));
  },

  "fan-in from 200 signals"(library) {
    const heads = times(200, library.signal);
    const step = (tick: number): void => library.set(heads[tick % 200]!, -tick);
    return observe(library, [sumOf(library, heads)], 2000, step);
  },

  "diamond, 10 wide"(library) {
    const head = library.signal(0);
    const sum = sumOf(library, times(10, () => chain(library, head, 1)));
    return observe(library, [sum], 8000, (tick) => library.set(head, tick));
  },

  "grid 8 × 50, all observed"(library) {
    const heads = times(8, library.signal);
    const step = (tick: number): void =>
      library.batch(() => heads.forEach((head, index) => library.set(head, tick * index)));
    return observe(library, grid(library, heads, 50).flat(), 80, step);
  },

  "change cut off early"(library) {
    const head = library.signal(0);
    const coarse = library.derived(() => library.get(head) >> 8);
    return observe(library, [chain(library, coarse, 20)], 10_000, (n) => library.set(head, n));
  },

  "switching dependencies"(library) {
    const { derived, get, set, signal } = library;
    const choice = signal(0);
    const options = times(16, (index) => chain(library, signal(index), 1));
    const picks = times(40, (index) => derived(() => get(options[(get(choice) + index) % 16]!)));
    return observe(library, picks, 700, (tick) => set(choice, tick));
  },

  "selection among 300 rows"(library) {
    const { derived, get, set, signal } = library;
    const selected = signal({ id: 0 });
    const classes = times(300, (id) => derived(() => get(selected).id === id ? "selected" : ""));
    const lengths = classes.map((name) => derived(() => get(name).length));
    return observe(library, lengths, 200, (tick) => set(selected, { id: tick % 300 }));
  },

  "batches of 50 scattered writes"(library) {
    const heads = times(500, library.signal);
    const step = (tick: number): void =>
      library.batch(() => {
        for (let n = 0; n < 50; n++) library.set(heads[(tick + n * 193) % 500]!, -tick);
      });
    return observe(library, heads, 800, step);
  },

  "repeated reads"(library) {
    const a = library.signal(0), b = library.signal(0);
    const sum = sumOf(library, times(60, (index) => index % 2 ? a : b));
    return observe(library, [sum], 8000, (tick) => library.set(a, tick));
  },

  "grid 10 × 10, read without effects"(library) {
    const heads = times(10, library.signal);
    const sum = sumOf(library, grid(library, heads, 10).at(-1)!);
    let tick = 0;
    return () => {
      let total = 0;
      for (let count = 0; count < 1000; count++) {
        library.set(heads[++tick % 10]!, tick);
        total += library.get(sum);
      }
      return total;
    };
  },

  "create, update once, dispose"({ derived, effect, get, set, signal }) {
    return () => {
      let total = 0;
      for (let round = 0; round < 100; round++) {
        const stops = times(100, (index) => {
          const head = signal(index);
          const double = derived(() => get(head) * 2);
          const stop = effect(() => void (total += get(double)));
          set(head, -1);
          return stop;
        });
        for (const stop of stops) stop();
      }
      return total;
    };
  },
};
