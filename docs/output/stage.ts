import * as fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { errorCode } from "../../internal/errors.ts";
import { lstatIfExists } from "../../internal/read_file.ts";

const PREFIX = ".octet-stage-";

/** Makes the folder in which a build's files wait, and removes any that a killed build left. */
export function makeStage(out: string): string {
  for (const name of fs.readdirSync(out).filter((name) => name.startsWith(PREFIX))) {
    const owner = parseInt(name.slice(PREFIX.length));
    if (hasEnded(owner)) fs.rmSync(join(out, name), { recursive: true, force: true });
  }
  return fs.mkdtempSync(join(out, `${PREFIX}${process.pid}-`));
}

/** Moves what one folder holds into another, a whole subfolder at a time where it can. */
export function moveInto(from: string, to: string): void {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory() && lstatIfExists(target)) moveInto(source, target);
    else fs.renameSync(source, target);
  }
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}
