import { T, Token } from "../lexer/token";
import { finish, mark } from "../tree/log";
import { Node } from "../tree/node";
import { parseAttribute, parseTypeAttribute } from "./attributes";
import { parseIfOrSwitch } from "./branches";
import { Context } from "./context";
import { accept, startAt, take } from "./cursor";
import { parseDeclaration } from "./declarations";
import { resetDeepAngles } from "./deep_angles";
import { parseExpression } from "./expressions";
import { parseItems } from "./items";
import { resetNesting } from "./nesting";
import { parseMatchingPattern } from "./patterns";
import { findEndOfFile, skipUnexpected } from "./recovery";
import { Rule } from "./rules";
import { parseType } from "./types";

Rule.attribute = parseAttribute;
Rule.typeAttribute = parseTypeAttribute;
Rule.type = parseType;
Rule.expression = parseExpression;
Rule.matchingPattern = parseMatchingPattern;
Rule.ifOrSwitch = parseIfOrSwitch;
Rule.items = parseItems;
Rule.declaration = parseDeclaration;

export function parseSourceFile(first: Token): void {
  startAt(first);
  resetNesting();
  resetDeepAngles();
  const start = mark();
  accept(T.Shebang);
  parseItems(Context.Plain);
  skipUnexpected(findEndOfFile());
  take();
  finish(Node.SourceFile, start);
}
