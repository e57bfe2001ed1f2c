import assert from "node:assert/strict";
import fc from "fast-check";
import { fromPairs, toPairs } from "../../docs/search/unspaced.ts";

const run = fc.array(fc.constantFrom(..."数据库𠮷カーがの", "ก", "ที่"), {
  minLength: 1,
  maxLength: 12,
});
const words = (text) => text.trim().split(/\s+/);

Deno.test("every word of a query starts a word of any text that holds it", () => {
  fc.assert(
    fc.property(run, run, run, (before, part, after) => {
      const indexed = words(toPairs([...before, ...part, ...after].join(""), false));
      for (const word of words(toPairs(part.join(""), true))) {
        assert.ok(indexed.some((other) => other.startsWith(word)));
      }
    }),
    { seed: 1 },
  );
});

Deno.test("an excerpt reads as the text did", () => {
  fc.assert(
    fc.property(run, (letters) => {
      assert.equal(fromPairs(toPairs(letters.join(""), false)).trim(), letters.join(""));
    }),
    { seed: 1 },
  );
  assert.equal(
    fromPairs("在数 <mark>数据</mark> <mark>据库</mark> 库中 中 ， run <mark>it</mark>"),
    "在<mark>数据库</mark>中，run <mark>it</mark>",
  );
  assert.equal(toPairs("naïve 한국어 — ok", false), "naïve 한국어 — ok");
});
