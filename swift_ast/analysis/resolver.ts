import { NO_NODE, type TreeIndex } from "../tree_index.ts";
import type { Declarations } from "./declarations.ts";
import { bare, baseOf, finalReference, nameIn, typePath, withoutOptionalMarks } from "./names.ts";
import { type Usage, usageOf } from "./overloads.ts";
import type { Namespace, Scope } from "./scope.ts";

/** How many supertypes are searched for a member, and how many type aliases are followed. */
const MAX_LINEAGE = 32;
const MAX_ALIASES = 8;

/**
 * Finds the declaration that a name means. A member is found only where the tree shows the type
 * before its period: `self`, a type's name, or something declared with a type of this file.
 */
export class Resolver {
  readonly #tree: TreeIndex;
  readonly #declarations: Declarations;
  readonly #targets = new Map<number, number>();
  readonly #lineages = new Map<Namespace, Namespace[]>();
  readonly #types = new Map<number, Namespace | undefined>();

  constructor(tree: TreeIndex, declarations: Declarations) {
    this.#tree = tree;
    this.#declarations = declarations;
  }

  /** Takes references in source order, since a member depends on what is before its period. */
  resolve(reference: number, call: number): number | undefined {
    const target = this.#find(reference, usageOf(this.#tree, reference, call));
    if (target !== undefined) this.#targets.set(reference, target);
    return target;
  }

  /** What a reference was resolved to. */
  targetOf(reference: number): number | undefined {
    return this.#targets.get(reference);
  }

  /** The innermost declaration of a name that is visible at an offset within a node. */
  lookUp(name: string, node: number, offset: number, usage?: Usage): number | undefined {
    // A nested function may use a variable that is declared below it.
    let below: number | undefined;
    let inFunction = false;
    for (
      let scope: Scope | undefined = this.#declarations.scopeOf(node);
      scope;
      scope = scope.parent
    ) {
      const local = scope.localAt(name, offset);
      if (local) return local.id;
      const hoisted = scope.namespace && this.#memberOf(scope.namespace, name, usage);
      if (hoisted !== undefined) return hoisted;
      if (inFunction && scope.until === Infinity) {
        below ??= this.#variableBelow(scope, name, offset);
      }
      inFunction ||= scope.kind === "function";
    }
    return below;
  }

  #variableBelow(scope: Scope, name: string, offset: number): number | undefined {
    const id = scope.firstLocal(name)?.id ?? NO_NODE;
    const isVariable = this.#tree.kind(id) === "VariableDeclSyntax";
    return isVariable && this.#tree.range(id).start.offset > offset ? id : undefined;
  }

  #find(reference: number, usage: Usage | undefined): number | undefined {
    const tree = this.#tree;
    const name = bare(nameIn(tree, reference));
    const parent = tree.parent(reference);
    if (name === "" || tree.kind(parent) === "KeyPathPropertyComponentSyntax") return undefined;
    if (tree.kind(reference + 1) === "ModuleSelectorSyntax") return undefined;
    let find = (name: string): number | undefined =>
      this.lookUp(name, reference, tree.range(reference).start.offset, usage);
    if (tree.kind(parent) === "MemberAccessExprSyntax" && reference !== parent + 1) {
      const base = baseOf(tree, parent);
      const type = this.#typeOfExpression(base);
      const inheritedOnly = tree.kind(base) === "SuperExprSyntax";
      find = (name) => type && this.#memberOf(type, name, usage, inheritedOnly);
    }
    // `$name` is a property wrapper's view of `name`.
    return find(name) ?? (name.startsWith("$") ? find(name.slice(1)) : undefined);
  }

  #memberOf(
    type: Namespace,
    name: string,
    usage?: Usage,
    inheritedOnly = false,
  ): number | undefined {
    const own = inheritedOnly ? undefined : type.names.get(name);
    if (own || type.supertypes.length === 0) return own?.choose(usage);
    const holder = this.#lineageOf(type).find((other) => other !== type && other.names.has(name));
    return holder?.names.get(name)?.choose(usage);
  }

  /** A type and its supertypes, nearest first. */
  #lineageOf(type: Namespace): Namespace[] {
    let lineage = this.#lineages.get(type);
    if (lineage) return lineage;
    this.#lineages.set(type, lineage = [type]);
    for (const { supertypes } of lineage) {
      for (const node of supertypes.slice(0, MAX_LINEAGE)) {
        const supertype = this.#typeNamedBy(node);
        if (supertype && lineage.length < MAX_LINEAGE && !lineage.includes(supertype)) {
          lineage.push(supertype);
        }
      }
    }
    return lineage;
  }

  #typeOfExpression(expression: number): Namespace | undefined {
    const tree = this.#tree;
    const id = withoutOptionalMarks(tree, expression);
    const isCall = tree.kind(id) === "FunctionCallExprSyntax";
    const reference = finalReference(tree, isCall ? id + 1 : id);
    const isSelf = reference === id && ["self", "Self"].includes(nameIn(tree, reference));
    if (isSelf || tree.kind(id) === "SuperExprSyntax") return this.#enclosingType(id);
    const target = this.#targets.get(reference);
    if (target === undefined) {
      // The file may extend a type that it does not declare.
      return reference === (isCall ? id + 1 : id) ? this.#followPath(reference, 0) : undefined;
    }
    const { members, symbols, typeClues } = this.#declarations;
    switch (symbols.get(target)!.kind) {
      case "variable":
      case "parameter":
        return isCall ? undefined : this.#typeNamedBy(typeClues.get(target) ?? NO_NODE);
      case "function":
      case "method": {
        const result = tree.child(
          tree.child(target, "FunctionSignatureSyntax"),
          "ReturnClauseSyntax",
        );
        return isCall ? this.#typeNamedBy(tree.childOfClass(result, "TypeSyntax")) : undefined;
      }
      case "initializer":
      case "enumCase":
        return this.#enclosingType(target);
      case "typealias":
        return this.#typeNamedBy(this.#aliasedBy(target));
      default:
        return members.get(target);
    }
  }

  #enclosingType(node: number): Namespace | undefined {
    let scope: Scope | undefined = this.#declarations.scopeOf(node);
    while (scope && scope.kind !== "type") scope = scope.parent;
    return scope?.namespace;
  }

  #aliasedBy(alias: number): number {
    return this.#tree.childOfClass(
      this.#tree.child(alias, "TypeInitializerClauseSyntax"),
      "TypeSyntax",
    );
  }

  /** The members of the type that a type node names, or that a call such as `Cart()` makes. */
  #typeNamedBy(node: number): Namespace | undefined {
    const tree = this.#tree;
    const isCall = tree.kind(node) === "FunctionCallExprSyntax";
    if (!isCall && !tree.kind(node)?.endsWith("TypeSyntax")) return undefined;
    if (!this.#types.has(node)) {
      this.#types.set(node, this.#followPath(isCall ? node + 1 : node, MAX_ALIASES));
    }
    return this.#types.get(node);
  }

  #followPath(node: number, aliasesLeft: number): Namespace | undefined {
    const [first, ...rest] = typePath(this.#tree, node);
    if (first === undefined) return undefined;
    let type = first === "Self"
      ? this.#enclosingType(node)
      : this.#findType(first, node, aliasesLeft);
    for (const name of rest) type = name === "init" ? type : type?.findMembersOf(name);
    return type;
  }

  #findType(name: string, node: number, aliasesLeft: number): Namespace | undefined {
    for (
      let scope: Scope | undefined = this.#declarations.scopeOf(node);
      scope;
      scope = scope.parent
    ) {
      const type = scope.namespace?.findMembersOf(name);
      if (type) return type;
      const other = scope.namespace?.names.get(name)?.choose();
      if (other === undefined) continue;
      return aliasesLeft > 0
        ? this.#followPath(this.#aliasedBy(other), aliasesLeft - 1)
        : undefined;
    }
    return undefined;
  }
}
