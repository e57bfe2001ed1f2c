import * as fs from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.ts";

/**
 * A folder under `.cache/` that `fill` makes once for each `key`. A file lock makes test files
 * that run side by side wait for the first.
 */
export async function cachedFolder(name, key, fill) {
  const folder = join(ROOT, ".cache", name);
  const stamp = `${folder}.key`;
  fs.mkdirSync(join(ROOT, ".cache"), { recursive: true });
  using lock = await Deno.open(`${folder}.lock`, { create: true, write: true });
  await lock.lock(true);
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== key) {
    fs.rmSync(stamp, { force: true });
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder);
    await fill(folder);
    fs.writeFileSync(stamp, key);
  }
  return folder;
}
