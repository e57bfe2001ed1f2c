// What follows an operand: members, calls, subscripts, trailing closures and postfix operators.
import { T, Token } from "../lexer/token";
import { emptyNode, finish, lastKind, mark } from "../tree/log";
import { Node } from "../tree/node";
import { parseArguments } from "./arguments";
import { parseTrailingClosures } from "./closures";
import { Context, within } from "./context";
import { at, take, takeAs, token } from "./cursor";
import { parseIfConfig } from "./directives";
import { acceptGenericArguments } from "./generics";
import { parseClosuresAfterArguments } from "./macros";
import { Naming, parseReference, takeMemberPeriod } from "./names";
import { opensTrailingClosure, skipDirectiveLines } from "./starts";

/** Wraps the operand that began at `start` in each suffix that follows. */
export function parseSuffixes(start: i32, context: Context): void {
  while (!(token.startsLine && within(context, Context.Directive))) {
    switch (token.kind) {
      case T.Period:
        parseMemberAccess(start);
        break;
      case T.LeftParen:
      case T.LeftSquare: {
        if (token.startsLine) return;
        const kind = at(T.LeftParen) ? Node.FunctionCallExpr : Node.SubscriptCallExpr;
        parseArguments(context);
        parseClosuresAfterArguments(context);
        finish(kind, start);
        break;
      }
      case T.LeftBrace:
        if (isLiteral(lastKind()) || !opensTrailingClosure(token, context)) return;
        emptyNode(Node.LabeledExprList);
        parseTrailingClosures(true);
        finish(Node.FunctionCallExpr, start);
        if (at(T.LeftBrace)) return;
        break;
      case T.Question:
        take();
        finish(Node.OptionalChainingExpr, start);
        break;
      case T.Bang:
        take();
        finish(Node.ForceUnwrapExpr, start);
        break;
      case T.PostfixOperator:
        take();
        finish(Node.PostfixOperatorExpr, start);
        break;
      case T.PoundIf:
        if (!opensConditionalMembers(token)) return;
        parseConditionalMembers(start, context);
        break;
      default:
        return;
    }
  }
}

function isLiteral(kind: Node): bool {
  return kind === Node.StringLiteralExpr || kind === Node.IntegerLiteralExpr ||
    kind === Node.FloatLiteralExpr || kind === Node.BooleanLiteralExpr ||
    kind === Node.NilLiteralExpr || kind === Node.RegexLiteralExpr || kind === Node.ArrayExpr ||
    kind === Node.DictionaryExpr;
}

function parseMemberAccess(start: i32): void {
  const named = takeMemberPeriod();
  parseNameAfterPeriod(named);
  finish(Node.MemberAccessExpr, start);
  if (named && acceptGenericArguments()) finish(Node.GenericSpecializationExpr, start);
}

export function parseNameAfterPeriod(named: bool): void {
  if (!named) emptyNode(Node.DeclReferenceExpr);
  else if (at(T.Integer) || at(T.SelfValue)) takeAs(Node.DeclReferenceExpr);
  else parseReference(Naming.Keywords);
}

/** Whether an `#if` goes on with the expression before it, by starting with `.member`. */
function opensConditionalMembers(directive: Token): bool {
  const period = skipDirectiveLines(directive, T.PoundIf);
  return period.kind === T.Period && period.next.isWord;
}

function parseConditionalMembers(start: i32, context: Context): void {
  parseIfConfig(parseMemberClause, context & Context.Condition);
  finish(Node.PostfixIfConfigExpr, start);
}

function parseMemberClause(context: Context): void {
  const start = mark();
  if (at(T.Period)) parseMemberAccess(start);
  else if (at(T.PoundIf)) parseConditionalMembers(start, context);
  else return;
  parseSuffixes(start, context);
}
