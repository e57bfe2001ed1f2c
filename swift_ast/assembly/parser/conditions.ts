import { T } from "../lexer/token";
import { finish, lastKind, mark } from "../tree/log";
import { Node } from "../tree/node";
import { parseAvailabilityCondition } from "./availability";
import { Context } from "./context";
import { accept, at, complainOfMissing, token } from "./cursor";
import { parseExpression } from "./expressions";
import { parseInitializer } from "./parameters";
import { parseMatchingPattern } from "./patterns";
import { missing } from "./recovery";
import { parseTypeAnnotation } from "./types";

/** Parses the conditions of `if`, `guard` or `while`. */
export function parseConditions(blockFollows: bool): void {
  const start = mark();
  for (let more = true, afterBinding = false; more;) {
    const element = mark();
    if (afterBinding && token.next.kind === T.Equal) complainOfMissing("'let' or 'var'");
    if (element === start && blockFollows && at(T.LeftBrace)) parseSubject();
    else parseCondition();
    afterBinding = lastKind() === Node.OptionalBindingCondition;
    more = accept(T.Comma);
    finish(Node.ConditionElement, element);
  }
  finish(Node.ConditionElementList, start);
}

function parseCondition(): void {
  const start = mark();
  if (at(T.PoundAvailable)) {
    parseAvailabilityCondition();
  } else if (accept(T.Let) || accept(T.Var)) {
    parseMatchingPattern(Context.Binding);
    parseTypeAnnotation();
    parseInitializer(Context.Condition);
    finish(Node.OptionalBindingCondition, start);
  } else if (accept(T.Case)) {
    parseMatchingPattern(Context.Pattern);
    parseTypeAnnotation();
    if (!parseInitializer(Context.Condition)) complainOfMissing("'=' and a value to match");
    finish(Node.MatchingPatternCondition, start);
  } else {
    parseExpression(Context.Condition);
  }
}

/** Parses an expression that a block follows, and does not mistake that block for it. */
export function parseSubject(): void {
  if (at(T.LeftBrace)) missing(Node.MissingExpr, "an expression before '{'");
  else parseExpression(Context.Condition);
}

/** Parses `where condition`, if it is there. */
export function parseWhereClause(context: Context): void {
  const start = mark();
  if (!accept(T.Where)) return;
  parseExpression(context);
  finish(Node.WhereClause, start);
}
