import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import fc from "fast-check";
import { UserError } from "../../internal/errors.ts";
import {
  findSwiftNodeAt,
  parseSwiftAst,
  parseSwiftAstSync,
  parseSwiftFile,
  walkSwiftAst,
} from "../../swift_ast/mod.ts";
import { legacyCodePage, SAVED_FORMS } from "../support/encodings.ts";
import { tempDir } from "../support/files.ts";
import { tokensOf } from "./support.ts";

Deno.test("the tree is plain data, with its keys in order", async () => {
  const ast = await parseSwiftAst("var `a` = 1");
  assert.deepEqual(JSON.parse(JSON.stringify(ast)), ast);
  assert.deepEqual(Object.keys(ast), ["root", "nodes", "edges", "diagnostics"]);
  assert.equal(
    JSON.stringify(ast.nodes[3]),
    '{"kind":"VariableDeclSyntax","range":{"start":{"line":1,"column":1,"offset":0},' +
      '"end":{"line":1,"column":12,"offset":11}},"name":"`a`"}',
  );
  assert.deepEqual(Object.keys(ast.nodes.at(-1)), ["kind", "range", "tokenText"]);
  assert.deepEqual(ast.edges.slice(0, 3), [[0, 1], [1, 2], [2, 3]]);
});

Deno.test("five kinds of declaration have a name", () => {
  const { nodes } = parseSwiftAstSync(`
    struct S {}; class C {}; enum E {}; actor A {}; protocol P {}; extension S {}
    @attr(x) public func ==<T>(a: T, b: T) {}
    var first = 1, second = 2
    let (x, y) = pair`);
  assert.deepEqual(nodes.filter((node) => "name" in node).map(({ name }) => name), [
    "S",
    "C",
    "E",
    "==",
    "first",
  ]);
});

Deno.test("positions are right in both units, after any text and line ending", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", " ", "é", "語", "🎉", "\n", "\r", "\r\n", "\ud800"),
  });
  fc.assert(
    fc.property(text, text, (first, second) => {
      const source = `/*${first}*/ größe /*${second}*/ + "🎉"`;
      const inBytes = tokensOf(parseSwiftAstSync(source, { offsets: "utf8" }));
      tokensOf(parseSwiftAstSync(source)).forEach(({ range: { start, end }, tokenText }, i) => {
        const before = source.slice(0, start.offset);
        const lines = before.split(/\r\n?|\n/);
        assert.equal(source.slice(start.offset, end.offset), tokenText);
        assert.deepEqual([start.line, start.column], [lines.length, lines.at(-1).length + 1]);
        assert.equal(inBytes[i].tokenText, tokenText);
        assert.deepEqual(inBytes[i].range.start, {
          line: lines.length,
          column: Buffer.byteLength(lines.at(-1)) + 1,
          offset: Buffer.byteLength(before),
        });
      });
    }),
    { seed: 5 },
  );
});

Deno.test("wrong arguments are named", async () => {
  await assert.rejects(parseSwiftAst(Buffer.from("let a")), /must be a string/);
  assert.throws(() => parseSwiftAstSync("", { offsets: "bytes" }), /"utf16" or "utf8"/);
});

Deno.test("files are read however they were saved, and overlapping calls stay apart", async () => {
  const text = "// ©\nlet größe = 1\n";
  const folder = tempDir({
    ...Object.fromEntries(
      Object.entries(SAVED_FORMS).map(([form, save]) => [form, save(`${text}// ${form}`)]),
    ),
    legacy: legacyCodePage(text),
    other: "func other() {}",
  });
  const [other, ...asts] = await Promise.all(
    ["other", ...Object.keys(SAVED_FORMS)].map((name) => parseSwiftFile(join(folder, name))),
  );
  assert.equal(other.nodes[3].name, "other");
  for (const { nodes, diagnostics } of asts) {
    assert.deepEqual([nodes[3].name, nodes[3].range.start.line, diagnostics], ["größe", 2, []]);
  }
  assert.equal(asts[0].nodes[3].range.start.offset, "\ufeff// ©\n".length);
  await assert.rejects(
    parseSwiftFile(join(folder, "legacy")),
    (error) => error instanceof UserError && /legacy:1: .*code page/.test(error.message),
  );
  await assert.rejects(parseSwiftFile(join(folder, "absent")), { code: "ENOENT" });
});

Deno.test("a walk enters and leaves in order, and can pass over children", () => {
  const ast = parseSwiftAstSync("f(a)");
  const call = ast.nodes.findIndex(({ kind }) => kind === "FunctionCallExprSyntax");
  const steps = [];
  walkSwiftAst(ast, {
    enter(node, _id, depth) {
      steps.push(`${depth}${node.tokenText ?? "<"}`);
      return node.kind !== "LabeledExprListSyntax";
    },
    leave: (node, _id, depth) => node.tokenText ?? steps.push(`${depth}>`),
  }, call);
  assert.equal(steps.join(" "), "0< 1< 2f 1> 1( 1< 1> 1) 1< 1> 0>");

  const ids = [];
  walkSwiftAst(ast, (_node, id) => void ids.push(id));
  assert.deepEqual(ids, [...ast.nodes.keys()]);
});

Deno.test("the node at an offset is a token, or what holds the gap", () => {
  const source = " // é\nfunc f() {  g(1) }\n";
  const ast = parseSwiftAstSync(source);
  const at = (offset) => {
    const node = ast.nodes[findSwiftNodeAt(ast, offset)];
    return node?.tokenText ?? node?.kind;
  };
  assert.deepEqual(
    [-1, 0, source.indexOf("unc"), source.indexOf("  g"), source.indexOf("1"), source.length, 99]
      .map(at),
    [undefined, "SourceFileSyntax", "func", "CodeBlockSyntax", "1", "SourceFileSyntax", undefined],
  );
});
