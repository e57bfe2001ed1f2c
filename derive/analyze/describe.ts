import ts from "typescript";
import { labelOf } from "../model/label.ts";
import type {
  DeriveFieldInfo,
  DeriveOpaqueType,
  DeriveRecordType,
  DeriveTupleType,
  DeriveType,
} from "../model/type_description.ts";
import {
  type Classification,
  classify,
  hasIdentity,
  hasSymbolKey,
  isClassInstance,
  isMethod,
  objectFlagsOf,
} from "./classify.ts";
import { type Context, isOwnSymbol } from "./context.ts";
import { describePrimitive } from "./describe_primitive.ts";
import { InstanceRegistry } from "./instances.ts";
import { hiddenExportName, referenceToClass } from "./references.ts";
import {
  annotationOf,
  type Hints,
  mentionedTypes,
  orderMembers,
  orderProperties,
} from "./source_order.ts";

/** How often a generic type may turn up inside itself, with other arguments, before we stop. */
const MOST_EXPANSIONS = 6;
/** Past this many types for one request, expansions are cut short at once. */
const EXPANSION_BUDGET = 500;

/** The generic types that enclose the one being described. */
type Lineage = { origin: unknown; outer: Lineage } | undefined;
type DescribePart = (type: ts.Type, hints?: Hints) => DeriveType;

/** Turns the checker's types into plain descriptions. */
export class Describer {
  readonly instances: InstanceRegistry;
  readonly #context: Context;
  readonly #known = new Map<ts.Type, Map<ts.Node | undefined, DeriveType>>();
  // Parts are described from a queue, as types may refer to each other in chains of any length.
  #unfilled: (() => void)[] = [];
  #newFields: DeriveFieldInfo[] = [];

  constructor(context: Context) {
    this.#context = context;
    this.instances = new InstanceRegistry(context);
  }

  /** Describes a type. `hint` is an annotation that names it, for the order of its unions. */
  describe(type: ts.Type, hint?: ts.TypeNode): DeriveType {
    const description = this.#describe(type, hint ? [hint] : [], undefined);
    for (const fill of this.#unfilled) fill();
    for (const field of this.#newFields) field.typeString = labelOf(field.type);
    this.#unfilled = [];
    this.#newFields = [];
    return description;
  }

  #describe(whole: ts.Type, given: Hints, outer: Lineage): DeriveType {
    const { checker } = this.#context;
    const isUnion = whole.isUnion() && !(whole.flags & ts.TypeFlags.Boolean);
    const found = isUnion ? undefined : classify(whole, this.#context);
    // `Readonly<User>` and `this` are described as what they stand for; a branded type is not.
    const type = found && !whole.isIntersection() ? found.type : whole;
    const alias = annotationOf(type.aliasSymbol);
    const hints = !alias ? given : type.aliasTypeArguments ? [...given, alias] : [alias];
    const variation = this.#hasUnionToOrder(type) ? hints[0] : undefined;
    const variations = this.#known.get(type) ?? new Map<ts.Node | undefined, DeriveType>();
    const known = variations.get(variation);
    if (known) return known;

    const origin = genericOrigin(type, checker);
    if (origin && this.#expandsWithoutEnd(origin, outer)) return { kind: "unknown" };
    const lineage = origin ? { origin, outer } : outer;
    const part: DescribePart = (type, nearer = hints) => this.#describe(type, nearer, lineage);
    const description = found
      ? this.#begin(found, hints, part)
      : this.#beginUnion(type as ts.UnionType, hints, part);
    const name = this.#nameOf(type, description);
    const instances = this.instances.of(type);
    Object.assign(description, name && { name }, instances && { instances });
    this.#known.set(type, variations.set(variation, description));
    return description;
  }

  #begin(found: Classification, hints: Hints, part: DescribePart): DeriveType {
    const { checker } = this.#context;
    const { sort, type } = found;
    const argument = (i: number) => part(checker.getTypeArguments(type as ts.TypeReference)[i]!);
    switch (sort) {
      case "primitive":
      case "open":
        return describePrimitive(type, checker);
      case "date":
        return { kind: "date" };
      case "typedArray":
        return { kind: "typedArray", className: type.symbol.name };
      case "array":
      case "set":
        return this.#later(sort, () => ({ element: argument(0) }));
      case "map":
        return this.#later(sort, () => ({ key: argument(0), value: argument(1) }));
      case "tuple":
        return this.#later(sort, () => tupleParts(type as ts.TupleTypeReference, argument));
      case "record":
        return this.#beginRecord(type, hints, part);
      case "opaque":
        return this.#beginOpaque(found, hints, part);
    }
  }

  #later<Kind extends DeriveType["kind"]>(kind: Kind, parts: () => object) {
    const description = { kind } as DeriveType & { kind: Kind };
    this.#unfilled.push(() => Object.assign(description, parts()));
    return description;
  }

  #beginRecord(type: ts.Type, hints: Hints, part: DescribePart): DeriveRecordType {
    const { checker } = this.#context;
    // The arguments of a generic type are spelled where it is used.
    const outerHints = genericOrigin(type, checker) ? hints.slice(0, 3) : [];
    const isClass = isClassInstance(type);
    const isField = (property: ts.Symbol): boolean =>
      !hasSymbolKey(property) &&
      !(isClass && (isMethod(property) || property.flags & ts.SymbolFlags.Accessor));
    const fieldOf = (property: ts.Symbol): DeriveFieldInfo => {
      const annotation = annotationOf(property);
      const declaration = property.declarations?.[0];
      const modifiers = declaration ? ts.getCombinedModifierFlags(declaration) : 0;
      const field = {
        name: property.name,
        typeString: "",
        type: part(checker.getTypeOfSymbol(property), [
          ...annotation ? [annotation] : [],
          ...outerHints,
        ]),
        optional: !!(property.flags & ts.SymbolFlags.Optional),
        readonly: !!(modifiers & ts.ModifierFlags.Readonly),
      };
      this.#newFields.push(field);
      return field;
    };
    return this.#later("record", () => {
      const signatures = checker.getIndexInfosOfType(type);
      const signature = signatures.find(({ keyType }) => keyType.flags & ts.TypeFlags.String) ??
        signatures[0];
      const valueHints = signature?.declaration ? [signature.declaration.type] : hints;
      const reference = isClass ? referenceToClass(type, hints, this.#context) : undefined;
      if (reference) reference.exportName ??= hiddenExportName(reference.name);
      return {
        fields: orderProperties(type, hints, checker).filter(isField).map(fieldOf),
        ...signature &&
          { index: { key: part(signature.keyType), value: part(signature.type, valueHints) } },
        ...reference && { class: reference },
      };
    });
  }

  #beginOpaque(
    { type, reason, hasShape }: Classification & { sort: "opaque" },
    hints: Hints,
    part: DescribePart,
  ): DeriveOpaqueType {
    const isFunction = reason === "a function" || type.getSymbol()?.name === "Function";
    if (isFunction) return { kind: "opaque", reason: "a function", typeOf: "function" };
    const reference = referenceToClass(type, hints, this.#context);
    if (reference) return { kind: "opaque", reason, class: reference };
    return {
      kind: "opaque",
      reason,
      ...hasShape && { shape: this.#beginRecord(type, hints, part) },
    };
  }

  #beginUnion(type: ts.UnionType, hints: Hints, part: DescribePart): DeriveType {
    const { checker } = this.#context;
    if (hasIdentity(type, checker)) return { kind: "opaque", reason: "an @identity type" };
    return this.#later("union", () => {
      const mentioned = mentionedTypes(hints, checker);
      // The checker flattens `Shape | null`, but what was said of `Shape` has to go on holding.
      const present = checker.getNonNullableType(type);
      const groups = [...mentioned, present, checker.getBooleanType()].filter((group) =>
        group !== type && group.isUnion() &&
        (group.flags & ts.TypeFlags.Boolean || this.instances.of(group) ||
          hasIdentity(group, checker)) &&
        group.types.length < type.types.length &&
        group.types.every((member) => type.types.includes(member))
      ) as ts.UnionType[];
      const members = orderMembers(type.types, mentioned)
        .map((member) => groups.find((group) => group.types.includes(member)) ?? member);
      return { members: [...new Set(members)].map((member) => part(member)) };
    });
  }

  #nameOf(type: ts.Type, description: DeriveType): string | undefined {
    const { aliasSymbol } = type;
    const isOpaque = description.kind === "opaque";
    if (aliasSymbol && (isOpaque || isOwnSymbol(aliasSymbol, this.#context))) {
      return aliasSymbol.name;
    }
    const symbol = type.getSymbol();
    const named = ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.Enum;
    if (!symbol || !(symbol.flags & named) || !(isOpaque || isOwnSymbol(symbol, this.#context))) {
      return undefined;
    }
    // A default export's symbol is called "default".
    return ts.getNameOfDeclaration(symbol.declarations?.[0])?.getText();
  }

  #hasUnionToOrder(type: ts.Type, depth = 3): boolean {
    if (type.isUnion()) return !(type.flags & ts.TypeFlags.Boolean);
    const isCollection = ["array", "tuple", "map", "set"].includes(
      classify(type, this.#context).sort,
    );
    return depth > 0 && isCollection && !!(objectFlagsOf(type) & ts.ObjectFlags.Reference) &&
      this.#context.checker.getTypeArguments(type as ts.TypeReference)
        .some((argument) => this.#hasUnionToOrder(argument, depth - 1));
  }

  #expandsWithoutEnd(origin: unknown, lineage: Lineage): boolean {
    let count = 0;
    for (let at = lineage; at; at = at.outer) if (at.origin === origin) count++;
    return count >= (this.#unfilled.length > EXPANSION_BUDGET ? 2 : MOST_EXPANSIONS);
  }
}

/** What the instantiations of one generic type have in common. Nothing for other types. */
function genericOrigin(type: ts.Type, checker: ts.TypeChecker): unknown {
  const flags = objectFlagsOf(type);
  if (flags & ts.ObjectFlags.Mapped) {
    // One mapped type, applied level by level to ordinary nested data, is not an expansion.
    return checker.getPropertiesOfType(type)[0]?.declarations?.[0] ?? type.symbol;
  }
  if (type.aliasTypeArguments) return type.aliasSymbol;
  if (flags & ts.ObjectFlags.Instantiated) return type.symbol;
  if (!(flags & ts.ObjectFlags.Reference)) return undefined;
  const { node, target } = type as ts.TypeReference;
  if (node) return node;
  return checker.isArrayLikeType(type) || !target.typeParameters ? undefined : target;
}

function tupleParts(
  { target }: ts.TupleTypeReference,
  element: (i: number) => DeriveType,
): Omit<DeriveTupleType, "kind"> {
  const all = target.elementFlags.map((_, i) => element(i));
  const elements = all.slice(0, target.fixedLength);
  const [rest, ...trailing] = all.slice(target.fixedLength);
  const required = target.elementFlags.slice(0, target.fixedLength)
    .filter((flags) => flags & ts.ElementFlags.Required).length;
  return { elements, required, trailing, ...rest && { rest } };
}
