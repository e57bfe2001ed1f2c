// Brackets, and the limits that keep deep input from overflowing the stack.
import { Char } from "../lexer/characters";
import { NONE, T, Token } from "../lexer/token";
import { MAX_NESTING, MAX_RECURSION } from "../limits";
import {
  accept,
  at,
  complain,
  complainOfMissing,
  excuseToken,
  take,
  takeHead,
  token,
} from "./cursor";
import { findEndOfFile, seek, skipUnexpected, takeUnexpected } from "./recovery";

const TOO_DEEP = "This is nested more than 256 levels deep, and was not parsed";

let nesting = 0;
let recursion = 0;
/** How many braces and `#if`s are open, which tells a closing token from a stray one. */
export let openBraces: i32 = 0;
export let openDirectives: i32 = 0;

export function resetNesting(): void {
  nesting =
    recursion =
    openBraces =
    openDirectives =
      0;
}

/** Leaves all up to `end` unparsed, or the rest of the file if there is no such token. */
function giveUp(end: Token): void {
  complain(TOO_DEEP);
  takeUnexpected(end.exists ? end : findEndOfFile());
  excuseToken();
}

/** Called on entering a rule that can reach itself. `ascend` undoes it. */
export function descend(): void {
  if (++recursion > MAX_RECURSION) giveUp(NONE);
}

export function ascend(): void {
  recursion--;
}

function deepen(end: Token): void {
  if (++nesting > MAX_NESTING) giveUp(end);
}

/** Takes the opening bracket at the cursor, and gives it, for `close`. */
export function open(): Token {
  const opener = token;
  take();
  if (opener.kind === T.LeftBrace) openBraces++;
  if (opener.kind === T.PoundIf) openDirectives++;
  deepen(opener.partner);
  return opener;
}

/** Like `open`, but gives `NONE` if the bracket is missing. */
export function expectOpen(kind: T): Token {
  return seek(kind, kind === T.LeftBrace ? "'{'" : "'('") ? open() : NONE;
}

/** Takes the bracket that closes a group, and whatever the grammar left before it. */
export function close(opener: Token): void {
  if (!opener.exists) return;
  nesting--;
  switch (opener.kind) {
    case T.LeftBrace:
      openBraces--;
      return closeWith(opener, T.RightBrace, "'}' to match the '{' on line {line}");
    case T.LeftSquare:
      return closeWith(opener, T.RightSquare, "']' to match the '[' on line {line}");
    case T.LeftParen:
      return closeWith(opener, T.RightParen, "')' to match the '(' on line {line}");
    case T.PoundIf:
      openDirectives--;
      return closeWith(opener, T.PoundEndif, "'#endif' to match the '#if' on line {line}");
    default:
      if (opener.partner.length === 0 && token === opener.partner) excuseToken();
      return closeWith(opener, T.InterpolationClose, "')' to end the interpolation");
  }
}

function closeWith(opener: Token, closer: T, subject: string): void {
  if (opener.partner.exists) skipUnexpected(opener.partner);
  if (!accept(closer)) complainOfMissing(subject, opener.start);
}

export function atLeftAngle(): bool {
  return token.isOperatorFrom(Char.Less);
}

export function atRightAngle(): bool {
  return token.isOperatorFrom(Char.Greater);
}

export function openAngle(): void {
  takeHead(1);
  deepen(NONE);
}

export function closeAngle(): void {
  nesting--;
  if (atRightAngle()) takeHead(1);
  else complainOfMissing("'>'");
}

/** Whether the token ends the block or `#if` clause around it. */
export function atBlockEnd(): bool {
  if (at(T.RightBrace)) return openBraces > 0;
  if (token.kind >= T.PoundElseif && token.kind <= T.PoundEndif) return openDirectives > 0;
  return at(T.EndOfFile) || at(T.InterpolationClose);
}
