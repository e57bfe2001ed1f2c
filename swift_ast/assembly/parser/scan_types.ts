// Look-ahead over types. A `scan` function builds nothing: it gives the token after what it
// recognizes, or `NONE`. Each token remembers its answer, so nested attempts stay linear.
import { Char } from "../lexer/characters";
import { NONE, T, Token, Trait } from "../lexer/token";
import { MAX_NESTING } from "../limits";
import { hasText } from "../source";
import { closesManyAngles } from "./deep_angles";

/** Attributes of types that never take arguments, so that a `(` after them begins the type. */
export const BARE_TYPE_ATTRIBUTES =
  "escaping Sendable autoclosure unchecked preconcurrency retroactive noescape noDerivative async _local _noMetadata";

/** A level of nesting takes up to two scans, as in `[[T]]` and `() -> [T]`. */
const MAX_DEPTH = 2 * MAX_NESTING + 8;
let depth = 0;
/** The token at which the latest scan was cut short by that limit, or `NONE`. */
let cutAt: Token = NONE;

export function scanType(from: Token): Token {
  if (from.kind === T.PoundIf) return NONE; // Its memo is about attributes.
  const known = from.memo;
  if (known !== null) return known;
  if (depth === MAX_DEPTH) {
    cutAt = from;
    return NONE;
  }
  depth++;
  let next = scanTypeBody(scanTypePrefixes(from.kind === T.Repeat ? from.next : from));
  const arrow = scanEffects(next);
  if (arrow.kind === T.Arrow) next = scanType(arrow.next);
  depth--;
  from.memo = next;
  return next;
}

function scanTypePrefixes(from: Token): Token {
  while (true) {
    if (from.kind === T.At) from = scanAttribute(from);
    else if (isTypeSpecifier(from)) from = from.next;
    else if (!isNonisolatedSpecifier(from)) return from;
    else from = isNonsendingArgument(from.next) ? from.next.afterGroup : from.next;
  }
}

function mayFollowSpecifier(next: Token): bool {
  switch (next.kind) {
    case T.Identifier:
    case T.At:
    case T.LeftParen:
    case T.LeftSquare:
    case T.Wildcard:
    case T.Inout:
    case T.Any:
    case T.SelfType:
    case T.Let:
    case T.Var:
      return true;
    default:
      return next.kind === T.PrefixOperator && next.is("~");
  }
}

export function isTypeSpecifier(word: Token): bool {
  return word.has(Trait.TypeSpecifier) && mayFollowSpecifier(word.next);
}

export function isNonisolatedSpecifier(word: Token): bool {
  const next = word.next;
  return word.is("nonisolated") && mayFollowSpecifier(next) &&
    !(next.kind === T.LeftParen && next.startsLine);
}

export function isNonsendingArgument(paren: Token): bool {
  return paren.isInline(T.LeftParen) && paren.next.is("nonsending");
}

function scanTypeBody(from: Token): Token {
  let next = scanSimpleType(from.has(Trait.TypePrefix) ? from.next : from);
  while (next.isOperator && next.is("&")) next = scanSimpleType(next.next);
  return next;
}

function scanSimpleType(from: Token): Token {
  const isSuppressed = from.kind === T.PrefixOperator && from.is("~");
  let next = isSuppressed ? scanTypeName(from.next, false) : scanTypeCore(from);
  while (true) {
    if (next.kind === T.Period) next = scanTypeName(next.next, true);
    else if (next.kind === T.Question || next.kind === T.Bang) next = next.next;
    else return next;
  }
}

function scanTypeCore(from: Token): Token {
  switch (from.kind) {
    case T.Wildcard:
    case T.Any:
      return from.next;
    case T.LeftParen:
      return scanTupleType(from);
    case T.LeftSquare:
      return scanCollectionType(from);
    default:
      return scanTypeName(from, false);
  }
}

export function skipModuleSelector(from: Token): Token {
  return from.kind === T.Identifier && from.next.kind === T.DoubleColon ? from.next.next : from;
}

export function scanTypeName(from: Token, allowKeyword: bool): Token {
  const name = skipModuleSelector(from);
  const isName = name.kind === T.Identifier || name.kind === T.SelfType ||
    (name.isKeyword && (allowKeyword || name !== from));
  if (!isName) return NONE;
  return name.next.isOperatorFrom(Char.Less) ? scanGenericArguments(name.next) : name.next;
}

function scanTupleType(paren: Token): Token {
  let next = paren.next;
  while (next.kind !== T.RightParen) {
    next = scanType(skipLabels(next));
    if (next.isOperator && next.is("...")) next = next.next;
    if (next.kind !== T.Comma) break;
    next = next.next;
  }
  return next.kind === T.RightParen ? next.next : NONE;
}

/** Skips `name:` or `label name:`, if it is there. */
export function skipLabels(from: Token): Token {
  if (!from.isLabel) return from;
  const colon = from.next.isLabel ? from.next.next : from.next;
  return colon.kind === T.Colon ? colon.next : from;
}

function scanCollectionType(square: Token): Token {
  let next = scanGenericArgument(square.next);
  if (isInlineArraySeparator(next)) next = scanGenericArgument(next.next);
  else if (scanInteger(square.next).exists) return NONE;
  else if (next.kind === T.Colon) next = scanType(next.next);
  return next.kind === T.RightSquare ? next.next : NONE;
}

function isInlineArraySeparator(word: Token): bool {
  return word.is("of") && !word.startsLine;
}

/** Whether a `[` opens a type such as `[3 of Int]`. */
export function opensInlineArray(square: Token): bool {
  return isInlineArraySeparator(scanGenericArgument(square.next));
}

export function scanInteger(from: Token): Token {
  const digits = from.isOperator && from.is("-") ? from.next : from;
  return digits.kind === T.Integer ? digits.next : NONE;
}

function scanGenericArgument(from: Token): Token {
  const next = scanInteger(from);
  return next.exists ? next : scanType(from);
}

function scanGenericArguments(angle: Token): Token {
  let next = angle.tail(1);
  while (!next.isOperatorFrom(Char.Greater)) {
    next = scanGenericArgument(next);
    if (next.kind !== T.Comma) break;
    next = next.next;
  }
  return next.isOperatorFrom(Char.Greater) ? next.tail(1) : NONE;
}

/** Whether a token after a name in an expression opens generic arguments, and is no comparison. */
export function opensGenericArguments(angle: Token): bool {
  if (!angle.isOperatorFrom(Char.Less) || hasText(angle.start, "<>")) return false;
  cutAt = NONE;
  const next = scanGenericArguments(angle);
  // The parser then reports the nesting.
  if (cutAt.exists) return closesManyAngles(cutAt);
  switch (next.kind) {
    case T.RightParen:
    case T.InterpolationClose:
    case T.RightSquare:
    case T.LeftBrace:
    case T.RightBrace:
    case T.Period:
    case T.Comma:
    case T.Colon:
    case T.Semicolon:
    case T.Question:
    case T.Bang:
    case T.EndOfFile:
      return true;
    case T.LeftParen:
    case T.LeftSquare:
      return !next.startsLine;
    default:
      return next.kind === T.BinaryOperator && next.is("&");
  }
}

/** Skips any `async` and `throws`, right or wrong. */
export function scanEffects(from: Token): Token {
  for (let count = 0; count < 4 && isEffect(from); count++) {
    const typed = from.kind === T.Throws && from.next.kind === T.LeftParen;
    from = typed ? from.next.afterGroup : from.next;
  }
  return from;
}

export function isEffect(word: Token): bool {
  if (word.kind === T.Throws || word.kind === T.Rethrows) return true;
  if (word.kind === T.Identifier && (word.is("async") || word.is("reasync"))) return true;
  return !word.startsLine && (word.kind === T.Throw || word.kind === T.Try || word.is("await"));
}

export function scanAttribute(sign: Token): Token {
  const name = sign.next;
  let next = scanTypeName(name, name.kind === T.Rethrows);
  while (next.kind === T.Period) next = scanTypeName(next.next, true);
  const hasArguments = opensAttributeArguments(next) && !name.isOneOf(BARE_TYPE_ATTRIBUTES);
  return hasArguments ? next.partner.next : next;
}

/** After a space, a `(` is taken for misplaced arguments only if a declaration follows them. */
export function opensAttributeArguments(paren: Token): bool {
  if (!paren.isInline(T.LeftParen)) return false;
  const next = paren.afterGroup;
  return !paren.isSpaced || next.kind === T.At || next.has(Trait.Declaration) ||
    next.kind === T.ReservedModifier;
}
