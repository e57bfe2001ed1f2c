// Pairs brackets as they are lexed, so that look-ahead and recovery pass a group in one step.
// While a bracket is open, its `partner` is the open bracket around it.
import { NONE, T, Token } from "./token";

let innermost: Token = NONE;
/** How many `}` closed nothing. */
export let surplusBraces: i32 = 0;
/** How many `{` were still open at the end of the file. */
export let unclosedBraces: i32 = 0;

export function resetBrackets(): void {
  innermost = NONE;
  surplusBraces = unclosedBraces = 0;
}

export function openGroup(opener: Token): void {
  opener.partner = innermost;
  innermost = opener;
}

function pairInnermost(closer: Token): void {
  const opener = innermost;
  innermost = opener.partner;
  opener.partner = closer;
}

function isLightBracket(token: Token): bool {
  return token.kind === T.LeftParen || token.kind === T.LeftSquare;
}

/** A `)` or `]` may pass over one unclosed bracket of the other sort, but never over a brace. */
export function closeLightGroup(closer: Token, openerKind: T): void {
  if (!isLightBracket(innermost)) return;
  if (innermost.kind !== openerKind && innermost.partner.kind === openerKind) pairInnermost(NONE);
  if (innermost.kind === openerKind) pairInnermost(closer);
}

export function closeBraces(closer: Token): void {
  while (isLightBracket(innermost)) pairInnermost(NONE);
  if (innermost.kind === T.LeftBrace) pairInnermost(closer);
  else surplusBraces++;
}

export function closeInterpolationGroup(closer: Token): void {
  while (innermost.kind !== T.InterpolationOpen) pairInnermost(NONE);
  pairInnermost(closer);
}

export function abandonOpenGroups(): void {
  for (; innermost.exists; pairInnermost(NONE)) {
    if (innermost.kind === T.LeftBrace) unclosedBraces++;
  }
}
