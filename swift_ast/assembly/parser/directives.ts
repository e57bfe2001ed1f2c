import { T } from "../lexer/token";
import { finish, mark } from "../tree/log";
import { Node } from "../tree/node";
import { Context } from "./context";
import { at, complainOfMissing, take, token } from "./cursor";
import { parseSimpleString } from "./literals";
import { close, expectOpen, open } from "./nesting";
import { endsLine, expect, expectLabel, missing, skipUnexpected } from "./recovery";
import { Rule } from "./rules";

/** Parses `#if … #endif`, with `parseBody` for what each clause holds. */
export function parseIfConfig(parseBody: (context: Context) => void, context: Context): void {
  const start = mark();
  const directive = open();
  let clause = start;
  let hasCondition = true;
  while (true) {
    if (hasCondition) parseCondition();
    endDirectiveLine();
    parseBody(context);
    finish(Node.IfConfigClause, clause);
    if (!at(T.PoundElseif) && !at(T.PoundElse)) break;
    clause = mark();
    hasCondition = at(T.PoundElseif);
    take();
  }
  finish(Node.IfConfigClauseList, start);
  close(directive);
  endDirectiveLine();
  finish(Node.IfConfigDecl, start);
}

function parseCondition(): void {
  if (token.startsLine) missing(Node.MissingExpr, "a condition");
  else Rule.expression(Context.Directive);
}

function endDirectiveLine(): void {
  let end = token;
  while (!endsLine(end)) end = end.afterGroup;
  skipUnexpected(end);
}

export function parseSourceLocation(): void {
  const start = mark();
  take();
  if (token.startsLine) complainOfMissing("'(' on the same line");
  const paren = expectOpen(T.LeftParen);
  if (paren.exists && !at(T.RightParen)) {
    const argumentsStart = mark();
    expectLabel("file", "'file:'");
    parseSimpleString();
    expect(T.Comma, "','");
    expectLabel("line", "'line:'");
    expect(T.Integer, "a line number");
    finish(Node.PoundSourceLocationArguments, argumentsStart);
  }
  close(paren);
  endDirectiveLine();
  finish(Node.PoundSourceLocation, start);
}
