import {
  deeperMisfit,
  isBigIntText,
  isDateText,
  misfitWithin,
  throwMisfit,
} from "../helpers/json.ts";
import { runStepwise } from "../helpers/recursion.ts";
import { labelOf } from "../model/label.ts";
import type {
  DeriveRecordType,
  DeriveType,
  DeriveTypedArrayType,
  DeriveUnionType,
} from "../model/type_description.ts";
import {
  allowsUndefined,
  discriminantOf,
  isNullish,
  literalValues,
  scalarKind,
} from "../model/type_graph.ts";
import type { Generator, Scope } from "./generator.ts";
import { resembles } from "./guard.ts";
import { jsonAlternatives, jsonFormOf, refuseCollisions } from "./json_forms.ts";
import { convertElements, convertIndexed, convertPairs, trackingPath } from "./json_parts.ts";
import { asInstance, fieldStep, lengthTests, objectTest, readField, writeField } from "./parts.ts";
import { block, literal, objectLiteral } from "./syntax.ts";
import { bySpecificity, noForeignFields } from "./variants.ts";

/** Checks what `JSON.parse` gave, and builds the value from it. */
export const fromJson: Generator = {
  name: "fromJson",
  capability: "Json",
  parameters: ["v"],
  callInstance: (instance, [v], scope) =>
    `(${v} === undefined ? ${misfit("a value", v!, scope)} : ` +
    `${instance}.fromJson(JSON.stringify(${v})))`,
  inline(type, [v], scope) {
    if (type.kind === "unknown" && !type.within) return v;
    if (type.kind === "never") return misfit("nothing", v!, scope);
    if (type.kind === "opaque") scope.fail(`is ${type.reason}, which has no JSON form`);
    const scalar = readScalar(type, v!, scope);
    return scalar && `(${scalar.test} ? ${scalar.value} : ${misfit(expected(type), v!, scope)})`;
  },
  body(type, scope) {
    if (type.kind === "union") return unionBody(type, scope);
    const shape = type.kind === "record"
      ? objectTest("v")
      : ["Array.isArray(v)", ...type.kind === "tuple" ? lengthTests(type, "v") : []].join(" && ");
    return [
      `if (!(${shape})) ${misfit(expected(type), "v", scope)};`,
      ...trackingPath(build(type, scope), scope),
    ];
  },
  recursion: { run: (call, scope) => `${scope.helper(runStepwise)}(${call}, () => {})` },
};

/** Code that reads a value outside an object, where `undefined` was written as `null`. */
export function readOutsideObject(type: DeriveType, v: string, scope: Scope, step = ""): string {
  const code = scope.apply(type, [v], step);
  const mayBeUndefined = jsonAlternatives(type).some(({ kind }) => kind === "undefined");
  return mayBeUndefined ? `(${v} === null ? undefined : ${code})` : code;
}

function misfit(expected: string, v: string, scope: Scope): string {
  return `${scope.helper(throwMisfit)}(${literal(expected)}, ${v})`;
}

function expected(type: DeriveType): string {
  if (type.kind === "date") return "Date (an ISO 8601 string)";
  if (type.kind === "bigint") return "bigint (a decimal string)";
  if (type.kind !== "union") return labelOf(type);
  const members = type.members.filter(({ kind }) => kind !== "undefined");
  if (members.length === 1) return expected(members[0]!);
  const spelled = labelOf({ kind: "union", members });
  return type.name ? `${type.name} (${spelled})` : spelled;
}

function readScalar(
  type: DeriveType,
  v: string,
  scope: Scope,
): { test: string; value: string } | undefined {
  if (type.kind === "date") {
    return { test: `${scope.helper(isDateText)}(${v})`, value: `new Date(${v})` };
  }
  if (scalarKind(type) === "bigint") {
    const test = type.kind === "literal"
      ? `${v} === "${type.value}"`
      : `${scope.helper(isBigIntText)}(${v})`;
    return { test, value: `BigInt(${v})` };
  }
  // `1e999` is valid JSON, and parses as Infinity.
  if (type.kind === "number") return { test: `Number.isFinite(${v})`, value: v };
  if (!scalarKind(type) && !isNullish(type) && type.kind !== "unknown") return undefined;
  return { test: scope.applyOther(resembles, type, [v]), value: v };
}

function build(type: DeriveType, scope: Scope): string[] {
  const read = (part: DeriveType, v: string, step: string): string =>
    readOutsideObject(part, v, scope, step);
  switch (type.kind) {
    case "array":
    case "tuple":
      return [...convertElements(type, scope, read), "return out;"];
    case "set":
      return [...convertElements(type, scope, read), "return new Set(out);"];
    case "typedArray":
      return [...convertElements(type, scope, read), ...fillTypedArray(type, scope)];
    case "map": {
      const notAPair = misfit("a [key, value] pair", "pair", scope);
      const check = [`if (!Array.isArray(pair) || pair.length !== 2) ${notAPair};`];
      return [
        "const out = new Map();",
        ...convertPairs(type, scope, read, (key, value) => `out.set(${key}, ${value});`, check),
        "return out;",
      ];
    }
    case "record":
      return buildRecord(type, scope);
    default:
      throw new Error(`A ${type.kind} is read inline.`);
  }
}

/** A typed array wraps or cuts a number that does not fit, where we want an error. */
function fillTypedArray({ className }: DeriveTypedArrayType, scope: Scope): string[] {
  if (className.startsWith("Float")) return [`return new ${className}(out);`];
  const outOfRange = misfit(`a number that ${className} can hold`, "out[at]", scope);
  return [
    `const array = new ${className}(out);`,
    `for (at = 0; at < out.length; at++) if (array[at] !== out[at]) ${outOfRange};`,
    "return array;",
  ];
}

function buildRecord(record: DeriveRecordType, scope: Scope): string[] {
  const fields = record.fields.map(({ name, type, optional }) => {
    const source = readField("v", name, scope);
    const value = `(at = ${literal(name)}, ${scope.apply(type, [source], fieldStep(name))})`;
    return { name, optional, source, value };
  });
  const firstOptional = fields.findIndex((field) => field.optional);
  const leading = fields.splice(0, firstOptional < 0 ? fields.length : firstOptional);
  return [
    `const out = ${objectLiteral(leading.map(({ name, value }) => [name, value]))};`,
    ...fields.map(({ name, optional, source, value }) =>
      (optional ? `if (${source} !== undefined) ` : "") + writeField("out", name, value, scope)
    ),
    ...convertIndexed(record, scope),
    `return ${asInstance(record, "out", scope)};`,
  ];
}

function unionBody(union: DeriveUnionType, scope: Scope): string[] {
  refuseCollisions(union, scope);
  const members = union.members.flatMap(jsonAlternatives);
  const ofForm = (form: string) => members.filter((member) => jsonFormOf(member) === form);
  const scalars = members.flatMap((member) => {
    const scalar = !member.instances?.Json && readScalar(member, "v", scope);
    return scalar ? [`if (${scalar.test}) return ${scalar.value};`] : [];
  });
  // A record with a custom instance writes what it likes, so every variant is then just tried.
  const open = ofForm("any");
  const [arrays, records] = [ofForm("array"), ofForm("object") as DeriveRecordType[]];
  const only = (candidates: DeriveType[]): string[] | undefined =>
    candidates.length === 1 && open.length === 0
      ? [`return ${scope.apply(candidates[0]!, ["v"])};`]
      : undefined;
  const fallback = misfit(expected(union), "v", scope);
  const attempts = [
    ...arrays.length === 0 ? [] : [
      block("if (Array.isArray(v))", only(arrays) ?? arrays.map((array) => attempt(array, scope))),
    ],
    ...records.length === 0 ? [] : [
      block(
        `if (${objectTest("v")})`,
        only(records) ?? (open.length === 0 ? byDiscriminant(records, scope) : undefined) ??
          attemptRecords(records, scope),
      ),
    ],
    ...open.map((member) => block("try", [`return ${scope.apply(member, ["v"])};`]) + " catch {}"),
  ];
  if (attempts.length === 0) return [...scalars, `return ${fallback};`];
  const blame = "if (closest?.trail.length > 0) throw closest;";
  return [...scalars, "let closest;", ...attempts, blame, `return ${fallback};`];
}

function attempt(type: DeriveType, scope: Scope): string {
  return block("try", [`return ${scope.apply(type, ["v"])};`]) +
    block(" catch (error)", [`closest = ${scope.helper(deeperMisfit)}(closest, error);`]);
}

function byDiscriminant(records: DeriveRecordType[], scope: Scope): string[] | undefined {
  const name = discriminantOf(records);
  if (name === undefined) return undefined;
  const tag = readField("v", name, scope);
  const written = records.map((record) =>
    literalValues(record, name)!.map((value) =>
      literal(typeof value === "bigint" ? `${value}` : value)
    )
  );
  const cases = records.map((record, i) =>
    `${written[i]!.map((value) => `case ${value}:`).join(" ")} return ${
      scope.apply(record, ["v"])
    };`
  );
  const unknownTag = misfit(written.flat().join(" | "), tag, scope);
  return [
    block(`switch (${tag})`, cases),
    block("try", [`${unknownTag};`]) +
    block(" catch (error)", [`throw ${scope.helper(misfitWithin)}(error, ${literal(name)});`]),
  ];
}

/** Tries the records in the order by which their values are told apart. */
function attemptRecords(records: DeriveRecordType[], scope: Scope): string[] {
  return [true, false].flatMap((exact) =>
    bySpecificity(records).flatMap((record) => {
      const noForeign = noForeignFields(record, records, scope).join(" && ");
      if (!exact && !noForeign) return [];
      const present = record.fields.filter((field) => !allowsUndefined(field.type))
        .map((field) => `${readField("v", field.name, scope)} !== undefined`);
      const tests = [...present, ...noForeign ? [exact ? noForeign : `!(${noForeign})`] : []];
      return [block(`if (${tests.join(" && ") || "true"})`, [attempt(record, scope)])];
    })
  );
}
