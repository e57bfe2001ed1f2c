import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { applyChanges, type FileChange, removeEmptyFolders } from "../../internal/file_changes.ts";
import { sha256 } from "../../internal/hash.ts";
import { isRecord } from "../../internal/is_record.ts";
import { parseJson } from "../../internal/json.ts";
import { lstatIfExists, readTextIfExists } from "../../internal/read_file.ts";

/** Lists what the last build wrote, with hashes, so that nothing else is ever replaced. */
const RECORD_FILE = ".octet-derive.json";

/** Makes a folder hold these files, and removes those that only the last build made. */
export function writeOutputFolder(
  folder: string,
  files: ReadonlyMap<string, string | Uint8Array>,
): void {
  const recordPath = join(folder, RECORD_FILE);
  const record = parseJson(readTextIfExists(recordPath)?.text ?? "{}", recordPath);
  const before = isRecord(record) && isRecord(record.files) ? record.files : {};
  const hashes = Object.fromEntries([...files].map(([path, data]) => [path, sha256(data)]));
  const hashOnDisk = (path: string): string | undefined => {
    const stats = lstatIfExists(join(folder, path));
    return stats && (stats.isFile() ? sha256(readFileSync(join(folder, path))) : "not a file");
  };

  const changes: FileChange[] = [];
  const foreign: string[] = [];
  for (const [path, data] of files) {
    const found = hashOnDisk(path);
    if (found === hashes[path]) continue;
    if (found !== undefined && found !== before[path]) foreign.push(path);
    changes.push({ kind: "write", path, data });
  }
  if (foreign.length > 0) {
    throw new UserError(foreign.map((path) => ({
      message: "This file is in the way, and is not as a build left it.",
      file: join(folder, path),
      remedy: "Move or delete it, or build to another folder.",
    })));
  }
  const stale = Object.keys(before).filter((path) =>
    !files.has(path) && hashOnDisk(path) === before[path]
  );
  const data = `${JSON.stringify({ version: 1, files: hashes }, null, 2)}\n`;
  applyChanges(folder, [
    ...stale.map((path): FileChange => ({ kind: "remove", path })),
    ...changes,
    { kind: "write", path: RECORD_FILE, data },
  ]);
  for (const path of stale) removeEmptyFolders(folder, dirname(path));
}
