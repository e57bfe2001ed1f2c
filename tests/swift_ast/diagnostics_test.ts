import assert from "node:assert/strict";
import { analyzeAst, parseSwiftAstSync } from "../../swift_ast/mod.ts";
import { messagesOf } from "./support.ts";

const MISTAKES = {
  "let total = sum(1, 2": "Expected ')' to match the '(' on line 2",
  "let sizes = [1 2]": "Expected ','",
  "let class = 1": "'class' is a keyword; put it in backticks to use it as a name",
  "let rate = .5": "A number cannot start with '.'; write 0.5",
  "let mask = 0b102": "'0b102' is not a valid number",
  "let big = 1e": "'1e' is not a valid number",
  "let a =1": "'=' needs a space on both sides, or on neither",
  'let path = "C:\\dir"': "'\\d' is not a valid escape",
  'let half = "\\u{d800}"': "'\\u{d800}' is not a Unicode scalar; write one as in \\u{1F600}",
  "let title = “Hi”": "Strings take straight quotes, not curly ones",
  'let raw = #"a"##': "Too many '#' close this string",
  "let digits = #/[0-9]+": "This regex literal is never closed",
  "func load() throws async {}":
    "'async' cannot be used here; effects are written 'async throws', in that order",
  "func swap(inout a: Int) {}": "'inout' goes before the parameter's type, not its name",
  "let step: Int -> Int": "The parameters of a function type need parentheses",
  "@available (iOS 17, *) func new() {}": "Remove the space between the attribute's name and '('",
  "if let a = b, c = d {}": "Expected 'let' or 'var'",
  "let fresh = #available(iOS 17, *)":
    "'#available' can only be a condition of 'if', 'guard' or 'while'",
  "operator <+>": "'operator' takes one of 'prefix', 'infix' and 'postfix', and nothing else",
  "import": "Expected a module's name",
  "#endif": "Unexpected '#endif'",
  "run(); ;": "Unexpected ';'",
  "struct Box { 1 + 1 }": "Found '1' but expected a declaration",
  "let `` = 1": "A name in backticks cannot be blank or an operator",
  "let a = 1 \u0001": "This character cannot be used in Swift code",
};

for (const [line, message] of Object.entries(MISTAKES)) {
  Deno.test(`one diagnostic, and the next declaration survives: ${JSON.stringify(line)}`, () => {
    const source = `import Shop\n${line}\nfunc after() {}`;
    assert.deepEqual(messagesOf(source), [`2: ${message}`]);
    const { nodes, edges } = parseSwiftAstSync(source);
    const item = edges[nodes.findIndex(({ name }) => name === "after") - 1][0];
    assert.equal(edges[item - 1][0], 1);
  });
}

Deno.test("a half-typed line costs no member after it", () => {
  for (
    const [member, message] of [
      ["var size: Int { get", "2: Expected '}' to match the '{' on line 2"],
      ["func load()\n    start()\n  }", "2: Expected '{'"],
      ["func load() {\n    if ready\n      start()\n    }\n    stop()\n  }", "3: Expected '{'"],
      ["func load(", "2: Expected a parameter or ')'"],
      ["func load(from", "2: Expected ':'"],
      ["let mode: Mode = .", "2: Expected a name"],
    ]
  ) {
    const source = `struct Store {\n  ${member}\n  func after() {}\n}\nfunc outside() {}`;
    assert.deepEqual(messagesOf(source), [message]);
    const symbols = [...analyzeAst(parseSwiftAstSync(source), source).symbols.values()];
    assert.deepEqual(symbols.slice(-2).map(({ kind, name }) => `${kind} ${name}`), [
      "method after",
      "function outside",
    ]);
  }
});

Deno.test("a multi-line string is checked against its closing quotes", () => {
  assert.deepEqual(messagesOf('_ = """\n  one\n two\n\n  """'), [
    "3: This line must start with the indentation of the closing quotes on line 5",
  ]);
  assert.deepEqual(messagesOf('_ = """\n  one"""'), [
    "2: The closing quotes must be on a line of their own",
  ]);
});

Deno.test("valid code that looks like something else has no diagnostic", () => {
  for (
    const source of [
      "let half = Config.default / 2",
      "run { (a as Shape).draw(); for b in c {} }",
      "let name = path(\\.title) ?? fallback",
      "let ratio = values.reduce(1, /) / total",
      "package(name: title)\nlet next = 1",
      "let sorted = [low < mid, mid > high]",
      "let slice = [first...of]",
      "var first: Element { borrow { storage } mutate { &storage } }",
      "var last: Element { yielding borrow { yield storage } }",
    ]
  ) assert.deepEqual(messagesOf(source), [], source);
});
