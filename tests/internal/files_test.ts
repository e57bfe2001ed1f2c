import assert from "node:assert/strict";
import { chmodSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { applyChanges } from "../../internal/file_changes.ts";
import { walkFiles } from "../../internal/walk.ts";
import { writeFileAtomic } from "../../internal/write_file.ts";
import { readTree, tempDir } from "../support/files.ts";

Deno.test("an atomic write keeps the mode, and replaces a link instead of its target", () => {
  const root = tempDir({ "run.sh": "old", link: { link: "run.sh" } });
  chmodSync(join(root, "run.sh"), 0o750);
  writeFileAtomic(join(root, "run.sh"), "new");
  writeFileAtomic(join(root, "link"), "own");
  assert.deepEqual(readTree(root), { "run.sh": "new", link: "own" });
  assert.equal(statSync(join(root, "run.sh")).mode & 0o777, 0o750);
});

Deno.test("changes that fail half way are all taken back", () => {
  const before = { a: "a", b: "b", c: { link: "a" }, "folder/kept": "kept" };
  const root = tempDir(before);
  assert.throws(() =>
    applyChanges(root, [
      { kind: "write", path: "a", data: "changed" },
      { kind: "remove", path: "b" },
      { kind: "link", path: "c", target: "b" },
      { kind: "write", path: "new/deep/file", data: "new" },
      { kind: "remove-folder-if-empty", path: "folder" },
      { kind: "remove", path: "folder" },
    ]), /folder: Expected a file/);
  assert.deepEqual(readTree(root), before);
  assert.deepEqual(readdirSync(root).sort(), ["a", "b", "c", "folder"]);
});

Deno.test("no change lands outside the root", () => {
  const outside = tempDir();
  const root = tempDir({ out: { link: outside } });
  for (const path of ["../x", "out/x", "out/new/x", join(outside, "x")]) {
    assert.throws(() => applyChanges(root, [{ kind: "write", path, data: "x" }]), /leads outside/);
  }
  assert.deepEqual(readdirSync(outside), []);
});

Deno.test("a walk is sorted, and follows only links that stay inside and do not loop", () => {
  const root = tempDir({
    "b/x": "",
    a: "",
    "skipped/y": "",
    "b/up": { link: ".." },
    same: { link: "b" },
    self: { link: "self" },
    out: { link: tempDir({ secret: "" }) },
  });
  const skip = (name) => name === "skipped";
  assert.deepEqual(walkFiles(root, { skip }), ["a", "b/x"]);
  assert.deepEqual(walkFiles(root, { skip, followLinksWithin: root }), ["a", "b/x", "same/x"]);
});
