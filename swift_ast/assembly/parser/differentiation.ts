// The arguments of `@differentiable`, `@derivative` and `@transpose`.
import { Char } from "../lexer/characters";
import { T, Token } from "../lexer/token";
import { finish, mark } from "../tree/log";
import { Node } from "../tree/node";
import { accept, at, complainOfMissing, take, takeHead, token } from "./cursor";
import { parseGenericWhereClause } from "./generics";
import { parseBracketedList, parseListElement } from "./lists";
import { Naming, parseReference } from "./names";
import { close, open } from "./nesting";
import { expectLabel, expectWord } from "./recovery";
import { scanTypeName } from "./scan_types";
import { parseIdentifierType, parseTypeName } from "./types";

export function parseDifferentiableArguments(): void {
  const start = mark();
  if (token.isOneOf("reverse _forward _linear")) {
    take();
    accept(T.Comma);
  }
  if (token.is("wrt")) {
    parseWithRespectTo();
    accept(T.Comma);
  }
  parseGenericWhereClause();
  finish(Node.DifferentiableAttributeArguments, start);
}

export function parseDerivativeArguments(): void {
  const start = mark();
  expectLabel("of", "'of:'");
  parseOriginalName();
  if (accept(T.Period)) expectWord("get set _modify", "'get' or 'set'");
  if (accept(T.Comma)) parseWithRespectTo();
  finish(Node.DerivativeAttributeArguments, start);
}

/** Whether a type's name and a period come next. The period may be part of an operator: `T.+`. */
function startsQualifier(from: Token): bool {
  const next = scanTypeName(from, false);
  return next.kind === T.Period || next.isOperatorFrom(Char.Period);
}

function parseOriginalName(): void {
  if (!startsQualifier(token)) return parseReference(Naming.Declaration);
  const start = mark();
  parseIdentifierType();
  while (at(T.Period) && startsQualifier(token.next)) {
    take();
    parseTypeName();
    finish(Node.MemberType, start);
  }
  finish(Node.TypeExpr, start);
  if (at(T.Period) || token.isOperatorFrom(Char.Period)) takeHead(1);
  parseReference(Naming.Declaration);
  finish(Node.MemberAccessExpr, start);
}

function parseWithRespectTo(): void {
  const start = mark();
  expectLabel("wrt", "'wrt:'");
  if (at(T.LeftParen)) {
    const group = mark();
    const paren = open();
    parseBracketedList(
      Node.DifferentiabilityArgumentList,
      Node.DifferentiabilityArgument,
      T.RightParen,
      parseParameter,
    );
    close(paren);
    finish(Node.DifferentiabilityArguments, group);
  } else {
    parseListElement(Node.DifferentiabilityArgument, parseParameter);
  }
  finish(Node.DifferentiabilityWithRespectToArgument, start);
}

function parseParameter(): void {
  if (at(T.Identifier) || at(T.Integer) || at(T.SelfValue)) take();
  else complainOfMissing("a parameter's name or index");
}
