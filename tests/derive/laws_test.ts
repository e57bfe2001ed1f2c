import assert from "node:assert/strict";
import process from "node:process";
import fc from "fast-check";
import { generateTypes, sameByReference } from "./generated_types.ts";
import { built } from "./support.ts";

const seed = Number(process.env.DERIVE_SEED ?? 6);
const { declarations, types } = generateTypes(seed, 80);
const load = await built({
  "types.ts": declarations,
  "laws.ts": `
    import { clone, compare, debug, derive, eq, hash, show, toJson } from "@octet/kit/derive";
    import type * as types from "./types.ts";
    export default [${
    types.map((_, i) => {
      const T = `<types.Root${i}>`;
      const functions = ["eq", "compare", "hash", "clone", "show", "debug", "toJson"];
      return `{ ${functions.map((name) => `${name}: ${name}${T}`)}, ...derive${T}() }`;
    }).join(",\n")
  }];`,
});
const { default: derived } = await load("laws.js");

/** Checks a law for every generated type, on `count` values of it at a time. */
function law(name, count, holds) {
  Deno.test(`law: ${name}`, () =>
    types.forEach(({ text, values }, i) => {
      const check = (...drawn) => void holds(derived[i], ...drawn);
      try {
        fc.assert(fc.property(...Array(count).fill(values), check), { seed, numRuns: 40 });
      } catch (cause) {
        throw new Error(`It fails for Root${i} = ${text}`, { cause });
      }
    }));
}

function objectsIn(value, found = new Set()) {
  if (typeof value !== "object" || value === null) return found;
  found.add(value);
  const isCollection = value instanceof Map || value instanceof Set;
  for (const part of isCollection ? [...value.keys(), ...value.values()] : Object.values(value)) {
    objectsIn(part, found);
  }
  return found;
}

law("eq agrees with a plain reference", 2, ({ eq }, a, b) => {
  assert.equal(eq(a, b), sameByReference(a, b));
});

law("eq is an equivalence", 3, ({ eq }, a, b, c) => {
  assert.ok(eq(a, a) && eq(a, structuredClone(a)));
  assert.equal(eq(a, b), eq(b, a));
  if (eq(a, b) && eq(b, c)) assert.ok(eq(a, c));
});

law("compare is a total order, and 0 exactly when eq holds", 3, ({ eq, compare }, a, b, c) => {
  assert.ok([-1, 0, 1].some((order) => Object.is(order, compare(a, b))));
  assert.equal(compare(a, b) + compare(b, a), 0);
  assert.equal(compare(a, b) === 0, eq(a, b));
  assert.equal(compare(a, structuredClone(a)), 0);
  const [low, middle, high] = [[a], [b], [c]].sort(([x], [y]) => compare(x, y)).map(([x]) => x);
  assert.ok(compare(low, middle) <= 0 && compare(middle, high) <= 0 && compare(low, high) <= 0);
});

law("equal values hash alike, as unsigned 32-bit integers", 2, ({ eq, hash }, a, b) => {
  assert.equal(hash(a), hash(a) >>> 0);
  assert.equal(hash(a), hash(structuredClone(a)));
  if (eq(a, b)) assert.equal(hash(a), hash(b));
});

law("a clone is equal, prints alike and shares nothing", 1, ({ eq, clone, show, debug }, a) => {
  const copy = clone(a);
  assert.ok(eq(copy, a) && sameByReference(copy, a));
  assert.deepEqual([show(copy), debug(copy)], [show(a), debug(a)]);
  assert.ok(objectsIn(copy).isDisjointFrom(objectsIn(a)));
});

law("JSON gives the value back, or refuses one that it cannot hold", 1, (type, a) => {
  if (/NaN|Infinity|Invalid Date/.test(type.debug(a))) {
    assert.throws(() => type.toJson(a), /Cannot write/);
  } else assert.ok(sameByReference(type.fromJson(type.toJson(a)), a));
});

law("the guard accepts every value, and the default", 1, (type, a) => {
  assert.ok(type.is(a) && type.is(type.default()));
  assert.ok(!type.is(Symbol()));
});

Deno.test("law: fromJson gives a value of the type, or a path", () => {
  const texts = fc.sample(fc.json({ maxDepth: 2 }), { seed, numRuns: 20 });
  const others = types.flatMap((_, i) => derived[i].toJson(derived[i].default()));
  for (const type of derived) {
    for (const text of [...texts, ...others]) {
      let value;
      try {
        value = type.fromJson(text);
      } catch (error) {
        assert.match(error.path, /^\$/);
        continue;
      }
      assert.ok(type.is(value), text);
    }
  }
});
