import assert from "node:assert/strict";
import { analyzeAst, parseSwiftAstSync } from "../../swift_ast/mod.ts";
import { analyze } from "./support.ts";

// name, receiver, argsCount, calleeChain and baseIdentifier of the outermost call
const CALLS = {
  "f()": ["f", undefined, 0, ["f"], "f"],
  "a.b.c(1)": ["c", "a.b", 1, ["a", "b", "c"], "a"],
  "Meter.main().track(a: 1)": ["track", "Meter.main()", 1, ["Meter", "main()", "track"], "Meter"],
  "X.shared()?.track(1, 2)": ["track", "X.shared()", 2, ["X", "shared()", "track"], "X"],
  "self.log!\n  .add(x)": ["add", "self.log", 1, ["self", "log", "add"], "self"],
  "a?.b?(1)": ["b", "a", 1, ["a", "b"], "a"],
  "make(x.y).run()": ["run", "make(x.y)", 0, ["make(x.y)", "run"], "make"],
  "rows[i.j].draw()": ["draw", "rows[i.j]", 0, ["rows[i.j]", "draw"], "rows"],
  "run { go(1) }": ["run", undefined, 0, ["run"], "run"],
  "größe(1)": ["größe", undefined, 1, ["größe"], "größe"],
  "Box<Int>(1)": ["Box", undefined, 1, ["Box<Int>"], "Box"],
  ".some(1)": ["some", undefined, 1, ["some"], "some"],
  'f("a, b", [1, 2],)': ["f", undefined, 2, ["f"], "f"],
  '"a.b".split()': ["split", '"a.b"', 0, ['"a.b"', "split"], '"a.b"'],
  "a.handlers[0](x)": ["", undefined, 1, ["a", "handlers[0]"], "a"],
};

Deno.test("a call is described from its tree", () => {
  for (const [source, expected] of Object.entries(CALLS)) {
    const [{ name, receiver, argsCount, calleeChain, baseIdentifier }] = analyze(source).calls;
    assert.deepEqual([name, receiver, argsCount, calleeChain, baseIdentifier], expected, source);
  }
});

Deno.test("calls are listed outermost first, and found with or without backticks", () => {
  const analysis = analyze("a.first(inner()).`default`() { last() }");
  assert.deepEqual(analysis.calls.map(({ name }) => name), ["`default`", "first", "inner", "last"]);
  assert.equal(analysis.findCallsByName("default")[0], analysis.calls[0]);
  assert.deepEqual(analysis.findCallsByName("constructor"), []);
  assert.equal(analysis.getCalleeText(analysis.calls[0].id), "a.first(inner()).`default`");
  const closureOnly = analyze("run { go(1) }");
  assert.equal(closureOnly.getCalleeText(closureOnly.calls[0].id), undefined);
});

Deno.test("arguments leave out label and comma, in either unit and after any text", () => {
  const source = '// © 🎉\nsend(名前:\n  "é" , 2) { 3 }';
  for (const [offsets, column] of [["utf16", 6], ["utf8", 7]]) {
    const analysis = analyze(source, { offsets });
    const [first, second, ...rest] = analysis.getCallArgs(analysis.calls[0].id);
    assert.deepEqual([first.label, first.text, second.text, "label" in second, rest], [
      "名前",
      '"é"',
      "2",
      false,
      [],
    ]);
    assert.deepEqual([first.range.start.line, first.range.start.column, first.range.end.column], [
      3,
      3,
      column,
    ]);
    assert.equal(analysis.getStringLiteralValue(first.nodeId), "é");
    assert.equal(analysis.getStringLiteralValue(analysis.getParent(first.nodeId)), "é");
  }
});

Deno.test("the source may have lost or gained a byte order mark, but must be the tree's", () => {
  const source = 'f("é")';
  for (const offsets of ["utf16", "utf8"]) {
    for (const [parsed, given] of [[`\ufeff${source}`, source], [source, `\ufeff${source}`]]) {
      const analysis = analyzeAst(parseSwiftAstSync(parsed, { offsets }), given);
      assert.equal(analysis.getCallArgs(analysis.calls[0].id)[0].text, '"é"');
    }
  }
  assert.throws(() => analyzeAst(parseSwiftAstSync(source), "g()"), /not the text/);
  assert.throws(() => analyzeAst(Promise.resolve(), source), /awaited/);
});

Deno.test("unknown ids and other nodes give empty answers", () => {
  const analysis = analyze("f(1)");
  for (const id of [-1, -2, 999]) {
    const answers = [
      "getNode",
      "getChildren",
      "getParent",
      "getCalleeText",
      "getCallArgs",
      "getStringLiteralValue",
      "extractDictionary",
      "findEnclosing",
    ].map((method) => analysis[method](id));
    assert.deepEqual(answers, [
      undefined,
      [],
      undefined,
      undefined,
      [],
      undefined,
      undefined,
      undefined,
    ]);
  }
  assert.deepEqual(
    [analysis.getParent(0), analysis.getCallArgs(0), analysis.extractDictionary(0)],
    [undefined, [], {}],
  );
  assert.deepEqual(analysis.getChildren(0).map((id) => analysis.getNode(id).kind), [
    "CodeBlockItemListSyntax",
    "TokenSyntax",
  ]);
});

function argumentOf(text) {
  const analysis = analyze(`f(${text})`);
  return [analysis, analysis.getCallArgs(analysis.calls[0].id)[0].nodeId];
}

Deno.test("string literals are decoded", () => {
  for (
    const [text, value] of [
      [String.raw`"\\n \n\t\r\0\"\' \u{41}\u{1F389}"`, "\\n \n\t\r\0\"' A🎉"],
      [String.raw`"a \(b + "c") d"`, String.raw`a \(b + "c") d`],
      [String.raw`#"\n "quoted" \#n"#`, '\\n "quoted" \n'],
      ['"""\n  one\n    two \\\n  three\n\n  """', "one\n  two three\n"],
      ['"""\r\n  one\r\n  two\r\n  """', "one\ntwo"],
      ['"""\n"""', ""],
      ['""', ""],
      ['"a" + "b"', undefined],
      ["name", undefined],
    ]
  ) {
    const [analysis, id] = argumentOf(text);
    assert.equal(analysis.getStringLiteralValue(id), value, text);
  }
});

Deno.test("dictionaries become objects", () => {
  const [analysis, id] = argumentOf(`[
    "nested": ["a": [1, ["b": nil]]], "empty": [:], "none": [], Keys.id: user.id, "__proto__": true,
    "numbers": [1_000, -2.5e1, 0xff, 0b11, 0o17, 0x1.8p1, 007, 9007199254740993], "sum": 1 + 2,
    "cast": ["c": false] as [String: Bool], "typed": count as Int,
  ] as [String: Any]`);
  assert.deepEqual(analysis.extractDictionary(id), {
    nested: { a: [1, { b: null }] },
    empty: {},
    none: [],
    "Keys.id": "user.id",
    ["__proto__"]: true,
    numbers: [1000, -25, 255, 3, 15, 3, 7, "9007199254740993"],
    sum: "1 + 2",
    cast: { c: false },
    typed: "count as Int",
  });
});

Deno.test("only whole string constants are collected", () => {
  const constants = analyze(String.raw`
    let a = "x" + y, b = "first"
    var c = "changes"
    let d = "with \(a)"
    enum Keys { static let e: String = """
      two
      lines
      """ }
    func f() { let b = "last" }`).collectConstStrings();
  assert.deepEqual([...constants], [["b", "last"], ["e", "two\nlines"]]);
});
