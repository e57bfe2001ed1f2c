// Hundreds of `<` in a row are either a long list of comparisons, which is fine, or generic
// arguments nested past the limit. Only the latter are closed again.
import { Char } from "../lexer/characters";
import { NONE, T, Token } from "../lexer/token";
import { MAX_NESTING } from "../limits";

/** Where the latest search ended without success. Searching again before it would be quadratic. */
let searchedTo: Token = NONE;

export function resetDeepAngles(): void {
  searchedTo = NONE;
}

export function closesManyAngles(from: Token): bool {
  if (from.precedes(searchedTo)) return false;
  let next = from;
  for (let closed = 0; closed < MAX_NESTING;) {
    if (next.isOperatorFrom(Char.Greater) || next.isOperatorFrom(Char.Less)) {
      closed += next.isOperatorFrom(Char.Greater) ? 1 : -1;
      next = next.tail(1);
    } else if (next.isWord || next.kind === T.Comma || next.kind === T.Period) {
      next = next.next;
    } else {
      searchedTo = next;
      return false;
    }
  }
  return true;
}
