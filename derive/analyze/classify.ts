import ts from "typescript";
import { type Context, isOwnSymbol } from "./context.ts";
import { isMarked } from "./marks.ts";
import { membersOf } from "./syntax_tree.ts";
import { namesOf } from "./type_names.ts";

/** What sort of thing a type that is not a union is. `type` is the part that decides. */
export type Classification =
  | { sort: "primitive" | "open" | "array" | "tuple" | "date" | "map" | "set"; type: ts.Type }
  | { sort: "typedArray" | "record"; type: ts.Type }
  | { sort: "opaque"; type: ts.Type; reason: string; hasShape?: boolean };

const { TypeFlags, SymbolFlags, ObjectFlags } = ts;

const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike |
  TypeFlags.BooleanLike | TypeFlags.ESSymbolLike | TypeFlags.VoidLike | TypeFlags.Null |
  TypeFlags.Never;

const BUILT_INS = new Map<string, "date" | "map" | "set">([
  ["Date", "date"],
  ["Map", "map"],
  ["ReadonlyMap", "map"],
  ["Set", "set"],
  ["ReadonlySet", "set"],
]);

const TYPED_ARRAY = /^(?:(?:Big)?(?:Int|Uint)|Float)\d+(?:Clamped)?Array$/;

const BRAND_NAME = /^__?(?:brand|opaque|nominal)_*$/i;

const classifications = new WeakMap<ts.Type, Classification>();

/** Decides whether a type is a record, and if not, what it is. */
export function classify(type: ts.Type, context: Context): Classification {
  let result = classifications.get(type);
  if (!result) classifications.set(type, result = decide(type, context));
  return result;
}

/** Whether operators and methods apply: there is a record, and nothing of unknown shape. */
export function hasRecord(type: ts.Type, context: Context): boolean {
  const sorts = membersOf(type).map((member) => classify(member, context).sort);
  return sorts.includes("record") && !sorts.includes("open") &&
    !(type.isUnion() && hasIdentity(type, context.checker));
}

/** Whether a type is marked `@identity`, under any of its names, or extends one that is. */
export function hasIdentity(type: ts.Type, checker: ts.TypeChecker): boolean {
  return namesOf(type, checker).some(({ symbol }) => isMarked(symbol, "identity", checker)) ||
    basesOf(type, checker).some((base) => hasIdentity(base, checker));
}

/** An object type's flags. */
export function objectFlagsOf(type: ts.Type): ts.ObjectFlags {
  return type.flags & TypeFlags.Object ? (type as ts.ObjectType).objectFlags : ObjectFlags.None;
}

/** Whether a type is that of a class's instances. */
export function isClassInstance(type: ts.Type): boolean {
  return !!((type.getSymbol()?.flags ?? 0) & SymbolFlags.Class) &&
    !(objectFlagsOf(type) & ObjectFlags.Anonymous);
}

/** The types that a class or interface extends. */
export function basesOf(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  const target = objectFlagsOf(type) & ObjectFlags.Reference
    ? (type as ts.TypeReference).target
    : type;
  return target.isClassOrInterface() ? checker.getBaseTypes(target) : [];
}

/** Whether a property has a symbol for its key. */
export function hasSymbolKey(property: ts.Symbol): boolean {
  return (property.escapedName as string).startsWith("__@");
}

/** Whether a property is written as a method. */
export function isMethod(property: ts.Symbol): boolean {
  return property.declarations?.some((node) =>
    ts.isMethodSignature(node) || ts.isMethodDeclaration(node)
  ) === true;
}

/** Why a class marked `@derive` cannot be treated as a record, if it cannot. */
export function obstacleInClass(type: ts.Type, context: Context): string | undefined {
  const properties = context.checker.getPropertiesOfType(type);
  const hidden = properties.find((property) => (property.escapedName as string).startsWith("__#"));
  if (hidden) return `a class with the private member ${hidden.name}`;
  const inherited = properties.find((property) => !isOwnSymbol(property, context));
  return inherited && "a class that extends a library's class";
}

function decide(type: ts.Type, context: Context): Classification {
  const { checker } = context;
  if (type.flags & PRIMITIVE) return { sort: "primitive", type };
  const [wrapped] = type.flags & TypeFlags.Object && type.aliasTypeArguments || [];
  if (wrapped && type.aliasSymbol?.name === "Readonly" && isStandard(type.aliasSymbol, context)) {
    return classify(wrapped, context);
  }
  if (hasIdentity(type, checker)) {
    return { sort: "opaque", type, reason: "an @identity type", hasShape: true };
  }
  if (type.isIntersection()) return decideIntersection(type, context);
  if (type.isTypeParameter() && isClassInstance(type)) {
    return classify(checker.getApparentType(type), context); // The type of `this`.
  }
  if (!(type.flags & TypeFlags.Object)) return { sort: "open", type };
  if (checker.isArrayType(type)) return { sort: "array", type };
  if (checker.isTupleType(type)) return { sort: "tuple", type };
  const symbol = type.getSymbol();
  if (symbol && isStandard(symbol, context)) {
    const sort = TYPED_ARRAY.test(symbol.name) ? "typedArray" : BUILT_INS.get(symbol.name);
    if (sort) return { sort, type };
    if (symbol.name === "Object") return { sort: "open", type };
  }
  return decideObject(type, context);
}

function decideObject(type: ts.Type, context: Context): Classification {
  const { checker } = context;
  const symbol = type.getSymbol();
  const opaque = (reason: string, hasShape = false): Classification => ({
    sort: "opaque",
    type,
    reason,
    hasShape,
  });
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) {
    return opaque("a function");
  }
  if (isClassInstance(type)) {
    const optedIn = isOwnSymbol(symbol, context) && isMarked(symbol, "derive", checker);
    const obstacle = optedIn ? obstacleInClass(type, context) : "a class instance";
    return obstacle ? opaque(obstacle) : { sort: "record", type };
  }
  const properties = checker.getPropertiesOfType(type);
  const signatures = checker.getIndexInfosOfType(type);
  const isMapped = !!(objectFlagsOf(type) & ObjectFlags.Mapped);
  if (isMapped && type.aliasTypeArguments?.[0]?.isTypeParameter()) return { sort: "open", type };
  const isNamed = type.aliasSymbol || (symbol?.flags ?? 0) & SymbolFlags.Interface;
  if (properties.length + signatures.length === 0 && (isMapped || !isNamed)) {
    return { sort: "open", type };
  }
  if ((symbol?.flags ?? 0) & (SymbolFlags.ValueModule | SymbolFlags.Enum) && !isNamed) {
    return opaque("a namespace");
  }
  // `Partial<T>` and its kin are declared in a library, but what they are made of may be ours.
  const declared = properties.filter((property) => property.declarations?.length);
  const isOurs = isMapped
    ? declared.length === 0 || declared.some((property) => isOwnSymbol(property, context))
    : isOwnSymbol(symbol, context) ||
      !symbol?.declarations && declared.every((property) => isOwnSymbol(property, context));
  if (!isOurs) return opaque("a library type");
  if (extendsClass(type, context)) return opaque("a type that extends a class", true);
  if (properties.some(isMethod)) return opaque("a type with methods", true);
  const viewed = isMapped && reasonOfViewed(type, context);
  if (viewed) return opaque(viewed, true);
  // A handle that is nothing but a brand says nothing about its values, which are often numbers.
  const isOnlyBrand = properties.length > 0 && signatures.length === 0 &&
    properties.every((property) =>
      BRAND_NAME.test(property.name) || hasSymbolKey(property) && isBrand(property, checker)
    );
  if (isOnlyBrand) return { sort: "open", type };
  if (properties.some((property) => hasSymbolKey(property) && !isBrand(property, checker))) {
    return opaque("a type with a symbol key", true);
  }
  const keyTypes = signatures.map(({ keyType }) => keyType.flags);
  const hasOneKeyType = keyTypes.includes(TypeFlags.String) || keyTypes.length <= 1;
  if (!hasOneKeyType || keyTypes.includes(TypeFlags.ESSymbol)) {
    return opaque("a type with symbol keys or several index signatures");
  }
  return { sort: "record", type };
}

function decideIntersection(type: ts.IntersectionType, context: Context): Classification {
  const parts = type.types.map((part) => classify(part, context));
  const ofSort = (...sorts: string[]) => parts.find(({ sort }) => sorts.includes(sort));
  // Beside a primitive or a collection, the other parts are only a brand.
  const branded = ofSort("primitive", "array", "tuple", "date", "map", "set", "typedArray");
  if (branded) return branded;
  const other = parts.find((part) =>
    part.sort === "opaque" || isClassInstance(part.type) && parts.length > 1 ||
    part.sort === "open" && part.type.flags & TypeFlags.InstantiableNonPrimitive
  );
  if (other?.sort === "record") {
    return { sort: "opaque", type: other.type, reason: "a class instance" };
  }
  return other ?? { sort: ofSort("record") ? "record" : "open", type };
}

/** Why a mapped type such as `DeepReadonly<Session>`, a view of a whole opaque one, is opaque too. */
function reasonOfViewed(view: ts.Type, context: Context): string | undefined {
  const { checker } = context;
  const isOwner = (node: ts.Node): boolean =>
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);
  const owners = view.getProperties().map(({ declarations }) =>
    ts.findAncestor(declarations?.[0], isOwner)
  );
  const isKept = ({ name, flags, valueDeclaration }: ts.Symbol): boolean => {
    const modifiers = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
    if (modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier || name.startsWith("#")) {
      return true;
    }
    const kept = view.getProperty(name);
    return !!kept && !((kept.flags ^ flags) & SymbolFlags.Optional);
  };
  for (const node of new Set(owners)) {
    const owner = node && checker.getTypeAtLocation(node);
    const found = owner && classify(owner, context);
    if (found?.sort !== "opaque" || !found.type.getProperties().every(isKept)) continue;
    const isGeneric = found.type.aliasTypeArguments ||
      (found.type as ts.GenericType).typeParameters;
    if (isGeneric || checker.isTypeAssignableTo(found.type, view)) return found.reason;
  }
  return undefined;
}

function isStandard(symbol: ts.Symbol, { program }: Context): boolean {
  return symbol.declarations?.some((node) =>
    program.isSourceFileDefaultLibrary(node.getSourceFile())
  ) === true;
}

/** Library classes such as `Error` are declared as an interface with a variable of its name. */
function extendsClass(type: ts.Type, context: Context): boolean {
  return basesOf(type, context.checker).some((base) => {
    const symbol = base.getSymbol();
    const isLibraryClass = symbol && symbol.flags & SymbolFlags.Variable &&
      !isOwnSymbol(symbol, context);
    return isClassInstance(base) || isLibraryClass || extendsClass(base, context);
  });
}

/** Whether a property's key is a `declare const`, and so exists in the types alone. */
function isBrand(property: ts.Symbol, checker: ts.TypeChecker): boolean {
  const name = ts.getNameOfDeclaration(property.declarations?.[0]);
  if (!name || !ts.isComputedPropertyName(name)) return false;
  const key = checker.getTypeAtLocation(name.expression).getSymbol()?.valueDeclaration;
  return !!key && ts.isVariableDeclaration(key) && !key.initializer;
}
