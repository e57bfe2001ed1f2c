import { Char } from "../lexer/characters";
import { T } from "../lexer/token";
import { byteAt } from "../source";
import { finish, mark } from "../tree/log";
import { Node } from "../tree/node";
import { parseArguments } from "./arguments";
import { Context } from "./context";
import { at, take, takeAs, takeHead, token } from "./cursor";
import { acceptGenericArguments } from "./generics";
import { takeMemberPeriod } from "./names";
import { parseNameAfterPeriod } from "./suffixes";
import { parseSimpleType } from "./types";

export function parseKeyPath(context: Context): void {
  const start = mark();
  take();
  if (byteAt(token.start) !== Char.Period) parseSimpleType(false);
  const components = mark();
  // `.[0]` and `.?` need their period only while the names before them could be a type's.
  let mayFollowType = true;
  while (true) {
    const component = mark();
    if (mayFollowType && atPeriodBeforeSuffix()) takeHead(1);
    const content = mark();
    if (at(T.LeftSquare) && (content > component || !token.startsLine)) {
      parseArguments(context);
      finish(Node.KeyPathSubscriptComponent, content);
      mayFollowType = false;
    } else if (at(T.Question) || at(T.Bang)) {
      takeAs(Node.KeyPathOptionalComponent);
      mayFollowType = false;
    } else if (at(T.Period)) {
      parseProperty();
    } else {
      break;
    }
    finish(Node.KeyPathComponent, component);
  }
  finish(Node.KeyPathComponentList, components);
  finish(Node.KeyPathExpr, start);
}

function atPeriodBeforeSuffix(): bool {
  if (at(T.Period)) return token.next.kind === T.LeftSquare;
  const second = byteAt(token.start + 1);
  return token.isOperatorFrom(Char.Period) && (second === Char.Question || second === Char.Bang);
}

function parseProperty(): void {
  const named = takeMemberPeriod();
  const start = mark();
  parseNameAfterPeriod(named);
  acceptGenericArguments();
  finish(Node.KeyPathPropertyComponent, start);
}
