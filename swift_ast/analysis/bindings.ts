import { NO_NODE, type TreeIndex } from "../tree_index.ts";

/** The nodes that hold a whole pattern. */
const BINDERS: readonly (string | undefined)[] = [
  "PatternBindingSyntax",
  "OptionalBindingConditionSyntax",
  "MatchingPatternConditionSyntax",
  "ForStmtSyntax",
  "SwitchCaseItemSyntax",
  "CatchItemSyntax",
  "SourceFileSyntax",
];

/** The node whose pattern an `IdentifierPatternSyntax` is part of. */
export function binderOf(tree: TreeIndex, pattern: number): number {
  let id = pattern;
  while (!BINDERS.includes(tree.kind(id))) id = tree.parent(id);
  return id;
}

/** The expression after the `=` of a binding or a capture. */
export function valueOf(tree: TreeIndex, binder: number): number {
  return tree.childOfClass(tree.child(binder, "InitializerClauseSyntax"), "ExprSyntax");
}

/** Where a pattern's names become visible, which is after the value that they are taken from. */
export function visibleFrom(tree: TreeIndex, binder: number, pattern: number): number {
  switch (tree.kind(binder)) {
    case "ForStmtSyntax":
      return tree.range(tree.childOfClass(binder, "ExprSyntax")).end.offset;
    case "SwitchCaseItemSyntax":
    case "CatchItemSyntax":
      return tree.range(pattern).start.offset;
    default: {
      const value = tree.child(binder, "InitializerClauseSyntax");
      return tree.range(value === NO_NODE ? pattern : value).end.offset;
    }
  }
}

/** Finds the type written for each name of a pattern: `Int` for the `x` of `(x, y): (Int, Bool)`. */
export class AnnotatedTypes {
  readonly #tree: TreeIndex;
  readonly #types = new Map<number, number>();
  #binder = NO_NODE;

  constructor(tree: TreeIndex) {
    this.#tree = tree;
  }

  of(binder: number, pattern: number): number {
    const tree = this.#tree;
    if (binder !== this.#binder) {
      this.#binder = binder;
      const whole = tree.children(binder).find((child) =>
        tree.kind(child)!.endsWith("PatternSyntax")
      );
      const type = tree.childOfClass(tree.child(binder, "TypeAnnotationSyntax"), "TypeSyntax");
      if (whole !== undefined) this.#pair(whole, type);
    }
    return this.#types.get(pattern) ?? NO_NODE;
  }

  #pair(pattern: number, type: number): void {
    const tree = this.#tree;
    if (type === NO_NODE) return;
    this.#types.set(pattern, type);
    const types = tree.children(tree.child(type, "TupleTypeElementListSyntax"));
    if (tree.kind(type) !== "TupleTypeSyntax") return;
    tree.children(tree.child(pattern, "TuplePatternElementListSyntax")).forEach((element, i) => {
      const inner = tree.children(element).find((child) => tree.kind(child) !== "TokenSyntax")!;
      this.#pair(inner, tree.childOfClass(types[i] ?? NO_NODE, "TypeSyntax"));
    });
  }
}
