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
