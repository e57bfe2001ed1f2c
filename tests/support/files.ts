import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import process from "node:process";

export const ROOT = resolve(import.meta.dirname, "../..");

let scratch;

/** A new folder outside the checkout holding `files`, removed when the test file ends. */
export function tempDir(files = {}) {
  if (!scratch) {
    scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "octet-test-")));
    globalThis.addEventListener("unload", () => {
      if (!process.env.OCTET_KEEP_TEMP) fs.rmSync(scratch, { recursive: true, force: true });
    });
  }
  return writeTree(fs.mkdtempSync(join(scratch, "t")), files);
}

/** Writes `{ path: text | bytes | { link } }` below `root`, and returns `root`. */
export function writeTree(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    if (typeof content.link === "string") fs.symlinkSync(content.link, path);
    else fs.writeFileSync(path, content);
  }
  return root;
}

/** Reads a folder back as `{ path: text | { link } }`, leaving out entries named in `skip`. */
export function readTree(root, skip = [".git"], prefix = "", tree = {}) {
  for (const entry of fs.readdirSync(join(root, prefix), { withFileTypes: true })) {
    if (skip.includes(entry.name)) continue;
    const name = prefix + entry.name;
    if (entry.isSymbolicLink()) tree[name] = { link: fs.readlinkSync(join(root, name)) };
    else if (entry.isDirectory()) readTree(root, skip, `${name}/`, tree);
    else tree[name] = fs.readFileSync(join(root, name), "utf8");
  }
  return tree;
}
