import ts from "typescript";
import type { DeriveType } from "../model/type_description.ts";

const { TypeFlags } = ts;

/** Describes a type that `classify` calls primitive or open. */
export function describePrimitive(type: ts.Type, checker: ts.TypeChecker): DeriveType {
  const { flags } = type;
  if (type.isStringLiteral() || type.isNumberLiteral()) {
    return { kind: "literal", value: type.value };
  }
  if (flags & TypeFlags.BigIntLiteral) {
    const { negative, base10Value } = (type as ts.BigIntLiteralType).value;
    return { kind: "literal", value: BigInt(`${negative ? "-" : ""}${base10Value}`) };
  }
  if (flags & TypeFlags.BooleanLiteral) {
    return { kind: "literal", value: checker.isTypeAssignableTo(type, checker.getTrueType()) };
  }
  if (flags & TypeFlags.TemplateLiteral) {
    const { texts, types } = type as ts.TemplateLiteralType;
    const gaps = types.map(({ flags }) =>
      flags & TypeFlags.Number ? "number" : flags & TypeFlags.BigInt ? "bigint" : "string"
    );
    return { kind: "string", template: { texts: [...texts], gaps } };
  }
  if (flags & TypeFlags.StringLike) return { kind: "string" };
  if (flags & TypeFlags.NumberLike) return { kind: "number" };
  if (flags & TypeFlags.BigInt) return { kind: "bigint" };
  if (flags & TypeFlags.Boolean) return { kind: "boolean" };
  if (flags & TypeFlags.Null) return { kind: "null" };
  if (flags & TypeFlags.VoidLike) return { kind: "undefined" };
  if (flags & TypeFlags.Never) return { kind: "never" };
  if (flags & TypeFlags.ESSymbolLike) {
    return { kind: "opaque", reason: "a symbol", typeOf: "symbol" };
  }
  if (flags & TypeFlags.NonPrimitive) return { kind: "unknown", within: "object" };
  return flags & TypeFlags.Object ? { kind: "unknown", within: "{}" } : { kind: "unknown" };
}
