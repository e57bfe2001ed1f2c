// Operators and precedence groups, after their keyword.
import { T } from "../lexer/token";
import { finish, mark } from "../tree/log";
import { Node } from "../tree/node";
import { accept, at, complainOfMissing, take, token } from "./cursor";
import { parseCommaList } from "./lists";
import { close, expectOpen } from "./nesting";
import { expectColon, expectName, expectWord, isBoundary, rejectName } from "./recovery";

export function parseOperatorDeclaration(): void {
  const isOperator = token.kind >= T.Arrow && token.kind <= T.PostfixOperator;
  if (isOperator) take();
  else rejectName("an operator");
  const start = mark();
  if (!accept(T.Colon)) return;
  parseGroupName();
  const types = mark();
  for (let type = types; accept(T.Comma); type = mark()) {
    // The language has dropped designated types, and any one token passes for one.
    if (at(T.EndOfFile) || (!isBoundary(token) && !token.partner.exists)) take();
    else complainOfMissing("a type's name");
    finish(Node.DesignatedType, type);
  }
  finish(Node.DesignatedTypeList, types);
  finish(Node.OperatorPrecedenceAndTypes, start);
}

function parseGroupName(): void {
  expectName("a precedence group's name");
}

export function parsePrecedenceGroup(): void {
  parseGroupName();
  const brace = expectOpen(T.LeftBrace);
  const list = mark();
  while (at(T.Identifier) && token.isOneOf("associativity assignment higherThan lowerThan")) {
    const start = mark();
    finish(parseGroupAttribute(), start);
  }
  finish(Node.PrecedenceGroupAttributeList, list);
  close(brace);
}

function parseGroupAttribute(): Node {
  const label = token;
  take();
  expectColon();
  if (label.is("associativity")) {
    expectWord("left right none", "'left', 'right' or 'none'");
    return Node.PrecedenceGroupAssociativity;
  }
  if (label.is("assignment")) {
    expectWord("true false", "'true' or 'false'");
    return Node.PrecedenceGroupAssignment;
  }
  parseCommaList(Node.PrecedenceGroupNameList, Node.PrecedenceGroupName, parseGroupName);
  return Node.PrecedenceGroupRelation;
}
