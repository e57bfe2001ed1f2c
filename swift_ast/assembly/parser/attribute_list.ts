import { T } from "../lexer/token";
import { finish, mark } from "../tree/log";
import { Node } from "../tree/node";
import { Context } from "./context";
import { at, token } from "./cursor";
import { parseIfConfig } from "./directives";
import { Rule } from "./rules";
import { opensAttributeDirective } from "./starts";

export function parseAttributeList(): void {
  const start = mark();
  while (true) {
    if (at(T.At)) Rule.attribute();
    else if (opensAttributeDirective(token)) parseIfConfig(parseClause, Context.Plain);
    else break;
  }
  finish(Node.AttributeList, start);
}

function parseClause(_context: Context): void {
  parseAttributeList();
}
