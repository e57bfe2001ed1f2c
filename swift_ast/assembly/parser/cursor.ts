// The parser's place in the tokens. Taking a token is the only way past it, so none is lost.
import { report } from "../diagnostics";
import { NONE, T, Token } from "../lexer/token";
import { endsInComment } from "../lexer/trivia";
import { finish, logToken, mark } from "../tree/log";
import { Node } from "../tree/node";

export let token: Token = NONE;
export let previousEnd: i32 = 0;
/** The token at which the latest mistake was reported. One mistake draws one diagnostic. */
let complainedAt: Token = NONE;
/** The end of the file's last token, once it has been needed. */
let endOfCode = 0;

export function startAt(first: Token): void {
  token = first;
  previousEnd = endOfCode = 0;
  complainedAt = NONE;
}

export function at(kind: T): bool {
  return token.kind === kind;
}

export function take(): void {
  if (token.isImplied) token = token.next;
  else takePiece(token.start, token.end);
}

/** Takes the part of the token between two offsets as a token, and moves on after its last part. */
export function takePiece(start: i32, end: i32): void {
  const isLast = end === token.end;
  logToken(start, end, isLast ? token.triviaEnd : end);
  previousEnd = end;
  if (isLast) token = token.next;
}

/** Takes the first bytes of an operator as a token. */
export function takeHead(bytes: i32): void {
  const rest = token.tail(bytes);
  takePiece(token.start, token.start + bytes);
  token = rest;
}

export function takeUpTo(end: Token): void {
  while (token.precedes(end) && !at(T.EndOfFile)) take();
}

/** Takes the token, as the only child of a node. */
export function takeAs(kind: Node): void {
  const start = mark();
  take();
  finish(kind, start);
}

export function accept(kind: T): bool {
  if (token.kind !== kind) return false;
  take();
  return true;
}

export function acceptWord(text: string): bool {
  if (!token.is(text)) return false;
  take();
  return true;
}

export function acceptOperator(text: string): bool {
  return token.isOperator && acceptWord(text);
}

/** Reports a mistake in the current token. */
export function complain(message: string, subject: string = ""): void {
  if (token.isImplied && at(T.RightBrace)) return complainOfMissing("'}'");
  if (complainedAt !== token) report(token.start, token.end, message, subject);
  complainedAt = token;
}

/** Reports that something should have come next. */
export function complainOfMissing(subject: string, related: i32 = 0): void {
  const offset = token.startsLine || at(T.EndOfFile) ? previousEnd : token.start;
  if (!at(T.EndOfFile) || !endsInComment) reportMissing(offset, subject, related);
}

/** Like `complainOfMissing`, but after the last token, where SwiftParser reports an open brace. */
export function complainAtEndOfCode(subject: string, related: i32): void {
  if (endOfCode === 0) {
    let final = token;
    while (final.next.kind !== T.EndOfFile) final = final.next;
    endOfCode = final.end;
  }
  reportMissing(endOfCode, subject, related);
}

function reportMissing(offset: i32, subject: string, related: i32): void {
  if (complainedAt !== token) report(offset, offset, "Expected ", subject, related);
  complainedAt = token;
}

/** Keeps quiet about whatever is wrong at the current token, as a result of an earlier mistake. */
export function excuseToken(): void {
  complainedAt = token;
}
