import { runAssuming } from "../helpers/recursion.ts";
import type { DeriveOpaqueType, DeriveType } from "../model/type_description.ts";
import { scalarKind } from "../model/type_graph.ts";
import type { Generator, Scope } from "./generator.ts";
import {
  eachElement,
  fieldStep,
  indexKeys,
  lengthTests,
  objectTest,
  readField,
  templateTest,
} from "./parts.ts";
import { block, literal, returnAll } from "./syntax.ts";

/** How many levels of a recursive type are looked at to tell variants apart. */
const RESEMBLANCE_DEPTH = 8;

/** Checks a value of unknown origin, in full. */
export const guard: Generator = {
  name: "is",
  capability: "TypeGuard",
  parameters: ["v"],
  inline: (type, [v], scope) =>
    inlineTest(type, v!, scope, ({ reason }) =>
      scope.fail(
        `is ${reason} that cannot be recognised at run time`,
        "If it is a class, export it. Otherwise write a custom TypeGuard instance.",
      )),
  body,
  recursion: { run: (call, scope) => `${scope.helper(runAssuming)}(${call}, true)` },
};

/** Checks a well-typed value just far enough to say which variant of a union it is. */
export const resembles: Generator = {
  name: "resembles",
  parameters: ["v"],
  inline: (type, [v], scope) => inlineTest(type, v!, scope, () => `(${v} != null)`),
  body: (type, scope) => [
    ...scope.style === "direct" ? ["if (d-- === 0) return true;"] : [],
    ...body(type, scope),
  ],
  recursion: { start: `${RESEMBLANCE_DEPTH}` },
};

function inlineTest(
  type: DeriveType,
  v: string,
  scope: Scope,
  unrecognisable: (type: DeriveOpaqueType) => string,
): string | undefined {
  switch (type.kind) {
    case "unknown":
      if (!type.within) return "true";
      return type.within === "object" ? `(Object(${v}) === ${v})` : `(${v} != null)`;
    case "never":
      return "false";
    case "null":
    case "undefined":
      return `(${v} === ${type.kind})`;
    case "literal":
      return `(${v} === ${literal(type.value)})`;
    case "string":
      if (!type.template) return `(typeof ${v} === "string")`;
      return `(typeof ${v} === "string" && ${templateTest(type.template, v, scope)})`;
    case "number":
    case "boolean":
    case "bigint":
      return `(typeof ${v} === "${type.kind}")`;
    case "date":
      return `(${v} instanceof Date)`;
    case "typedArray":
      return `(${v} instanceof ${type.className})`;
    case "opaque":
      if (type.typeOf) return `(typeof ${v} === "${type.typeOf}")`;
      if (type.class && scope.reaches(type.class)) {
        return `(${v} instanceof ${scope.reference(type.class)})`;
      }
      return type.shape ? scope.apply(type.shape, [v]) : unrecognisable(type);
    case "union":
      return type.members.length > 4 ? undefined : `(${anyMember(type.members, v, scope)})`;
    default:
      return undefined;
  }
}

function anyMember(members: readonly DeriveType[], v: string, scope: Scope): string {
  return members.map((member) => scope.apply(member, [v])).join(" || ");
}

function body(type: DeriveType, scope: Scope): string[] {
  const demand = (part: DeriveType, value: string, step: string): string =>
    `if (!${scope.apply(part, [value], step)}) return false;`;
  switch (type.kind) {
    case "union":
      return [`return ${anyMember(type.members, "v", scope)};`];
    case "array":
    case "tuple":
      return [
        `if (!(${["Array.isArray(v)", ...lengthTests(type, "v")].join(" && ")})) return false;`,
        ...eachElement(type, "v", (part, index, step) => [demand(part, `v[${index}]`, step)]),
        "return true;",
      ];
    case "set":
      return [
        "if (!(v instanceof Set)) return false;",
        `for (const x of v) ${demand(type.element, "x", "[]")}`,
        "return true;",
      ];
    case "map":
      return [
        "if (!(v instanceof Map)) return false;",
        block("for (const [k, x] of v)", [
          demand(type.key, "k", "[key]"),
          demand(type.value, "x", "[]"),
        ]),
        "return true;",
      ];
    case "record": {
      // Scalars first: a wrong variant is then turned down before anything deep is looked at.
      const fields = type.fields.toSorted((a, b) => +!scalarKind(a.type) - +!scalarKind(b.type));
      const tests = [
        type.class ? `v instanceof ${scope.reference(type.class)}` : objectTest("v"),
        ...fields.map(({ name, type }) =>
          scope.apply(type, [readField("v", name, scope)], fieldStep(name))
        ),
      ];
      if (!type.index) return [returnAll(tests)];
      // A Date or a Map has no own keys, so it would pass for an empty dictionary.
      tests.push(`Object.prototype.toString.call(v) === "[object Object]"`);
      return [
        `if (!(${tests.join(" && ")})) return false;`,
        `for (const k of ${indexKeys(type, "v", scope)}) ${demand(type.index.value, "v[k]", "[]")}`,
        "return true;",
      ];
    }
    default:
      throw new Error(`A ${type.kind} has an inline guard.`);
  }
}
