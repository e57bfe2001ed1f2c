import { isPlainObject } from "../helpers/objects.ts";
import type {
  DeriveCapability,
  DeriveRecordType,
  DeriveType,
  DeriveUnionType,
} from "../model/type_description.ts";
import {
  allowsUndefined,
  discriminantOf,
  isNullish,
  literalValues,
  scalarKind,
} from "../model/type_graph.ts";
import { ANY_TYPED_ARRAY, isPartOfAnyValue } from "./any_value.ts";
import type { Generator, Scope } from "./generator.ts";
import { resembles } from "./guard.ts";
import { readField } from "./parts.ts";
import { block, literal } from "./syntax.ts";

/**
 * A union's variants in their order: `undefined`, `null`, then as in the source, with all the
 * literals of one `typeof` as a single variant.
 */
export function variantsOf(union: DeriveUnionType): DeriveType[] {
  const variants = new Map<unknown, DeriveType>();
  for (const kind of ["undefined", "null"] as const) {
    if (union.members.some((member) => member.kind === kind)) variants.set(kind, { kind });
  }
  for (const member of union.members.filter((member) => !isNullish(member))) {
    const kind = member.instances ? undefined : scalarKind(member);
    variants.set(kind ?? member, kind ? { kind } : member);
  }
  return [...variants.values()];
}

/** The one variant of a union that is not nullish, if it has just one. */
export function soleVariant(union: DeriveUnionType): DeriveType | undefined {
  const present = variantsOf(union).filter((variant) => !isNullish(variant));
  return present.length === 1 ? present[0] : undefined;
}

/** Whether a type has only scalar, nullish and opaque values, and no instance of `capability`. */
export function isLeaf(type: DeriveType, capability: DeriveCapability): boolean {
  if (type.instances?.[capability]) return false;
  if (type.kind === "union") return type.members.every((member) => isLeaf(member, capability));
  return isNullish(type) || type.kind === "opaque" || scalarKind(type) !== undefined;
}

/** Code for the position of a value's variant in {@linkcode variantsOf}. */
export function variantIndex(union: DeriveUnionType, value: string, scope: Scope): string {
  return scope.applyOther(variant, union, [value]);
}

/** A statement that returns `result` for the variant at position `index`. */
export function returnByVariant(
  union: DeriveUnionType,
  index: string,
  result: (variant: DeriveType) => string,
): string {
  const variants = variantsOf(union);
  return block(
    `switch (${index})`,
    variants.map((variant, i) =>
      `${i === variants.length - 1 ? "default" : `case ${i}`}: return ${result(variant)};`
    ),
  );
}

/** Records with those that demand most first, so that none hides a more specific one. */
export function bySpecificity(records: readonly DeriveRecordType[]): DeriveRecordType[] {
  const required = (record: DeriveRecordType) =>
    record.fields.filter((field) => !allowsUndefined(field.type));
  const literals = (record: DeriveRecordType): number =>
    required(record).filter((field) => literalValues(record, field.name)).length;
  return records.toSorted((a, b) =>
    required(b).length - required(a).length || literals(b) - literals(a) || +!a.index - +!b.index
  );
}

/** Tests that a value has no field which only the other records declare. */
export function noForeignFields(
  record: DeriveRecordType,
  records: readonly DeriveRecordType[],
  scope: Scope,
): string[] {
  if (record.index) return [];
  const foreign = new Set(records.flatMap((other) => other.fields.map((field) => field.name)));
  for (const { name } of record.fields) foreign.delete(name);
  return [...foreign].map((name) => `${readField("v", name, scope)} === undefined`);
}

const variant: Generator = {
  name: "variant",
  parameters: ["v"],
  inline: () => undefined,
  body(type, scope) {
    const variants = variantsOf(type as DeriveUnionType);
    const tests = orderedTests(variants, scope);
    const fallback = variants.find((variant) => !tests.some(([tested]) => tested === variant)) ??
      tests.pop()![0];
    return [
      ...tests.map(([variant, test]) => `if (${test}) return ${variants.indexOf(variant)};`),
      `return ${variants.indexOf(fallback)};`,
    ];
  },
};

type Test = [variant: DeriveType, code: string];

/** The tests that pick a variant, in the order to try them. An unrecognisable one has none. */
function orderedTests(variants: readonly DeriveType[], scope: Scope): Test[] {
  const looksLike = (type: DeriveType): string => scope.applyOther(resembles, type, ["v"]);
  const family = (type: DeriveType): string => type.kind === "tuple" ? "array" : type.kind;
  const records: DeriveRecordType[] = [];
  const tests: Test[] = [];
  // Tuples before arrays, subclasses before their bases, and named scalars before `string`.
  const specificity = (type: DeriveType): number =>
    type.kind === "record" ? type.fields.length : +(type.kind === "tuple" || !!type.instances);
  for (const variant of variants.toSorted((a, b) => specificity(b) - specificity(a))) {
    const alone = variants.every((other) => other === variant || family(other) !== family(variant));
    const brief = alone ? briefTest(variant, scope) : undefined;
    if (brief) tests.push([variant, brief]);
    else if (variant.kind === "record" && !variant.class) continue;
    else if (variant.kind === "record") {
      tests.push([variant, `v instanceof ${scope.reference(variant.class!)}`]);
    } else if (
      variant.kind !== "opaque" || variant.typeOf || variant.class && scope.reaches(variant.class)
    ) {
      tests.push([variant, looksLike(variant)]);
    }
  }
  const untested = variants.filter((variant) => !tests.some(([tested]) => tested === variant));
  const standIns = new Map<DeriveRecordType, DeriveType>();
  for (const variant of untested) {
    const record = variant.kind === "opaque" ? variant.shape : variant;
    if (record?.kind !== "record") continue;
    records.push(record);
    standIns.set(record, variant);
  }
  const testsOfRecords = recordTests(records, records.length === untested.length, scope);
  return [...tests, ...testsOfRecords.map(([record, test]): Test => [standIns.get(record)!, test])];
}

/** A test that does not look inside a collection, for a union with only one of its kind. */
function briefTest(type: DeriveType, scope: Scope): string | undefined {
  if (type.kind === "array" || type.kind === "tuple") return "Array.isArray(v)";
  if (type.kind === "map") return "v instanceof Map";
  if (type.kind === "set") return "v instanceof Set";
  if (type.kind === "typedArray" && type.className === ANY_TYPED_ARRAY) {
    return "ArrayBuffer.isView(v) && !(v instanceof DataView)";
  }
  const isAnyRecord = type.kind === "record" && isPartOfAnyValue(type);
  return isAnyRecord ? `${scope.helper(isPlainObject)}(v)` : undefined;
}

function recordTests(
  records: readonly DeriveRecordType[],
  nothingElse: boolean,
  scope: Scope,
): [DeriveRecordType, string][] {
  if (nothingElse && records.length === 1) return [[records[0]!, "true"]];
  const discriminant = nothingElse ? discriminantOf(records) : undefined;
  if (discriminant !== undefined) {
    const tag = readField("v", discriminant, scope);
    return records.map((record) => [
      record,
      literalValues(record, discriminant)!.map((value) => `${tag} === ${literal(value)}`)
        .join(" || "),
    ]);
  }
  // A record that declares all that the value has comes before one that merely allows it.
  const ordered = bySpecificity(records);
  return [true, false].flatMap((exact) =>
    ordered.flatMap((record): [DeriveRecordType, string][] => {
      const extra = noForeignFields(record, records, scope);
      if (!exact && extra.length === 0) return [];
      const tests = [scope.applyOther(resembles, record, ["v"]), ...exact ? extra : []];
      return [[record, tests.join(" && ")]];
    })
  );
}
