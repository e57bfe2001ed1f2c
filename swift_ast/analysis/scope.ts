import { countWhile, type TreeIndex } from "../tree_index.ts";
import { append, bare } from "./names.ts";
import { Overloads } from "./overloads.ts";

/** Names that are visible throughout, whatever their order: a file's, or a type's members. */
export class Namespace {
  /** What a type inherits from or conforms to, as the ids of type nodes. */
  readonly supertypes: number[] = [];
  readonly #names = new Map<string, Overloads>();
  /** A static member may have the name and the labels of an instance's. */
  #staticNames: Map<string, Overloads> | undefined;
  #nested: Map<string, Namespace> | undefined;

  declare(tree: TreeIndex, name: string, id: number, isStatic = false): void {
    const names = isStatic ? this.#staticNames ??= new Map() : this.#names;
    let overloads = names.get(bare(name));
    if (!overloads) names.set(bare(name), overloads = new Overloads(id));
    overloads.add(tree, id);
  }

  find(name: string, isStatic = false): Overloads | undefined {
    return (isStatic ? this.#staticNames : this.#names)?.get(name);
  }

  /** The members of a type in here. The type and its extensions all get the same ones. */
  membersOf(name: string): Namespace {
    let members = this.findMembersOf(name);
    if (!members) (this.#nested ??= new Map()).set(bare(name), members = new Namespace());
    return members;
  }

  findMembersOf(name: string): Namespace | undefined {
    return this.#nested?.get(bare(name));
  }
}

/** A name that is visible from an offset on. An implicit one, such as `newValue`, has no id. */
export interface Local {
  id: number | undefined;
  from: number;
}

/** What a scope is the inside of. */
export type ScopeKind = "file" | "type" | "function" | "block";

/** A lexical scope. */
export class Scope {
  readonly kind: ScopeKind;
  readonly parent: Scope | undefined;
  namespace: Namespace | undefined;
  /** Where its names stop being visible, if that is before its node ends: at an `else`. */
  until = Infinity;
  #locals: Map<string, Local[]> | undefined;

  constructor(kind: ScopeKind, parent: Scope | undefined, namespace?: Namespace) {
    this.kind = kind;
    this.parent = parent;
    this.namespace = namespace;
  }

  /** Its namespace, which most blocks never need. */
  hoisted(): Namespace {
    return this.namespace ??= new Namespace();
  }

  /** Locals must be declared in source order. */
  declareLocal(name: string, id: number | undefined, from: number): void {
    append(this.#locals ??= new Map(), bare(name), { id, from });
  }

  /** The latest local of a name that is visible at an offset. */
  localAt(name: string, offset: number): Local | undefined {
    const locals = offset < this.until ? this.#locals?.get(name) : undefined;
    return locals?.[countWhile(locals, ({ from }) => from <= offset) - 1];
  }

  firstLocal(name: string): Local | undefined {
    return this.#locals?.get(name)?.[0];
  }
}
