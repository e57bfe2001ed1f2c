import { NO_NODE, type TreeIndex } from "../tree_index.ts";
import type { Declarations } from "./declarations.ts";
import {
  bare,
  baseOf,
  castTypeOf,
  finalReference,
  nameIn,
  typePath,
  withoutWrappers,
} from "./names.ts";
import { type Usage, usageOf } from "./overloads.ts";
import type { Namespace, Scope } from "./scope.ts";

/** How many supertypes are searched for a member, and how many type aliases are followed. */
const MAX_LINEAGE = 32;
const MAX_ALIASES = 8;
/** How many values, and references further down the file, are followed to find one type. */
const MAX_DETOURS = 32;

/**
 * Finds the declaration that a name means. A member is found only where the tree shows the type
 * before its period: `self`, a type's name, or something declared with a type of this file.
 */
export class Resolver {
  readonly #tree: TreeIndex;
  readonly #declarations: Declarations;
  readonly #calls: ReadonlyMap<number, number>;
  readonly #targets = new Map<number, number>();
  readonly #valueTypes = new Map<number, Namespace | undefined>();
  readonly #lineages = new Map<Namespace, Namespace[]>();
  readonly #types = new Map<number, Namespace | undefined>();
  /** The latest reference that `resolve` has finished. */
  #resolvedUpTo = NO_NODE;
  #detours = 0;

  /** @param calls The call that each reference is the callee of, if any. */
  constructor(tree: TreeIndex, declarations: Declarations, calls: ReadonlyMap<number, number>) {
    this.#calls = calls;
    this.#tree = tree;
    this.#declarations = declarations;
  }

  /** Takes references in source order, since a member depends on what is before its period. */
  resolve(reference: number): number | undefined {
    const target = this.#find(reference);
    this.#resolvedUpTo = reference;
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
    const isStatic = this.#declarations.isStatic(node);
    for (
      let scope: Scope | undefined = this.#declarations.scopeOf(node);
      scope;
      scope = scope.parent
    ) {
      const local = scope.localAt(name, offset);
      if (local) return local.id;
      const hoisted = scope.namespace && this.#memberOf(scope.namespace, name, usage, isStatic);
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

  #find(reference: number): number | undefined {
    const tree = this.#tree;
    const usage = usageOf(tree, reference, this.#calls.get(reference) ?? NO_NODE);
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
      if (!type) return undefined;
      const isStatic = this.#isType(base);
      find = (name) => this.#memberOf(type, name, usage, isStatic, inheritedOnly);
    }
    // `$name` is a property wrapper's view of `name`.
    return find(name) ?? (name.startsWith("$") ? find(name.slice(1)) : undefined);
  }

  #memberOf(
    type: Namespace,
    name: string,
    usage: Usage | undefined,
    isStatic: boolean,
    inheritedOnly = false,
  ): number | undefined {
    const holders = type.supertypes.length === 0 ? [type] : this.#lineageOf(type);
    let nearest: number | undefined;
    for (const amongStatics of [isStatic, !isStatic]) {
      for (const holder of holders) {
        if (inheritedOnly && holder === type) continue;
        const overloads = holder.find(name, amongStatics);
        const fitting = overloads?.choose(usage);
        if (fitting !== undefined) return fitting;
        nearest ??= overloads?.first;
      }
    }
    return nearest;
  }

  /** Whether an expression of a known type is that type itself, and not an instance of it. */
  #isType(expression: number): boolean {
    const tree = this.#tree;
    const reference = finalReference(tree, expression);
    if (tree.kind(expression) === "SuperExprSyntax" || nameIn(tree, reference) === "self") {
      return this.#declarations.isStatic(expression);
    }
    const kind = this.#declarations.symbols.get(this.#targets.get(reference) ?? NO_NODE)?.kind;
    return reference !== NO_NODE && kind !== "variable" && kind !== "parameter" &&
      kind !== "enumCase";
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
    const id = withoutWrappers(tree, expression);
    const cast = castTypeOf(tree, id);
    if (cast !== NO_NODE) return this.#typeNamedBy(cast);
    const isCall = tree.kind(id) === "FunctionCallExprSyntax";
    const reference = finalReference(tree, isCall ? id + 1 : id);
    const isSelf = reference === id && ["self", "Self"].includes(nameIn(tree, reference));
    if (isSelf || tree.kind(id) === "SuperExprSyntax") return this.#enclosingType(id);
    const target = reference > this.#resolvedUpTo
      ? this.#detour(() => this.#find(reference))
      : this.#targets.get(reference);
    if (target === undefined) {
      // The file may extend a type that it does not declare.
      return reference === (isCall ? id + 1 : id) ? this.#followPath(reference, 0) : undefined;
    }
    const { members, symbols } = this.#declarations;
    switch (symbols.get(target)!.kind) {
      case "variable":
      case "parameter":
        return isCall ? undefined : this.#typeOfVariable(target);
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

  #typeOfVariable(id: number): Namespace | undefined {
    const clue = this.#declarations.typeClues.get(id) ?? NO_NODE;
    if (!this.#valueTypes.has(id)) {
      // Values may name each other in a circle.
      this.#valueTypes.set(id, undefined);
      const type = this.#typeNamedBy(clue) ?? this.#detour(() => this.#typeOfValue(clue));
      this.#valueTypes.set(id, type);
    }
    return this.#valueTypes.get(id);
  }

  #typeOfValue(value: number): Namespace | undefined {
    const tree = this.#tree;
    if (tree.kind(value) !== "IdentifierPatternSyntax") return this.#typeOfExpression(value);
    const outer = this.lookUp(bare(nameIn(tree, value)), value, tree.range(value).start.offset);
    return outer === undefined ? undefined : this.#typeOfVariable(outer);
  }

  #detour<T>(search: () => T): T | undefined {
    if (this.#detours === MAX_DETOURS) return undefined;
    this.#detours++;
    const found = search();
    this.#detours--;
    return found;
  }

  #enclosingType(node: number): Namespace | undefined {
    let scope: Scope | undefined = this.#declarations.scopeOf(node);
    while (scope && scope.kind !== "type") scope = scope.parent;
    return scope?.namespace;
  }

  /** The type that an alias stands for, or that a generic parameter conforms to. */
  #aliasedBy(alias: number): number {
    const tree = this.#tree;
    const isGeneric = tree.kind(alias) === "GenericParameterSyntax";
    const holder = isGeneric ? alias : tree.child(alias, "TypeInitializerClauseSyntax");
    return tree.childOfClass(holder, "TypeSyntax");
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
      const other = scope.namespace?.find(name)?.choose();
      if (other === undefined) continue;
      return aliasesLeft > 0
        ? this.#followPath(this.#aliasedBy(other), aliasesLeft - 1)
        : undefined;
    }
    return undefined;
  }
}
