import { NO_NODE, type TreeIndex } from "../tree_index.ts";

/** A name without its backticks, which is what two spellings of it share. */
export function bare(name: string): string {
  return name.startsWith("`") ? name.slice(1, -1) : name;
}

/** The name in a `DeclReferenceExprSyntax` or an `IdentifierTypeSyntax`. */
export function nameIn(tree: TreeIndex, id: number): string {
  const token = tree.child(id, "TokenSyntax");
  return token === NO_NODE ? "" : tree.nodes[token]!.tokenText!;
}

/** The operand of any `?` and `!`. */
export function withoutOptionalMarks(tree: TreeIndex, id: number): number {
  while (
    tree.kind(id) === "OptionalChainingExprSyntax" || tree.kind(id) === "ForceUnwrapExprSyntax"
  ) id++;
  return id;
}

/** The operand of any `try`, `await`, `?`, `!` and parentheses, which has the same members. */
export function withoutWrappers(tree: TreeIndex, expression: number): number {
  for (let id = expression;;) {
    id = withoutOptionalMarks(tree, id);
    if (tree.kind(id) === "TupleExprSyntax") {
      const elements = tree.children(tree.child(id, "LabeledExprListSyntax"));
      if (elements.length !== 1) return id;
      id = elements[0]!;
    } else if (tree.kind(id) !== "TryExprSyntax" && tree.kind(id) !== "AwaitExprSyntax") {
      return id;
    }
    id = tree.childOfClass(id, "ExprSyntax");
  }
}

/** The type in an expression that is just `value as Type`. */
export function castTypeOf(tree: TreeIndex, expression: number): number {
  if (tree.kind(expression) !== "SequenceExprSyntax") return NO_NODE;
  const [, cast = NO_NODE, type, more] = tree.children(expression + 1);
  const isCast = tree.kind(cast) === "UnresolvedAsExprSyntax" && more === undefined;
  return isCast && type !== undefined ? tree.firstChild(type) : NO_NODE;
}

/** The reference that an expression ends in, such as the `b` of `a.b<T>?`. */
export function finalReference(tree: TreeIndex, expression: number): number {
  let id = withoutOptionalMarks(tree, expression);
  if (tree.kind(id) === "GenericSpecializationExprSyntax") id++;
  if (tree.kind(id) === "MemberAccessExprSyntax") id = tree.children(id).at(-1)!;
  return tree.kind(id) === "DeclReferenceExprSyntax" ? id : NO_NODE;
}

/** What is before the period of a `MemberAccessExprSyntax`. `.member` has nothing there. */
export function baseOf(tree: TreeIndex, access: number): number {
  const first = tree.firstChild(access);
  return tree.kind(first)?.endsWith("ExprSyntax") ? first : NO_NODE;
}

/** The names in a type such as `Outer.Inner<T>?`, or in the callee of `Outer.Inner()`. */
export function typePath(tree: TreeIndex, id: number): string[] {
  const path: string[] = [];
  while (true) {
    switch (tree.kind(id)) {
      case "IdentifierTypeSyntax":
      case "DeclReferenceExprSyntax":
        return [...path, bare(nameIn(tree, id))].reverse();
      case "MemberTypeSyntax":
        path.push(bare(tree.tokenTexts(id).at(-1) ?? ""));
        id++;
        break;
      case "MemberAccessExprSyntax":
        path.push(bare(nameIn(tree, finalReference(tree, id))));
        id = baseOf(tree, id);
        break;
      case "GenericSpecializationExprSyntax":
        id++;
        break;
      case "OptionalTypeSyntax":
      case "ImplicitlyUnwrappedOptionalTypeSyntax":
      case "AttributedTypeSyntax":
      case "SomeOrAnyTypeSyntax":
        id = tree.childOfClass(id, "TypeSyntax");
        break;
      default:
        return [];
    }
  }
}

/** Adds a value to the list that a map holds under a key. */
export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}
