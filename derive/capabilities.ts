import type { DeriveCapability } from "./model/type_description.ts";

/** Has a `with…` setter for each field of `T`, and `build`. */
export type DerivedBuilder<T> =
  & {
    [Field in keyof T & (string | number) as `with${Capitalize<`${Field}`>}`]-?: (
      value: T[Field],
    ) => DerivedBuilder<T>;
  }
  & {
    /** A new object. Throws, listing them, if required fields are not set. */
    build(): T;
  };

/** What `derive<T>()` gives: the operations that belong to a type rather than to a value. */
export interface DerivedCompanion<T> extends Default<T>, TypeGuard<T>, Builder<T> {
  /** Checks and revives JSON. Throws a `TypeError` with the `path` and the `expected` type. */
  fromJson(text: string): T;
}

/** Equality: `===`, `!==` and `eq`. */
export interface Eq<T> {
  /** Whether two values are equal. */
  eq(a: T, b: T): boolean;
}
/** Names Eq in `@derive(...)`. */
export const Eq: DeriveCapability = "Eq";

/** Order: `<`, `<=`, `>`, `>=` and `compare`. */
export interface Ord<T> {
  /** Negative if `a` comes first, positive if `b` does, and otherwise 0. */
  compare(a: T, b: T): number;
}
/** Names Ord in `@derive(...)`. */
export const Ord: DeriveCapability = "Ord";

/** Text for people: `show`. */
export interface Show<T> {
  /** The value as text. */
  show(value: T): string;
}
/** Names Show in `@derive(...)`. */
export const Show: DeriveCapability = "Show";

/** Text for developers: `debug`. */
export interface Debug<T> {
  /** The value as unambiguous text. */
  debug(value: T): string;
}
/** Names Debug in `@derive(...)`. */
export const Debug: DeriveCapability = "Debug";

/** Deep copies: `clone`. */
export interface Clone<T> {
  /** A copy that shares no mutable data with the value. */
  clone(value: T): T;
}
/** Names Clone in `@derive(...)`. */
export const Clone: DeriveCapability = "Clone";

/** Hash codes: `hash`. */
export interface Hash<T> {
  /** A 32-bit integer that is the same for equal values. */
  hash(value: T): number;
}
/** Names Hash in `@derive(...)`. */
export const Hash: DeriveCapability = "Hash";

/** Default values: `default`. */
export interface Default<T> {
  /** A new default value. */
  default(): T;
}
/** Names Default in `@derive(...)`. */
export const Default: DeriveCapability = "Default";

/** JSON: `toJson` and `fromJson`. */
export interface Json<T> {
  /** The value as JSON text. */
  toJson(value: T): string;
  /** The value that JSON text stands for. Throws if there is none. */
  fromJson(text: string): T;
}
/** Names Json in `@derive(...)`. */
export const Json: DeriveCapability = "Json";

/** Fluent builders: `builder`. */
export interface Builder<T> {
  /** A builder with no field set. */
  builder(): DerivedBuilder<T>;
}
/** Names Builder in `@derive(...)`. */
export const Builder: DeriveCapability = "Builder";

/** Run-time type checks: `is`. */
export interface TypeGuard<T> {
  /** Whether a value is of the type. */
  is(value: unknown): value is T;
}
/** Names TypeGuard in `@derive(...)`. */
export const TypeGuard: DeriveCapability = "TypeGuard";
