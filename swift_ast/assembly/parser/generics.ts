import { T } from "../lexer/token";
import { finish, mark } from "../tree/log";
import { Node } from "../tree/node";
import { parseAttributeList } from "./attribute_list";
import {
  accept,
  acceptOperator,
  acceptWord,
  at,
  complainOfMissing,
  take,
  takeAs,
  token,
} from "./cursor";
import { parseAngledList, parseListElement } from "./lists";
import { atLeftAngle, atRightAngle, close, closeAngle, expectOpen, openAngle } from "./nesting";
import { expect, expectName, missing } from "./recovery";
import { Rule } from "./rules";
import { opensGenericArguments, scanInteger } from "./scan_types";

const UNSIZED_LAYOUTS =
  "_Trivial _Class _NativeClass _RefCountedObject _NativeRefCountedObject _BridgeObject _UnknownLayout";
const SIZED_LAYOUTS = "_TrivialAtMost _TrivialStride";

/** Parses `<Int, 3>`, if a `<` is there. */
export function parseGenericArguments(): void {
  if (!atLeftAngle()) return;
  const start = mark();
  openAngle();
  parseAngledList(Node.GenericArgumentList, Node.GenericArgument, parseTypeOrInteger);
  closeAngle();
  finish(Node.GenericArgumentClause, start);
}

/** The same in an expression, where a `<` may be a comparison. */
export function acceptGenericArguments(): bool {
  if (!opensGenericArguments(token)) return false;
  parseGenericArguments();
  return true;
}

export function parseTypeOrInteger(): void {
  if (!scanInteger(token).exists) return Rule.type();
  const start = mark();
  const negative = acceptOperator("-");
  takeAs(Node.IntegerLiteralExpr);
  if (negative) finish(Node.PrefixOperatorExpr, start);
}

/** Parses `<T: P, let n: Int>`, if a `<` is there. */
export function parseGenericParameters(): void {
  if (!atLeftAngle()) return;
  const start = mark();
  openParameters();
  parseAngledList(Node.GenericParameterList, Node.GenericParameter, parseGenericParameter);
  parseGenericWhereClause();
  closeAngle();
  finish(Node.GenericParameterClause, start);
}

export function parsePrimaryAssociatedTypes(): void {
  if (!atLeftAngle()) return;
  const start = mark();
  openParameters();
  parseAngledList(Node.PrimaryAssociatedTypeList, Node.PrimaryAssociatedType, parseParameterName);
  closeAngle();
  finish(Node.PrimaryAssociatedTypeClause, start);
}

function openParameters(): void {
  openAngle();
  if (atRightAngle()) complainOfMissing("a generic parameter");
}

function parseParameterName(): void {
  if (!accept(T.SelfType) && !accept(T.SelfValue)) expectName("a generic parameter's name");
}

function parseGenericParameter(): void {
  parseAttributeList();
  if (!accept(T.Let)) acceptWord("each");
  parseParameterName();
  if (accept(T.Colon)) Rule.type();
}

/** Parses `where T: P, T.U == V`, if it is there. */
export function parseGenericWhereClause(): void {
  if (!at(T.Where)) return;
  const start = mark();
  take();
  const list = mark();
  while (parseListElement(Node.GenericRequirement, parseRequirement) && !at(T.LeftBrace));
  finish(Node.GenericRequirementList, list);
  finish(Node.GenericWhereClause, start);
}

function parseRequirement(): void {
  const start = mark();
  const isValue = scanInteger(token).exists;
  parseTypeOrInteger();
  if (isValue || !accept(T.Colon)) {
    if (acceptOperator("==")) parseTypeOrInteger();
    else missing(Node.MissingType, "':' or '==' in the requirement");
    finish(Node.SameTypeRequirement, start);
  } else if (token.isOneOf(UNSIZED_LAYOUTS) || token.isOneOf(SIZED_LAYOUTS)) {
    parseLayout();
    finish(Node.LayoutRequirement, start);
  } else {
    Rule.type();
    finish(Node.ConformanceRequirement, start);
  }
}

function parseLayout(): void {
  const sized = token.isOneOf(SIZED_LAYOUTS) ||
    (token.is("_Trivial") && token.next.kind === T.LeftParen);
  take();
  if (!sized) return;
  const paren = expectOpen(T.LeftParen);
  expect(T.Integer, "a size");
  if (accept(T.Comma)) expect(T.Integer, "an alignment");
  close(paren);
}
