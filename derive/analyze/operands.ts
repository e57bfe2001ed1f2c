import ts from "typescript";
import type { DeriveCapability, DeriveType } from "../model/type_description.ts";
import { alternativesOf } from "../model/type_graph.ts";
import { classify } from "./classify.ts";
import type { Context } from "./context.ts";
import type { Describer } from "./describe.ts";
import { annotationOf, compareByDeclaration } from "./source_order.ts";
import { followAlias, membersOf, unparenthesized } from "./syntax_tree.ts";

/** An expression that an operation is applied to. */
export interface Operand {
  node: ts.Expression;
  /** Its type where it stands, as an editor shows it. */
  type: ts.Type;
  /** Its type before narrowing. */
  declared: ts.Type;
  hint?: ts.TypeNode;
  /** Whether a call or an `await` may have assigned to it since it was narrowed. */
  isMutable: boolean;
}

/** Reads an operand's types. */
export function operandOf(expression: ts.Expression, checker: ts.TypeChecker): Operand {
  const node = unparenthesized(expression);
  const found = checker.getTypeAtLocation(node);
  // A fresh object literal is assignable only where it has no extra field.
  const type = ts.isObjectLiteralExpression(node) ? checker.getWidenedType(found) : found;
  let named = node;
  while (ts.isNonNullExpression(named) || ts.isElementAccessExpression(named)) {
    named = unparenthesized(named.expression);
  }
  const isReference = ts.isIdentifier(named) || ts.isPropertyAccessExpression(named);
  const alias = isReference ? checker.getSymbolAtLocation(named) : undefined;
  const symbol = alias && followAlias(alias, checker);
  const declared = symbol && named === node ? checker.getTypeOfSymbol(symbol) : type;
  const hint = ts.isAsExpression(node) ? node.type : annotationOf(symbol);
  return { node, type, declared, hint, isMutable: type !== declared && canBeAssigned(symbol) };
}

function canBeAssigned(symbol: ts.Symbol | undefined): boolean {
  if (!symbol?.valueDeclaration) return false;
  return !!(symbol.flags & ts.SymbolFlags.Property) ||
    ts.isVariableDeclaration(symbol.valueDeclaration) &&
      !(ts.getCombinedNodeFlags(symbol.valueDeclaration) & ts.NodeFlags.Constant);
}

/** A mutable operand as its whole union of records, if narrowing has only left out some of them. */
export function withAllVariants(operand: Operand, context: Context): Operand {
  if (!operand.isMutable) return operand;
  const variants = membersOf(operand.declared).filter((member) => !isNullish(member));
  const kept = membersOf(operand.type).filter((member) => !isNullish(member));
  const widens = kept.length < variants.length &&
    kept.every((member) => variants.includes(member)) &&
    variants.every((variant) => classify(variant, context).sort === "record");
  return widens ? { ...operand, type: operand.declared } : operand;
}

/**
 * Describes the type that an operation on the operands works with: the one that the others are
 * assignable to. Swapping the operands gives the same answer. Nothing if no type is the widest.
 */
export function describeOperands(
  operands: readonly Operand[],
  capability: DeriveCapability,
  context: Context,
  describer: Describer,
): DeriveType | undefined {
  const { checker } = context;
  const present = (type: ts.Type): ts.Type =>
    type.isUnion() ? checker.getNonNullableType(type) : type;
  const widest = (
    typeOf: (operand: Operand) => ts.Type,
    among = operands,
  ): DeriveType | undefined => {
    const [best] = among
      .filter((operand) =>
        operands.every((other) =>
          other === operand || isNullish(other.type) ||
          fits(other.node, present(other.type), present(typeOf(operand)), checker)
        )
      )
      .sort((a, b) => preference(present(typeOf(a)), present(typeOf(b)), context));
    return best && withNullishOf(operands, describer.describe(typeOf(best), best.hint));
  };
  const narrowed = operands.filter(({ type, declared }) =>
    type !== declared &&
    membersOf(declared).every((member) => classify(member, context).sort !== "open")
  );
  const customised = narrowed.filter(({ declared, hint }) =>
    hasInstance(describer.describe(declared, hint), capability)
  );
  const byDeclaration = (operand: Operand): ts.Type => operand.declared;
  return widest(byDeclaration, customised) ?? widest((operand) => operand.type) ??
    widest(byDeclaration, narrowed);
}

function isNullish(type: ts.Type): boolean {
  return !!(type.flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike));
}

/** Whether the type itself, or a union that it adds only nullish members to, has an instance. */
function hasInstance(type: DeriveType, capability: DeriveCapability): boolean {
  if (type.instances?.[capability]) return true;
  const members = type.kind === "union" ? type.members : [];
  const present = members.filter(({ kind }) => kind !== "null" && kind !== "undefined");
  return present.length === 1 && hasInstance(present[0]!, capability);
}

/** Between types that are assignable to each other: the named one, then the one that says more. */
function preference(a: ts.Type, b: ts.Type, context: Context): number {
  const isOpen = (type: ts.Type): number =>
    +(!type.isUnion() && classify(type, context).sort === "open");
  const isNamed = (type: ts.Type): number =>
    +!!(type.aliasSymbol ?? (type.getSymbol()?.name.startsWith("__") === false));
  return isOpen(b) - isOpen(a) || isNamed(b) - isNamed(a) ||
    membersOf(b).length - membersOf(a).length ||
    b.getProperties().length - a.getProperties().length || compareByDeclaration(a, b);
}

function withNullishOf(operands: readonly Operand[], type: DeriveType): DeriveType {
  const flags = operands.flatMap((operand) => membersOf(operand.type)).map(({ flags }) => flags);
  const kinds = alternativesOf(type).map(({ kind }) => kind);
  const missing = ([["null", ts.TypeFlags.Null], ["undefined", ts.TypeFlags.VoidLike]] as const)
    .filter(([kind, flag]) => !kinds.includes(kind) && flags.some((found) => found & flag))
    .map(([kind]): DeriveType => ({ kind }));
  if (missing.length === 0 || type.kind === "unknown") return type;
  const members = type.kind === "union" && !type.instances ? type.members : [type];
  return { kind: "union", members: [...members, ...missing] };
}

/** Assignability that keeps the literals in `{ kind: "circle" }`, which an operand's type loses. */
function fits(
  node: ts.Expression,
  type: ts.Type,
  target: ts.Type,
  checker: ts.TypeChecker,
): boolean {
  if (checker.isTypeAssignableTo(type, target)) return true;
  const partFits = (part: ts.Expression, expected: ts.Type | undefined): boolean =>
    !!expected && fits(unparenthesized(part), checker.getTypeAtLocation(part), expected, checker);
  return membersOf(target).some((member) => {
    if (ts.isArrayLiteralExpression(node) && checker.isArrayLikeType(member)) {
      return node.elements.every((element, i) => {
        const slot = member.getProperty(String(i));
        return partFits(
          element,
          slot ? checker.getTypeOfSymbol(slot) : member.getNumberIndexType(),
        );
      });
    }
    if (!ts.isObjectLiteralExpression(node) || member.getProperties().length === 0) return false;
    return member.getProperties().every((wanted) => {
      const given = type.getProperty(wanted.name);
      if (!given) return !!(wanted.flags & ts.SymbolFlags.Optional);
      const expected = checker.getTypeOfSymbol(wanted);
      const written = given.valueDeclaration;
      return written && ts.isPropertyAssignment(written) && written.parent === node
        ? partFits(written.initializer, expected)
        : checker.isTypeAssignableTo(checker.getTypeOfSymbol(given), expected);
    });
  });
}
