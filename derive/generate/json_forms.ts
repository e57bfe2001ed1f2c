import { isBigIntText, isDateText } from "../helpers/json.ts";
import { labelOf } from "../model/label.ts";
import type { DeriveRecordType, DeriveType, DeriveUnionType } from "../model/type_description.ts";
import {
  allowsUndefined,
  alternativesOf,
  discriminantOf,
  isNullish,
  partsOf,
  scalarKind,
} from "../model/type_graph.ts";
import { ANY_VALUE } from "./any_value.ts";
import type { Scope } from "./generator.ts";

/** The kinds of JSON value. A type with a custom instance could have any of them. */
export type JsonForm = "null" | "boolean" | "number" | "string" | "array" | "object" | "any";

/** The kind of JSON value that stands for a type, which is not a union. */
export function jsonFormOf(type: DeriveType): JsonForm {
  if (type.instances?.Json) return "any";
  const kind = scalarKind(type) ?? type.kind;
  switch (kind) {
    case "boolean":
    case "number":
    case "string":
      return kind;
    case "bigint":
    case "date":
      return "string";
    case "array":
    case "tuple":
    case "typedArray":
    case "set":
    case "map":
      return "array";
    case "record":
      return "object";
    default:
      return isNullish(type) ? "null" : "any";
  }
}

/** The alternatives of a type that are read and written separately. */
export function jsonAlternatives(type: DeriveType): DeriveType[] {
  return type.kind === "union" && !type.instances?.Json
    ? type.members.flatMap(jsonAlternatives)
    : [type];
}

const distinct = /* @__PURE__ */ new WeakSet<DeriveUnionType>();

/** Fails if one JSON value could stand for two different values of a union. */
export function refuseCollisions(union: DeriveUnionType, scope: Scope): void {
  if (union === ANY_VALUE || distinct.has(union)) return;
  const members = union.members.filter((member) => !isNullish(member));
  // Literals only ever collide with other kinds, and there may be thousands of them.
  for (const a of members.filter((member) => member.kind !== "literal" || isRevived(member))) {
    const b = members.find((other) => other !== a && collide(a, other, []));
    if (!b) continue;
    scope.fail(
      `may be ${labelOf(a)} or ${labelOf(b)}, which look the same in JSON`,
      "Give the variants a discriminant field, or write a custom Json instance.",
    );
  }
  distinct.add(union);
}

/** Fails if `undefined`, which outside an object is written as `null`, could also be `null`. */
export function refuseNullCollision(type: DeriveType, scope: Scope, step = ""): void {
  const kinds = jsonAlternatives(type).map(({ kind }) => kind);
  if (type === ANY_VALUE || !kinds.includes("null") || !kinds.includes("undefined")) return;
  scope.fail(
    `holds null and undefined${step && ` at ${step}`}, which look the same in JSON`,
    "Allow only one of them there.",
  );
}

function isRevived(type: DeriveType): boolean {
  return type.kind === "date" || scalarKind(type) === "bigint";
}

type Trail = [DeriveType, DeriveType][];

function isOnTrail(a: DeriveType, b: DeriveType, trail: Trail): boolean {
  return trail.some(([x, y]) => x === a && y === b);
}

/** Whether some pair of alternatives, one from each type, passes `test`. */
function somePair(
  a: DeriveType,
  b: DeriveType,
  test: (a: DeriveType, b: DeriveType) => boolean,
): boolean {
  return alternativesOf(a).some((x) => alternativesOf(b).some((y) => test(x, y)));
}

/** Whether the two types have values that differ, but have the same JSON. */
function collide(left: DeriveType, right: DeriveType, trail: Trail): boolean {
  if (left === right || isOnTrail(left, right, trail)) return false;
  const further: Trail = [...trail, [left, right]];
  return somePair(left, right, (a, b) => {
    const form = jsonFormOf(a);
    if (a === b || form === "any" || !overlap(a, b, [])) return false;
    if (form === "string") return isRevived(a) !== isRevived(b);
    if (a.kind === "record" && b.kind === "record") {
      return a.class?.name !== b.class?.name ||
        sharedFields(a, b).some(([x, y]) => collide(x, y, further));
    }
    if (form !== "array") return false;
    const family = (type: DeriveType): string =>
      type.kind === "typedArray" ? type.className : type.kind.replace("tuple", "array");
    return family(a) !== family(b) || alignedParts(a, b).some(([x, y]) => collide(x, y, further));
  });
}

/** Whether some JSON value could be written by both types. */
function overlap(left: DeriveType, right: DeriveType, trail: Trail): boolean {
  if (left === right || isOnTrail(left, right, trail)) return true;
  const further: Trail = [...trail, [left, right]];
  return somePair(left, right, (a, b) => {
    if (a.kind === "unknown" || b.kind === "unknown") return true;
    if (jsonFormOf(a) !== jsonFormOf(b)) return false;
    if (a.kind === "literal" && b.kind === "literal") return String(a.value) === String(b.value);
    if (jsonFormOf(a) === "string") return mayWrite(a, b) && mayWrite(b, a);
    if (a.kind === "record" && b.kind === "record") {
      return discriminantOf([a, b]) === undefined && hasRoomFor(a, b) && hasRoomFor(b, a) &&
        sharedFields(a, b).every(([x, y]) => overlap(x, y, further));
    }
    if (a.kind !== "tuple" || b.kind !== "tuple" || a.rest || b.rest) return true;
    return a.required <= b.elements.length && b.required <= a.elements.length &&
      alignedParts(a, b).every(([x, y]) => overlap(x, y, further));
  });
}

/** Whether a Date or bigint could be written as a value of another type that is text in JSON. */
function mayWrite(writer: DeriveType, other: DeriveType): boolean {
  if (!isRevived(writer)) return true;
  if (isRevived(other)) return (writer.kind === "date") === (other.kind === "date");
  if (other.kind !== "literal") return true;
  return writer.kind === "date" ? isDateText(other.value) : isBigIntText(other.value);
}

function hasRoomFor(record: DeriveRecordType, other: DeriveRecordType): boolean {
  return record.index !== undefined ||
    other.fields.every(({ name, type }) =>
      allowsUndefined(type) || record.fields.some((field) => field.name === name)
    );
}

function sharedFields(a: DeriveRecordType, b: DeriveRecordType): Trail {
  const typeAt = (record: DeriveRecordType, name?: string): DeriveType | undefined =>
    record.fields.find((field) => field.name === name)?.type ?? record.index?.value;
  const names = new Set([...a.fields, ...b.fields].map((field) => field.name));
  return [...names, undefined].flatMap((name): Trail => {
    const [x, y] = [typeAt(a, name), typeAt(b, name)];
    return x && y ? [[x, y]] : [];
  });
}

/** The pairs of parts that can stand at the same place in two collections of one kind. */
function alignedParts(a: DeriveType, b: DeriveType): Trail {
  const [left, right] = [partsOf(a), partsOf(b)];
  const isFixed = (type: DeriveType) => type.kind === "map" || type.kind === "tuple" && !type.rest;
  return isFixed(a) && isFixed(b)
    ? left.slice(0, right.length).map((x, i) => [x, right[i]!])
    : left.flatMap((x) => right.map((y): Trail[number] => [x, y]));
}
