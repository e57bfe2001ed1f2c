// Look-ahead that tells what a token begins: a declaration, a statement, a case, an expression.
import { NONE, T, Token, Trait } from "../lexer/token";
import { MAX_NESTING } from "../limits";
import { Context, within } from "./context";
import { endsLine } from "./recovery";
import { scanAttribute } from "./scan_types";

/** More modifiers than any declaration has. It keeps a long run of such words linear. */
const MAX_MODIFIERS = 32;

function scanAttributes(from: Token): Token {
  while (true) {
    if (from.kind === T.At) from = scanAttribute(from);
    else if (opensAttributeDirective(from)) from = scanAttributeDirective(from, 0);
    else return from;
  }
}

/** Whether a token is an `#if` that holds attributes and nothing else. */
export function opensAttributeDirective(directive: Token): bool {
  return directive.kind === T.PoundIf && scanAttributeDirective(directive, 0).exists;
}

/** Fails at a second `#if` on the line, so that a line full of them is not scanned for each. */
function scanDirectiveLine(directive: Token): Token {
  let next = directive.next;
  for (; !endsLine(next); next = next.afterGroup) if (next.kind === T.PoundIf) return NONE;
  return next;
}

function scanAttributeDirective(directive: Token, depth: i32): Token {
  const known = directive.memo;
  if (known !== null) return known;
  let next = directive;
  let sawAttribute = false;
  do {
    next = scanDirectiveLine(next);
    while (next.kind === T.At || next.kind === T.PoundIf) {
      if (next.kind === T.At) next = scanAttribute(next);
      else next = depth < MAX_NESTING ? scanAttributeDirective(next, depth + 1) : NONE;
      sawAttribute = true;
    }
  } while (next.kind === T.PoundElseif || next.kind === T.PoundElse);
  next = sawAttribute && next.kind === T.PoundEndif ? next.next : NONE;
  directive.memo = next;
  return next;
}

/** The parenthesis of `private(set)`, as against that of a call to a function named `open`. */
export function hasModifierDetail(modifier: Token): bool {
  const paren = modifier.next;
  if (!modifier.has(Trait.TakesDetail) || paren.kind !== T.LeftParen) return false;
  return modifier.isKeyword ||
    (paren.next.next.kind === T.RightParen && paren.next.isOneOf("set safe unsafe nonsending"));
}

/** Among statements, `open(set)` on a line of its own opens something named `set`. */
function isCallOfOpen(word: Token, context: Context): bool {
  return word.is("open") && word.next.afterGroup.startsLine && !within(context, Context.Members);
}

export function startsDeclaration(from: Token, context: Context): bool {
  const afterAttributes = scanAttributes(from);
  let next = afterAttributes;
  for (let count = 0; count < MAX_MODIFIERS && next.has(Trait.Modifier); count++) {
    const isBare = !hasModifierDetail(next) || isCallOfOpen(next, context);
    next = isBare ? next.next : next.next.afterGroup;
  }
  if (next.kind === T.Init) return !within(context, Context.Initializer);
  if (next.has(Trait.Declaration) || startsContextualDeclaration(next)) return true;
  if (next.kind === T.Pound && next !== from) return true;
  if (within(context, Context.Members)) {
    return next !== from || next.kind === T.Case || next.kind === T.Pound;
  }
  // Attributes or an access level with nothing after them are still meant as a declaration.
  const dangles = next.kind === T.RightBrace || next.kind === T.EndOfFile ||
    next.kind === T.PoundEndif;
  return afterAttributes.kind === T.ReservedModifier || (dangles && afterAttributes !== from);
}

export function startsContextualDeclaration(word: Token): bool {
  return word.kind === T.Identifier && word.next.kind === T.Identifier &&
    (word.is("actor") || word.is("macro") || word.is("_borrowing"));
}

export function hasStatementLabel(from: Token): bool {
  return from.kind === T.Identifier && from.next.kind === T.Colon;
}

export function startsStatement(from: Token): bool {
  const keyword = hasStatementLabel(from) ? from.next.next : from;
  if (keyword.has(Trait.Statement)) return true;
  if (keyword.kind === T.Repeat) return keyword.next.kind === T.LeftBrace;
  return (keyword.is("yield") || keyword.is("discard")) && isOperandOfWord(keyword.next);
}

/** Whether a token makes the contextual keyword before it a keyword, as `x` does in `copy x`. */
export function isOperandOfWord(next: Token): bool {
  if (next.startsLine) return false;
  switch (next.kind) {
    case T.LeftParen:
    case T.LeftSquare:
    case T.LeftBrace:
    case T.Period:
    case T.PoundAvailable:
      return false;
    default:
      return next.kind === T.At || startsExpression(next);
  }
}

export function startsExpression(first: Token): bool {
  switch (first.kind) {
    case T.Identifier:
    case T.ClosureArgument:
    case T.Wildcard:
    case T.Integer:
    case T.Float:
    case T.StringStart:
    case T.RegexStart:
    case T.LeftParen:
    case T.LeftSquare:
    case T.LeftBrace:
    case T.Period:
    case T.Backslash:
    case T.Ampersand:
    case T.PrefixOperator:
    case T.Pound:
    case T.PoundAvailable:
    case T.Any:
    case T.Boolean:
    case T.Nil:
    case T.Init:
    case T.SelfType:
    case T.SelfValue:
    case T.Super:
    case T.Try:
    case T.Repeat:
    case T.If:
    case T.Switch:
      return true;
    default:
      return false;
  }
}

export function startsCase(from: Token): bool {
  const keyword = from.kind === T.At ? scanAttribute(from) : from;
  return keyword.kind === T.Case || keyword.kind === T.Default;
}

/** The first token after a run of lines that each open an `#if` or one of its clauses. */
export function skipDirectiveLines(from: Token, lastKind: T): Token {
  for (
    let count = 0;
    count <= MAX_NESTING && from.kind >= T.PoundIf && from.kind <= lastKind;
    count++
  ) {
    from = scanDirectiveLine(from);
  }
  return from;
}

export function startsBinding(word: Token): bool {
  if (!word.has(Trait.Binding)) return false;
  return word.isKeyword || word.next.isInline(T.Identifier) || word.next.isInline(T.Wildcard);
}

/** Whether a `{` after a variable's value holds its observers, and is no trailing closure. */
export function opensObservers(brace: Token): bool {
  let word = brace.next;
  if (word.kind === T.At && word.next.is("_accessorBlock")) return true;
  while (word.kind === T.At) word = scanAttribute(word);
  return word.kind === T.Init || (word.has(Trait.Accessor) && word.isOneOf("willSet didSet"));
}

export function opensTrailingClosure(brace: Token, context: Context): bool {
  if (brace.kind !== T.LeftBrace || opensObservers(brace) || brace.next.kind === T.Case) {
    return false;
  }
  if (!within(context, Context.Condition)) return true;
  // In a condition it is a closure only if what follows shows that the condition goes on.
  if (brace.next.startsLine || !brace.partner.exists) return false;
  const next = brace.afterGroup;
  switch (next.kind) {
    case T.LeftBrace:
    case T.Where:
    case T.Comma:
      return true;
    case T.LeftParen:
    case T.LeftSquare:
    case T.Period:
    case T.Colon:
    case T.Equal:
    case T.Is:
    case T.As:
    case T.Question:
    case T.Bang:
    case T.TernaryQuestion:
    case T.BinaryOperator:
    case T.PostfixOperator:
      return !next.startsLine;
    default:
      return false;
  }
}
