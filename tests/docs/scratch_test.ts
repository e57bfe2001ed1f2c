import assert from "node:assert/strict";
import { join } from "node:path";
import fc from "fast-check";
import { Scratch } from "../../docs/output/scratch.ts";
import { tempDir } from "../support/files.ts";

const utf8 = (text) => [...new TextEncoder().encode(text)];

Deno.test("a reused buffer gives each text's own bytes, whatever came before", () => {
  const scratch = new Scratch();
  fc.assert(
    fc.property(fc.array(fc.string({ unit: "binary" })), (pieces) => {
      assert.deepEqual([...scratch.encode(pieces)], utf8(pieces.join("")));
    }),
    { seed: 1, examples: [[[""]], [["数据库", ""]]] },
  );
});

Deno.test("a reused buffer gives each file's own bytes, whatever came before", () => {
  const files = { empty: "", small: "é", large: "0123456789".repeat(20_000), last: "end" };
  const dir = tempDir(files);
  const scratch = new Scratch();
  for (const [name, text] of Object.entries(files)) {
    assert.deepEqual([...scratch.read(join(dir, name))], utf8(text));
  }
});
