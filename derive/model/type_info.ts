import { labelOf } from "./label.ts";
import type { DeriveFieldInfo, DeriveType } from "./type_description.ts";
import { alternativesOf, discriminantOf, isRecursive, literalValues } from "./type_graph.ts";

/** One variant of a union of records. */
export interface DeriveVariantInfo {
  /** The value of the union's discriminant, or the variant's name if there is none. */
  tag: string;
  /** The variant's type as text. */
  typeName: string;
  /** Its fields. */
  fields: DeriveFieldInfo[];
}

/** What a macro is told about the type that it is applied to. */
export interface DeriveTypeInfo {
  /** The type's name. */
  name: string;
  /** `product` for a record, `sum` for a union with records in it, `primitive` for the rest. */
  kind: "product" | "sum" | "primitive";
  /** A product's fields. */
  fields: DeriveFieldInfo[];
  /** The names of its type parameters. */
  typeParameters: string[];
  /** The whole type. */
  type: DeriveType;
  /** A sum's records. */
  variants?: DeriveVariantInfo[];
  /** The field that tells a sum's records apart. */
  discriminant?: string;
  /** Whether the type contains itself. */
  isRecursive?: boolean;
}

/** What `@derive(Name)` runs. */
export interface DeriveMacro {
  /** Marks the object as a macro. */
  kind: "derive";
  /** The name to write in `@derive(...)`. */
  name: string;
  /** What it generates, in a sentence. */
  description?: string;
  /** Gives the source text of declarations, which are put after the type. */
  expand(info: DeriveTypeInfo): string;
}

/** Summarises a described type for a macro. */
export function typeInfoOf(
  name: string,
  type: DeriveType,
  typeParameters: string[],
): DeriveTypeInfo {
  const common = { name, type, typeParameters, fields: [], isRecursive: isRecursive(type) };
  if (type.kind === "record") return { ...common, kind: "product", fields: type.fields };
  const records = alternativesOf(type).filter((member) => member.kind === "record");
  if (records.length === 0) return { ...common, kind: "primitive" };
  const discriminant = discriminantOf(records);
  const variants = records.map((record) => ({
    tag: discriminant === undefined
      ? labelOf(record)
      : String(literalValues(record, discriminant)![0]),
    typeName: labelOf(record),
    fields: record.fields,
  }));
  return { ...common, kind: "sum", variants, discriminant };
}
