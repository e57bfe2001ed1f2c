// Variables and enum cases, after their keyword.
import { T } from "../lexer/token";
import { mark, useAsName } from "../tree/log";
import { Node } from "../tree/node";
import { parseAccessorBlock } from "./accessors";
import { Context } from "./context";
import { at, token } from "./cursor";
import { parseCommaList } from "./lists";
import { parseEnumCaseParameters, parseInitializer } from "./parameters";
import { parsePattern } from "./patterns";
import { expectName } from "./recovery";
import { opensObservers, startsBinding } from "./starts";
import { parseTypeAnnotation } from "./types";

export function parseVariables(): void {
  const start = mark();
  const isNamed = at(T.Identifier) && !startsBinding(token);
  parseCommaList(Node.PatternBindingList, Node.PatternBinding, parseBinding);
  if (isNamed) useAsName(start);
}

function parseBinding(): void {
  parsePattern();
  parseTypeAnnotation();
  const hasValue = parseInitializer(Context.Plain);
  if (at(T.LeftBrace) && (!hasValue || !token.startsLine || opensObservers(token))) {
    parseAccessorBlock();
  }
}

export function parseEnumCases(): void {
  parseCommaList(Node.EnumCaseElementList, Node.EnumCaseElement, parseEnumCase);
}

function parseEnumCase(): void {
  expectName("a case's name");
  if (at(T.LeftParen)) parseEnumCaseParameters();
  parseInitializer(Context.Plain);
}
