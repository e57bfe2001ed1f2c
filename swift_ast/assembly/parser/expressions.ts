// Operators are not folded by precedence: operands and operators form one flat sequence.
import { T, Trait } from "../lexer/token";
import { finish, lastKind, mark } from "../tree/log";
import { Node } from "../tree/node";
import { Context, within } from "./context";
import { accept, at, take, takeAs, token } from "./cursor";
import { parseEffects } from "./effects";
import { parseKeyPath } from "./key_paths";
import { ascend, descend } from "./nesting";
import { parsePrimary } from "./primaries";
import { expect, missing } from "./recovery";
import { Rule } from "./rules";
import { isNonsendingArgument, scanType } from "./scan_types";
import { isOperandOfWord, opensTrailingClosure, startsBinding } from "./starts";
import { parseSuffixes } from "./suffixes";
import { parseType } from "./types";

export function parseExpression(context: Context): void {
  if (!within(context, Context.Pattern) || !(at(T.Is) || startsBinding(token))) {
    return parseSequence(context);
  }
  const start = mark();
  Rule.matchingPattern(Context.Pattern);
  finish(Node.PatternExpr, start);
}

export function parseSequence(context: Context): void {
  descend();
  const start = mark();
  parseOperand(context);
  const firstOperandEnd = mark();
  while (lastKind() !== Node.MissingExpr && !endsDirective(context) && parseOperation(context));
  if (mark() > firstOperandEnd) finishSequence(start);
  ascend();
}

export function finishSequence(start: i32): void {
  finish(Node.ExprList, start);
  finish(Node.SequenceExpr, start);
}

function endsDirective(context: Context): bool {
  return token.startsLine && within(context, Context.Directive);
}

/** Parses an operator and what is to its right, if one comes next. */
function parseOperation(context: Context): bool {
  const start = mark();
  if (at(T.BinaryOperator)) {
    takeAs(Node.BinaryOperatorExpr);
  } else if (at(T.Equal) && !within(context, Context.Pattern)) {
    takeAs(Node.AssignmentExpr);
  } else if (at(T.As) || at(T.Is)) {
    parseCast();
    return true;
  } else if (accept(T.TernaryQuestion)) {
    parseSequence(context);
    const complete = expect(T.Colon, "':' and a second choice after '?'");
    finish(Node.UnresolvedTernaryExpr, start);
    if (!complete && token.startsLine) {
      missing(Node.MissingExpr, "an expression");
      return true;
    }
  } else if (atArrow()) {
    parseEffects(Node.TypeEffectSpecifiers);
    expect(T.Arrow, "'->'");
    finish(Node.ArrowExpr, start);
  } else {
    return false;
  }
  if (endsDirective(context)) missing(Node.MissingExpr, "an expression");
  else parseOperand(context);
  return true;
}

/** A function type written as an expression, as in `[() throws -> Void]()`. */
function atArrow(): bool {
  const kind = (token.is("async") ? token.next : token).kind;
  return kind === T.Arrow || kind === T.Throws;
}

/** Parses `as? T` or `is T`, as two elements of a sequence. */
export function parseCast(): void {
  const start = mark();
  const isTest = at(T.Is);
  take();
  if (!isTest) acceptMark();
  finish(isTest ? Node.UnresolvedIsExpr : Node.UnresolvedAsExpr, start);
  parseTypeExpression();
}

function acceptMark(): void {
  if (!accept(T.Question)) accept(T.Bang);
}

function parseTypeExpression(): void {
  const start = mark();
  parseType();
  finish(Node.TypeExpr, start);
}

function parseOperand(context: Context): void {
  if (startsTypeOperand()) return parseTypeExpression();
  const kind = token.has(Trait.OperandPrefix) ? prefixKind(context) : Node.Token;
  if (kind === Node.Token) return parseUnary(context);
  const start = mark();
  take();
  descend();
  if (kind === Node.TryExpr) acceptMark();
  if (kind === Node.PackExpansionExpr) parseExpression(context);
  else parseOperand(context);
  ascend();
  finish(kind, start);
}

/** Whether what comes next can only be a type. */
function startsTypeOperand(): bool {
  if (token.has(Trait.TypePrefix) && token.is("any")) {
    return isOperandOfWord(token.next) || (token.next.isOperator && token.next.is("~"));
  }
  const isPrefix = at(T.At) || at(T.Inout) ||
    (token.has(Trait.TakesDetail) && token.is("nonisolated") && isNonsendingArgument(token.next));
  return isPrefix && scanType(token).exists;
}

/** The node that a word before an operand makes, or `Node.Token` if the word is only a name. */
function prefixKind(context: Context): Node {
  if (at(T.Try)) return Node.TryExpr;
  if (at(T.Repeat)) return Node.PackExpansionExpr;
  if (token.is("await")) return Node.AwaitExpr;
  if (token.is("unsafe")) return hasUnsafeOperand(context) ? Node.UnsafeExpr : Node.Token;
  if (!isOperandOfWord(token.next)) return Node.Token;
  if (token.is("each")) return Node.PackElementExpr;
  if (token.is("copy")) return Node.CopyExpr;
  return token.is("consume") ? Node.ConsumeExpr : Node.BorrowExpr;
}

/** `unsafe` also takes operands that would make other words a callee: `unsafe (a, b)`. */
function hasUnsafeOperand(context: Context): bool {
  const next = token.next;
  if (next.startsLine) return false;
  if (next.kind === T.LeftParen || next.kind === T.LeftSquare || next.kind === T.Period) {
    return next.isSpaced;
  }
  return isOperandOfWord(next) || opensTrailingClosure(next, context);
}

function parseUnary(context: Context): void {
  const start = mark();
  switch (token.kind) {
    case T.If:
    case T.Switch:
      // This is the longest way back to here, so it counts twice towards the limit.
      if (descend()) Rule.ifOrSwitch();
      else missing(Node.MissingExpr, "an expression");
      return ascend();
    case T.Backslash:
      return parseKeyPath(context);
    case T.Ampersand:
    case T.PrefixOperator: {
      const kind = at(T.Ampersand) ? Node.InOutExpr : Node.PrefixOperatorExpr;
      take();
      descend();
      parseUnary(context);
      ascend();
      return finish(kind, start);
    }
    default:
      parsePrimary(context);
      if (lastKind() !== Node.MissingExpr) parseSuffixes(start, context);
  }
}
