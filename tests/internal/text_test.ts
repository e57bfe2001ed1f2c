import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import fc from "fast-check";
import { readText, readTextIfExists } from "../../internal/read_file.ts";
import { decodeText, encodeText, lineAt } from "../../internal/text.ts";
import { legacyCodePage, SAVED_FORMS } from "../support/encodings.ts";
import { tempDir } from "../support/files.ts";

const TEXT = "name: café\n\nnote: 東京 🚀\n";

Deno.test("every saved form reads as the clean text, and is written back as it was", () => {
  for (const [form, save] of Object.entries(SAVED_FORMS)) {
    const { text, style } = decodeText(save(TEXT), "a.yml");
    assert.equal(text, TEXT, form);
    assert.deepEqual(Buffer.from(encodeText(text, style)), save(TEXT), form);
  }
});

Deno.test("any text survives any style that has a mark", () => {
  const style = fc.record({
    encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be"),
    bom: fc.constant(true),
    newline: fc.constantFrom("\n", "\r\n", "\r"),
  });
  const line = fc.string({ unit: "grapheme" }).filter((text) => !/[\r\0\ufeff]/.test(text));
  fc.assert(
    fc.property(fc.array(line), style, (lines, style) => {
      assert.equal(decodeText(encodeText(lines.join("\n"), style), "a").text, lines.join("\n"));
    }),
    { seed: 1 },
  );
});

Deno.test("a legacy code page and UTF-32 are refused by name", () => {
  assert.throws(
    () => decodeText(legacyCodePage("one\r\ntwo\r\ncafé\r\n"), "a.md"),
    /a\.md:3: .*code page.*\n {2}Save the file as UTF-8/,
  );
  assert.throws(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0, 97, 0, 0, 0), "a.md"), /UTF-32/);
});

Deno.test("a stray NUL does not make a file UTF-16", () => {
  const text = "let padding = 'a\0b'; // one NUL in a line.\n ";
  assert.equal(decodeText(Buffer.from(text), "a").text, text);
});

Deno.test("lineAt counts the line breaks before an offset", () => {
  assert.deepEqual([0, 1, 2, 3, 4].map((offset) => lineAt("a\n\nb", offset)), [1, 1, 2, 3, 3]);
});

Deno.test("readText refuses folders and large files, and a missing file can be optional", () => {
  const root = tempDir({ "big.txt": "x".repeat(2 ** 20 + 1) });
  assert.throws(() => readText(root), /this is a folder/);
  assert.throws(() => readText(join(root, "big.txt"), { maxBytes: 2 ** 20 }), /limit of 1 MiB/);
  assert.equal(readTextIfExists(join(root, "none.txt")), undefined);
  assert.equal(readTextIfExists(join(root, "big.txt/below")), undefined);
});
