/** A path of keys into nested mappings and lists. */
export type Keys = readonly (string | number)[];

/** Reads one kind of configuration file, and edits its text so that all else stays as it is. */
export interface ConfigFormat {
  /** The text of a file with no keys. */
  empty: string;
  parse(text: string, file: string): unknown;
  /** Sets the value at `keys`, making the mappings on the way. */
  set(text: string, keys: Keys, value: unknown): string;
  /** Removes the key or list item at `keys`. */
  remove(text: string, keys: Keys): string;
}

/** A value inside one mapping for each key. */
export function nest(keys: Keys, value: unknown): unknown {
  return keys.reduceRight((inner, key) => ({ [key]: inner }), value);
}

/** The value at `keys` in parsed data. */
export function valueAt(data: unknown, keys: Keys): unknown {
  return keys.reduce(
    (outer, key) =>
      typeof outer === "object" && outer !== null ? Reflect.get(outer, key) : undefined,
    data,
  );
}

/** Replaces the text between two offsets. */
export function splice(text: string, start: number, end: number, insert = ""): string {
  return text.slice(0, start) + insert + text.slice(end);
}

/** The offset at which the line holding an offset starts. */
export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}
