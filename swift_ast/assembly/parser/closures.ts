import { T, Token } from "../lexer/token";
import { finish, mark } from "../tree/log";
import { Node } from "../tree/node";
import { parseAttributeList } from "./attribute_list";
import { Context } from "./context";
import { accept, acceptWord, at, take, token } from "./cursor";
import { parseEffects } from "./effects";
import { parseBracketedList, parseCommaList } from "./lists";
import { close, open } from "./nesting";
import { parseClosureParameters, parseInitializer } from "./parameters";
import { expect, expectName, expectWord } from "./recovery";
import { Rule } from "./rules";
import { scanAttribute, scanEffects, scanType } from "./scan_types";
import { parseReturnClause, parseType } from "./types";

export function parseClosure(): void {
  const start = mark();
  const brace = open();
  if (startsSignature(token)) parseSignature();
  Rule.items(Context.Plain);
  close(brace);
  finish(Node.ClosureExpr, start);
}

/** Parses the closures after a call's arguments. The list of labelled ones is always there. */
export function parseTrailingClosures(present: bool): void {
  if (present) parseClosure();
  const start = mark();
  while (present && startsLabeledClosure(token)) {
    const element = mark();
    take();
    take();
    parseClosure();
    finish(Node.MultipleTrailingClosureElement, element);
  }
  finish(Node.MultipleTrailingClosureElementList, start);
}

function startsLabeledClosure(label: Token): bool {
  return label.isLabel && label.kind !== T.Default && label.next.kind === T.Colon &&
    label.next.next.kind === T.LeftBrace;
}

function isShorthandParameter(name: Token): bool {
  return name.kind === T.Identifier || name.kind === T.Wildcard;
}

function startsSignature(from: Token): bool {
  let next = from;
  while (next.kind === T.At) next = scanAttribute(next);
  if (next.kind === T.LeftSquare) next = next.afterGroup;
  if (next.kind === T.LeftParen) {
    next = next.afterGroup;
  } else if (isShorthandParameter(next)) {
    next = next.next;
    while (next.kind === T.Comma && isShorthandParameter(next.next)) next = next.next.next;
  }
  if (next === from) return false;
  next = scanEffects(next);
  return next.kind === T.In || (next.kind === T.Arrow && scanType(next.next).exists);
}

function parseSignature(): void {
  const start = mark();
  parseAttributeList();
  if (at(T.LeftSquare)) parseCaptureClause();
  if (!at(T.In)) {
    if (at(T.LeftParen)) parseClosureParameters();
    else {parseCommaList(
        Node.ClosureShorthandParameterList,
        Node.ClosureShorthandParameter,
        parseShorthandParameter,
      );}
    parseEffects(Node.TypeEffectSpecifiers);
    if (at(T.Arrow)) parseReturnClause(parseType);
  }
  expect(T.In, "'in' after the closure's signature");
  finish(Node.ClosureSignature, start);
}

function parseShorthandParameter(): void {
  if (!accept(T.Wildcard)) expectName("a parameter's name");
}

function parseCaptureClause(): void {
  const start = mark();
  const square = open();
  parseBracketedList(Node.ClosureCaptureList, Node.ClosureCapture, T.RightSquare, parseCapture);
  close(square);
  finish(Node.ClosureCaptureClause, start);
}

function parseCapture(): void {
  const specifier = mark();
  if (acceptWord("unowned")) {
    if (at(T.LeftParen)) {
      const paren = open();
      expectWord("safe unsafe", "'safe' or 'unsafe'");
      close(paren);
    }
  } else {
    acceptWord("weak");
  }
  if (mark() > specifier) finish(Node.ClosureCaptureSpecifier, specifier);
  if (!accept(T.SelfValue)) expectName("a name to capture");
  parseInitializer(Context.Plain);
}
