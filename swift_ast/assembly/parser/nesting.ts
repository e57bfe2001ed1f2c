// Brackets, and the limits that keep deep input from overflowing the stack.
import { surplusBraces } from "../lexer/brackets";
import { Char, indentationAt } from "../lexer/characters";
import { NONE, T, Token } from "../lexer/token";
import { MAX_NESTING, MAX_RECURSION } from "../limits";
import {
  accept,
  at,
  complain,
  complainAtEndOfCode,
  complainOfMissing,
  excuseToken,
  previousEnd,
  take,
  takeHead,
  token,
} from "./cursor";
import { findEndOfFile, seek, skipUnexpected, takeUnexpected } from "./recovery";

export const CLOSING_BRACE = "'}' to match the '{' on line {line}";
const TOO_DEEP = "This is nested more than 256 levels deep, and was not parsed";

/** Stands for a `{` that the source lacks. */
const IMPLIED_BRACE = changetype<Token>(memory.data(offsetof<Token>()));
IMPLIED_BRACE.kind = T.LeftBrace;
IMPLIED_BRACE.partner = NONE;

let impliedBraces = 0;
let nesting = 0;
let recursion = 0;
/** How many braces and `#if`s are open, which tells a closing token from a stray one. */
let openBraces = 0;
let openDirectives = 0;

export function resetNesting(): void {
  nesting = recursion = 0;
  impliedBraces = openBraces = openDirectives = 0;
}

/** Leaves all up to `end` unparsed, or the rest of the file if there is no such token. */
function giveUp(end: Token): void {
  complain(TOO_DEEP);
  takeUnexpected(end.exists ? end : findEndOfFile());
  excuseToken();
}

/** Called on entering a rule that can reach itself. `ascend` undoes it. False at the limit. */
export function descend(): bool {
  if (++recursion <= MAX_RECURSION) return true;
  giveUp(NONE);
  return false;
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

/** Like `open`, but gives `NONE` if the bracket is missing and nothing is left to close. */
export function expectOpen(kind: T): Token {
  if (seek(kind, kind === T.LeftBrace ? "'{'" : "'('")) return open();
  if (kind !== T.LeftBrace || !atBodyWithoutBrace()) return NONE;
  impliedBraces++;
  openBraces++;
  deepen(NONE);
  return IMPLIED_BRACE;
}

/** Whether a `{` was left out: the file has a `}` too many, and the next line is indented more. */
export function atBodyWithoutBrace(): bool {
  return surplusBraces > impliedBraces && token.startsLine &&
    indentationAt(token.start) > indentationAt(previousEnd);
}

/** Takes the bracket that closes a group, and whatever the grammar left before it. */
export function close(opener: Token): void {
  if (!opener.exists) return;
  nesting--;
  switch (opener.kind) {
    case T.LeftBrace:
      openBraces--;
      if (opener === IMPLIED_BRACE) excuseToken();
      return closeWith(opener, T.RightBrace, CLOSING_BRACE);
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
  if (!at(closer) && opener.partner.exists) skipUnexpected(opener.partner);
  if (closer === T.RightBrace && at(closer) && token.isImplied) {
    if (token.next.endsClause) complainOfMissing(subject, opener.start);
    else complainAtEndOfCode(subject, opener.start);
  }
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
  if (token.endsClause) return openDirectives > 0;
  return at(T.EndOfFile) || at(T.InterpolationClose);
}
