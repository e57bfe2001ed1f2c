import assert from "node:assert/strict";
import { UserError } from "../../internal/errors.ts";
import { analyzeAst, parseSwiftAstSync, walkSwiftAst } from "../../swift_ast/mod.ts";
import { analyze, assertHoldsEveryToken, messagesOf } from "./support.ts";

const TOO_DEEP = /nested more than 256 levels deep/;

const NESTINGS = {
  parentheses: ["", "(", "a", ")", ""],
  arrays: ["", "[", "", "]", ""],
  closures: ["", "run { ", "a", "}", ""],
  types: ["", "struct S { ", "", "}", ""],
  "generic types": ["let a: ", "Box<", "Int", ">", ""],
  "generic calls": ["", "Box<", "Int", ">", "()"],
  "array types": ["let a: ", "[", "Int", "]", ""],
  interpolations: ["", '"\\(', "a", ')"', ""],
  directives: ["", "#if A\n", "a\n", "#endif\n", ""],
  "prefixed calls": ["", "try await -f(", "a", ")", ""],
};

for (const [name, [before, open, middle, close, after]] of Object.entries(NESTINGS)) {
  Deno.test(`${name} nest 256 deep, and no deeper`, () => {
    const nested = (depth) => before + open.repeat(depth) + middle + close.repeat(depth) + after;
    for (const depth of [257, 5000]) {
      const ast = parseSwiftAstSync(nested(depth));
      assert.match(ast.diagnostics[0].message, TOO_DEEP);
      assertHoldsEveryToken(ast, nested(depth));
    }
    analyze(nested(256));
  });
}

Deno.test("what nests without brackets cannot overflow the stack", () => {
  for (
    const [before, unit] of [["", "try "], ["", "a ? "], ["", "if "], ["", "let "], [
      "let a: ",
      "() -> ",
    ], ["", "{"]]
  ) {
    assert.match(messagesOf(before + unit.repeat(20_000))[0], TOO_DEEP, unit);
  }
});

Deno.test("chains are not nesting, and may have any length", () => {
  const count = 20_000;
  for (
    const source of [
      "if a {} else ".repeat(count) + "{}",
      "a + ".repeat(count) + "a",
      "a ? b : ".repeat(count) + "c",
      `[${"a < b, ".repeat(count)}]`,
    ]
  ) {
    assert.equal(analyze(source).refs.length >= count, true);
  }
  const source = `a${".b()".repeat(count)}`;
  const ast = parseSwiftAstSync(source);
  let deepest = 0;
  walkSwiftAst(ast, (_node, _id, depth) => deepest = Math.max(deepest, depth));
  assert.ok(deepest > 2 * count);
  const { calls } = analyzeAst(ast, source);
  assert.deepEqual(calls[0].calleeChain, ["a", ...Array(count - 1).fill("b()"), "b"]);
  assert.deepEqual(calls.at(-1).calleeChain, ["a", "b"]);
});

Deno.test("diagnostics stop at a thousand", () => {
  assert.equal(messagesOf(")\n".repeat(5000)).length, 1000);
});

Deno.test("source past the limits is refused, and the next call works", () => {
  const MIB = 1024 * 1024;
  for (
    const source of [" ".repeat(16 * MIB + 1), "é".repeat(8 * MIB + 1), "a\n".repeat(3_000_000)]
  ) {
    assert.throws(
      () => parseSwiftAstSync(source),
      (error) => error instanceof UserError && /16 MiB or 8 million nodes/.test(error.message),
    );
    assert.deepEqual(messagesOf("let a = 1"), []);
  }
  assert.deepEqual(messagesOf(" ".repeat(16 * MIB)), []);
});
