import { groupByHash } from "../helpers/objects.ts";
import { runAssuming } from "../helpers/recursion.ts";
import type { DeriveType } from "../model/type_description.ts";
import { alternativesOf } from "../model/type_graph.ts";
import { ANY_TYPED_ARRAY } from "./any_value.ts";
import type { Generator, Scope } from "./generator.ts";
import { isHashable, shallowHash } from "./hash.ts";
import { asTuple, eachElement, fieldStep, indexKeys, logicalLength, readField } from "./parts.ts";
import { block, returnAll } from "./syntax.ts";
import { isLeaf, returnByVariant, soleVariant, variantIndex } from "./variants.ts";

/** Structural equality. */
export const eq: Generator = {
  name: "eq",
  capability: "Eq",
  parameters: ["a", "b"],
  inline(type, [a, b], scope) {
    if (type.kind === "date") return sameNumber(`${a}.getTime()`, `${b}.getTime()`);
    if (isLeaf(type, "Eq")) {
      const mayBeNaN = alternativesOf(type).some(({ kind }) => kind === "number");
      return mayBeNaN ? sameNumber(a!, b!) : `(${a} === ${b})`;
    }
    const sole = type.kind === "union" && soleVariant(type);
    if (!sole) return undefined;
    return `(${a} === ${b} || ${a} != null && ${b} != null && ${scope.apply(sole, [a!, b!])})`;
  },
  body: (type, scope) => [
    "if (a === b) return true;",
    "if (a == null || b == null) return false;",
    ...body(type, scope),
  ],
  recursion: { run: (call, scope) => `${scope.helper(runAssuming)}(${call}, true)` },
};

function sameNumber(a: string, b: string): string {
  return `(${a} === ${b} || ${a} !== ${a} && ${b} !== ${b})`;
}

function body(type: DeriveType, scope: Scope): string[] {
  const demand = (part: DeriveType, a: string, b: string, step: string): string =>
    `if (!${scope.apply(part, [a, b], step)}) return false;`;
  const sameSize = "if (a.size !== b.size) return false;";
  switch (type.kind) {
    case "union":
      return [
        `const variant = ${variantIndex(type, "a", scope)};`,
        `if (variant !== ${variantIndex(type, "b", scope)}) return false;`,
        returnByVariant(type, "variant", (variant) => scope.apply(variant, ["a", "b"])),
      ];
    case "array":
    case "tuple":
    case "typedArray":
      return [
        ...type.kind === "typedArray" && type.className === ANY_TYPED_ARRAY
          ? ["if (a[Symbol.toStringTag] !== b[Symbol.toStringTag]) return false;"]
          : [],
        ...asTuple(type).rest
          ? [`if (${logicalLength(type, "a")} !== ${logicalLength(type, "b")}) return false;`]
          : [],
        ...eachElement(type, "a", (part, i, step) => [demand(part, `a[${i}]`, `b[${i}]`, step)]),
        "return true;",
      ];
    case "set":
      return [
        sameSize,
        isLeaf(type.element, "Eq")
          ? "for (const x of a) if (!b.has(x)) return false;"
          : pairOff(type.element, "", scope.apply(type.element, ["x", "y"], "[]"), scope),
        "return true;",
      ];
    case "map":
      return [
        sameSize,
        isLeaf(type.key, "Eq")
          ? block("for (const [k, x] of a)", [
            "const y = b.get(k);",
            "if (y === undefined && !b.has(k)) return false;",
            demand(type.value, "x", "y", "[]"),
          ])
          : pairOff(
            type.key,
            "[0]",
            scope.apply(type.key, ["x[0]", "y[0]"], "[key]") + " && " +
              scope.apply(type.value, ["x[1]", "y[1]"], "[]"),
            scope,
          ),
        "return true;",
      ];
    case "record": {
      const fields = type.fields.map(({ name, type }) =>
        scope.apply(type, ["a", "b"].map((side) => readField(side, name, scope)), fieldStep(name))
      );
      if (!type.index) return [returnAll(fields)];
      return [
        `const keys = ${indexKeys(type, "a", scope)};`,
        `if (keys.length !== ${indexKeys(type, "b", scope)}.length) return false;`,
        block("for (const k of keys)", [
          "if (!Object.hasOwn(b, k)) return false;",
          demand(type.index.value, "a[k]", "b[k]", "[]"),
        ]),
        returnAll(fields),
      ];
    }
    default:
      throw new Error(`A ${type.kind} has an inline equality.`);
  }
}

/** Finds for each entry `x` of `a` its own entry `y` of `b`, among those whose key hashes alike. */
function pairOff(key: DeriveType, keyOfEntry: string, same: string, scope: Scope): string {
  const code = isHashable(key) ? scope.applyOther(shallowHash, key, [`x${keyOfEntry}`]) : "0";
  return [
    `const groups = ${scope.helper(groupByHash)}(b, (x) => ${code});`,
    block("entries: for (const x of a)", [
      `const group = groups.get(${code}) ?? [];`,
      block("for (let i = group.length - 1; i >= 0; i--)", [
        "const y = group[i];",
        `if (!(${same})) continue;`,
        "group.splice(i, 1);",
        "continue entries;",
      ]),
      "return false;",
    ]),
  ].join("\n");
}
