import { T } from "../lexer/token";
import { emptyNode, finish, lastKind, mark, unwrapLast } from "../tree/log";
import { Node } from "../tree/node";
import { Context } from "./context";
import { accept, at, take, takeAs, token } from "./cursor";
import { parseSequence } from "./expressions";
import { parseBracketedList } from "./lists";
import { acceptLabel } from "./names";
import { ascend, close, descend, open } from "./nesting";
import { rejectName } from "./recovery";
import { startsBinding } from "./starts";
import { parseType } from "./types";

/** Parses a pattern that always matches, as in `let` and `for`. */
export function parsePattern(): void {
  const start = mark();
  if (startsBinding(token)) {
    take();
    descend();
    parsePattern();
    ascend();
    finish(Node.ValueBindingPattern, start);
  } else if (at(T.Identifier)) {
    takeAs(Node.IdentifierPattern);
  } else if (at(T.Wildcard)) {
    takeAs(Node.WildcardPattern);
  } else if (at(T.LeftParen)) {
    const paren = open();
    parseBracketedList(
      Node.TuplePatternElementList,
      Node.TuplePatternElement,
      T.RightParen,
      parseTupleElement,
    );
    close(paren);
    finish(Node.TuplePattern, start);
  } else {
    rejectName("a name");
    if (mark() > start) finish(Node.IdentifierPattern, start);
    else emptyNode(Node.MissingPattern);
  }
}

function parseTupleElement(): void {
  if (at(T.Identifier)) acceptLabel();
  parsePattern();
}

/** Parses a pattern that may fail to match, as after `case`. Most are written as expressions. */
export function parseMatchingPattern(context: Context): void {
  const start = mark();
  if (accept(T.Is)) {
    parseType();
    finish(Node.IsTypePattern, start);
  } else if (startsBinding(token)) {
    take();
    descend();
    parseMatchingPattern(Context.Binding);
    ascend();
    finish(Node.ValueBindingPattern, start);
  } else {
    parseSequence(context | Context.Pattern | Context.Condition);
    if (lastKind() === Node.PatternExpr) unwrapLast();
    else finish(Node.ExpressionPattern, start);
  }
}
