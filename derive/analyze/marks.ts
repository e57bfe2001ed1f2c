import ts from "typescript";
import { intrinsicName } from "./our_api.ts";

/** A decorator of ours, or the JSDoc tag that means the same. */
export interface Mark {
  /** The names listed after it, as in `@derive(Eq, Ord)`. */
  names: string[];
  /** Absent for a JSDoc tag. */
  decorator?: ts.Decorator;
}

/** The marks with one name on a declaration or variable statement. */
export function marksOn(
  node: ts.Node,
  name: "derive" | "instance" | "identity",
  checker: ts.TypeChecker,
): Mark[] {
  return [...jsDocMarks(node, name), ...decoratorMarks(node, name, checker)];
}

function jsDocMarks(node: ts.Node, name: string): Mark[] {
  const trivia = node.getSourceFile().text.slice(node.pos, node.getStart());
  if (!trivia.includes(`@${name}`)) return [];
  const tag = new RegExp(
    `(?<=^|[\\s*])@${name}(?![\\w$/-])(\\([^)]*\\)|(?:,[\\s*]*|[^@\\r\\n])*)`,
    "g",
  );
  return (trivia.match(/\/\/.*|\/\*[^]*?\*\//g) ?? [])
    .filter((comment) => comment.startsWith("/**"))
    // A tag inside backticks is being talked about, not used.
    .flatMap((comment) => [...comment.slice(3, -2).replace(/(`+)[^]*?\1/g, "").matchAll(tag)])
    .map((match) => ({ names: match[1]!.match(/[\p{ID_Continue}$]+/gu) ?? [] }));
}

/** The name of our tag, if one stands alone before a node in a comment that is not JSDoc. */
export function tagInPlainComment(node: ts.Node): string | undefined {
  const trivia = node.getSourceFile().text.slice(node.pos, node.getStart());
  return /(?<![/*])\/[/*][ \t]*@(identity|derive)(?:[ \t(][\w \t,)]*)?(?:\*\/|$)/m.exec(trivia)
    ?.[1];
}

function decoratorMarks(node: ts.Node, name: string, checker: ts.TypeChecker): Mark[] {
  // The parser keeps a decorator even where the language allows none.
  const { modifiers = [] } = node as { modifiers?: readonly ts.ModifierLike[] };
  return modifiers.filter(ts.isDecorator).flatMap((decorator) => {
    const call = ts.isCallExpression(decorator.expression) ? decorator.expression : undefined;
    const callee = call?.expression ?? decorator.expression;
    const symbol = checker.getSymbolAtLocation(callee);
    // On a class, a decorator of the same name may well be somebody else's.
    const isOurs = intrinsicName(symbol, checker) === name ||
      callee.getText() === name && !(ts.isClassLike(node) && symbol?.declarations?.length);
    if (!isOurs) return [];
    const names = (call?.arguments ?? []).map((argument) =>
      ts.isPropertyAccessExpression(argument) ? argument.name.text : argument.getText()
    );
    return [{ names, decorator }];
  });
}

/** Whether any declaration of a symbol has a mark. */
export function isMarked(
  symbol: ts.Symbol | undefined,
  name: "derive" | "identity",
  checker: ts.TypeChecker,
): boolean {
  return symbol?.declarations?.some((node) => marksOn(node, name, checker).length > 0) === true;
}

/** A declaration that `@derive` can stand on. */
export type TypeDeclaration =
  | ts.InterfaceDeclaration
  | ts.TypeAliasDeclaration
  | ts.ClassDeclaration
  | ts.EnumDeclaration;

/** Whether `@derive` can stand on a node. */
export function isTypeDeclaration(node: ts.Node): node is TypeDeclaration {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) ||
    ts.isClassDeclaration(node) || ts.isEnumDeclaration(node);
}
