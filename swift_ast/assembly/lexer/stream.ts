// The list of tokens as it grows.
import { allocate, arenaTop, refuseAsTooLarge } from "../arena";
import { MAX_NODES } from "../limits";
import { NONE, T, Token, Trait } from "./token";

/** The latest token, and the one before it. */
export let last: Token = NONE;
export let beforeLast: Token = NONE;
let count = 0;

/** Starts a list, and gives the place of its first token. */
export function startStream(): Token {
  last = beforeLast = NONE;
  count = 0;
  return changetype<Token>(arenaTop);
}

/** Makes a token that leads to the one made after it, without making it the latest. */
export function createToken(kind: T, start: i32, end: i32): Token {
  if (++count > MAX_NODES) refuseAsTooLarge();
  const token = changetype<Token>(allocate(offsetof<Token>()));
  token.kind = kind;
  token.traits = Trait.None;
  token.start = start;
  token.end = end;
  token.triviaEnd = end;
  token.next = changetype<Token>(arenaTop);
  token.partner = NONE;
  token.memo = null;
  return token;
}

/** Adds a token, and gives its end. */
export function push(kind: T, start: i32, end: i32): i32 {
  beforeLast = last;
  last = createToken(kind, start, end);
  return end;
}

/** Records where the latest token's trivia ends, in its tails too. */
export function endTrivia(offset: i32): void {
  last.triviaEnd = offset;
  if (last.length === 0) return;
  for (let bytes = 1; last.tail(bytes) !== last.next; bytes++) {
    if (last.tail(bytes).end === last.end) last.tail(bytes).triviaEnd = offset;
  }
}
