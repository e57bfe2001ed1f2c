import { T, Trait } from "../lexer/token";
import { finish, mark } from "../tree/log";
import { Node } from "../tree/node";
import { accept, at, complainOfMissing, token } from "./cursor";
import { atRightAngle } from "./nesting";
import { startsExpression } from "./starts";

/** Parses one or more elements. Each holds the comma after it. */
export function parseCommaList(list: Node, element: Node, parseElement: () => void): void {
  const start = mark();
  while (parseListElement(element, parseElement));
  finish(list, start);
}

/** Parses an element and its comma, and tells whether there was one. */
export function parseListElement(element: Node, parseElement: () => void): bool {
  const start = mark();
  parseElement();
  const more = accept(T.Comma);
  finish(element, start);
  return more;
}

/** Parses any number of elements before a closing bracket. The last may have a comma too. */
export function parseBracketedList(
  list: Node,
  element: Node,
  closer: T,
  parseElement: () => void,
): void {
  const start = mark();
  for (let more = true; more && !at(closer) && !at(T.EndOfFile);) {
    const before = token;
    more = parseListElement(element, parseElement) || (token !== before && lacksComma());
  }
  finish(list, start);
}

/** Like `parseBracketedList`, between angle brackets. */
export function parseAngledList(list: Node, element: Node, parseElement: () => void): void {
  const start = mark();
  while (!atRightAngle() && parseListElement(element, parseElement));
  finish(list, start);
}

/** Reports a missing comma if what looks like another element follows on the same line. */
export function lacksComma(): bool {
  if (token.startsLine || at(T.LeftBrace) || token.has(Trait.Declaration | Trait.Statement)) {
    return false;
  }
  if (!startsExpression(token)) return false;
  complainOfMissing("','");
  return true;
}
