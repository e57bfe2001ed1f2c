/** What surrounds the code being parsed, as bits, where that changes how it reads. */
export enum Context {
  Plain = 0,
  /** A `{` probably opens the statement's body, not a trailing closure. */
  Condition = 1 << 0,
  /** The condition of an `#if`, which ends with its line. */
  Directive = 1 << 1,
  /** The arguments of `@attached`, where `extension` and `subscript` are names. */
  MacroRole = 1 << 2,
  /** A pattern, which ends at `=` and may hold `let` and `is`. */
  Pattern = 1 << 3,
  /** A pattern after `let` or `var`, where a name is declared and not used. */
  Binding = 1 << 4,
  /** An initializer's body, where `init` begins a call. */
  Initializer = 1 << 5,
  /** The statements of a `case`, which the next one ends. */
  SwitchCase = 1 << 6,
  /** The members of a type. */
  Members = 1 << 7,
}

export function within(context: Context, bits: Context): bool {
  return (context & bits) !== 0;
}

/** The part of a context that holds inside parentheses too. */
export function insideParens(context: Context): Context {
  return context & (Context.Pattern | Context.Binding | Context.MacroRole);
}
