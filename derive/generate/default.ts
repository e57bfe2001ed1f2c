import type { DeriveType } from "../model/type_description.ts";
import { alternativesOf, isRecursive } from "../model/type_graph.ts";
import type { Generator } from "./generator.ts";
import { asInstance, fieldStep } from "./parts.ts";
import { literal, objectLiteral } from "./syntax.ts";

const EMPTY_VALUES: Partial<Record<DeriveType["kind"], string>> = {
  number: "0",
  boolean: "false",
  bigint: "0n",
  null: "null",
  undefined: "undefined",
  date: "new Date(0)",
  array: "[]",
  set: "new Set()",
  map: "new Map()",
};

/** The emptiest value of a type. */
export const defaultValue: Generator = {
  name: "default",
  capability: "Default",
  parameters: [],
  inline(type, _, scope) {
    switch (type.kind) {
      case "literal":
        return literal(type.value);
      case "string": {
        const { texts = [""], gaps = [] } = type.template ?? {};
        // A gap that another follows directly takes exactly one character.
        const filler = (i: number): string =>
          gaps[i] && (gaps[i] !== "string" || gaps[i + 1] && texts[i + 1] === "") ? "0" : "";
        return literal(texts.map((text, i) => text + filler(i)).join(""));
      }
      case "typedArray":
        return `new ${type.className}(0)`;
      case "union":
        return scope.apply(neededParts(type)[0]!, []);
      case "opaque":
        return scope.fail(`is ${type.reason}, which has no default`);
      case "unknown":
        return type.within ? "({})" : "undefined";
      case "never":
        return scope.fail("has no values");
      default:
        return EMPTY_VALUES[type.kind];
    }
  },
  body(type, scope) {
    if (needsItself(type)) {
      scope.fail(
        "would have to contain itself without end",
        "Make a field optional, or put first the variant that does not recurse.",
      );
    }
    if (type.kind !== "record") {
      const elements = neededParts(type).map((part, i) => scope.apply(part, [], `[${i}]`));
      return [`return [${elements.join(", ")}];`];
    }
    const fields = type.fields.filter((field) => !field.optional)
      .map(({ name, type }) => [name, scope.apply(type, [], fieldStep(name))] as const);
    return [`return ${asInstance(type, objectLiteral(fields), scope)};`];
  },
};

/** The types whose defaults a type's own is made of. */
function neededParts(type: DeriveType): DeriveType[] {
  if (type.instances?.Default) return [];
  switch (type.kind) {
    case "record":
      return type.fields.filter((field) => !field.optional).map((field) => field.type);
    case "tuple":
      return [...type.elements.slice(0, type.required), ...type.trailing];
    case "union": {
      const ofKind = (kind: string) => alternativesOf(type).find((member) => member.kind === kind);
      return [ofKind("undefined") ?? ofKind("null") ?? type.members[0]!];
    }
    default:
      return [];
  }
}

function needsItself(type: DeriveType): boolean {
  if (!isRecursive(type)) return false;
  const needed = new Set(neededParts(type));
  for (const part of needed) for (const next of neededParts(part)) needed.add(next);
  return needed.has(type);
}
