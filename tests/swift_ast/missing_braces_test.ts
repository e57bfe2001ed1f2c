import assert from "node:assert/strict";
import { analyzeAst, parseSwiftAstSync } from "../../swift_ast/mod.ts";
import { assertHoldsEveryToken, messagesOf } from "./support.ts";

const SCREEN = `struct Screen: View {
  var body: some View {
    VStack {
      Button(action: {
        tap("\\(names.map { $0 })")
      }, label: title)
    }
    .padding()
  }
#if DEBUG
  func dump() {
    print(self)
  }
#endif
  func load(
    from url: URL
  ) {
print("loading")
    guard let data = read(url),
          data.count > 0 else {
      return
    }
    switch data {
    case .empty:
      if retries {
        retry()
      } else {
        fail()
      }
    default:
      break
    }
    let done = true
  }
  @State private var title = ""
}
func outside() {}`;

function declarationsOf(source) {
  const ast = parseSwiftAstSync(source);
  assertHoldsEveryToken(ast, source);
  const { symbols } = analyzeAst(ast, source);
  return [...symbols.values()].map(({ kind, name, ownerId }) =>
    `${kind} ${name} in ${symbols.get(ownerId)?.name}`
  );
}

const without = (source, lines) =>
  source.split("\n").map((text, i) => lines.includes(i + 1) ? text.replace("}", "") : text)
    .join("\n");

Deno.test("a missing '}' names its own '{', and moves no declaration", () => {
  const openers = { 6: 4, 7: 3, 9: 2, 13: 11, 22: 20, 27: 25, 29: 27, 32: 23, 34: 17, 36: 1 };
  for (const [closer, opener] of Object.entries(openers)) {
    for (const saved of [SCREEN, SCREEN.replaceAll("\n", "\r\n"), SCREEN.replaceAll("  ", "\t")]) {
      const source = without(saved, [Number(closer)]);
      assert.deepEqual(declarationsOf(source), declarationsOf(SCREEN), `line ${closer}`);
      assert.deepEqual(
        messagesOf(source).map((message) => message.replace(/^\d+: /, "")),
        [`Expected '}' to match the '{' on line ${opener}`],
      );
    }
  }
});

Deno.test("several missing braces move no declaration", () => {
  assert.deepEqual(declarationsOf(without(SCREEN, [7, 9, 29, 34])), declarationsOf(SCREEN));
});

Deno.test("indentation means nothing where the braces pair up", () => {
  assert.deepEqual(declarationsOf("struct A {\nfunc f() {\n  }\n      }"), [
    "struct A in undefined",
    "method f in A",
  ]);
});

Deno.test("a comment that is never closed is not also blamed for the brackets around it", () => {
  assert.deepEqual(messagesOf("func f() {\n  g(1,\n  /* later\n  2)\n}"), [
    "3: This comment is never closed; end it with '*/'",
  ]);
});
