import { readdirSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { type Disk, sameMode } from "../disk.ts";
import { groupBy } from "../formats/order.ts";
import { hashFile } from "../packages/files.ts";
import type { Warn } from "../project.ts";
import type { Output } from "../targets/provider.ts";
import { targetOfPath } from "../targets/targets.ts";
import type { History } from "./history.ts";

/** What decides whether a file may be changed. */
export interface Ownership extends History {
  force: boolean;
  warn: Warn;
  /** For what will not be so again on the next run. */
  warnOnce: Warn;
}

/** A path that the new lock records. */
export interface Deployment extends Pick<Output, "path" | "owner" | "target"> {
  hash?: string;
}

type Finding = "absent" | "equal" | "ours" | "edited" | "foreign";

/** Plans the deployed files. One is changed or deleted only while it is as an install wrote it. */
export function planOutputs(
  disk: Disk,
  outputs: Map<string, Output>,
  ownership: Ownership,
): Deployment[] {
  const { recorded, force, warn } = ownership;
  const skills = new Set([...outputs.values()].map(({ skill }) => skill));
  removeStale(
    disk,
    [...recorded.keys()].filter((path) => !outputs.has(path) && !skills.has(path)),
    ownership,
  );

  const deployments: Deployment[] = [];
  for (const [place, files] of groupBy(outputs.values(), (output) => output.skill ?? output.path)) {
    const { skill, owner, target } = files[0]!;
    if (isBehindLink(disk, files[0]!, outputs, warn)) continue;
    const findings = files.map((output) => inspect(disk, output, ownership));
    if (skill && !force && !recorded.has(skill) && isUsersSkill(disk, skill, findings)) {
      warn({
        message: `This skill was not written by an install, so that of ${owner} is skipped.`,
        file: skill,
        remedy: REPLACE,
      });
      continue;
    }
    if (skill) deployments.push({ path: place, owner, target });
    files.forEach((output, i) => {
      const { path } = output;
      const finding = findings[i]!;
      const isUsers = finding === "edited" || finding === "foreign";
      const canReplace = !disk.stat(path)?.isDirectory() && disk.obstacle(path) === undefined;
      if (isUsers && !(force && canReplace)) {
        const cause = finding === "edited" ? "was edited" : "was not written by an install";
        warn({
          message: `This file ${cause}, so that of ${owner} is skipped.`,
          file: path,
          remedy: canReplace ? REPLACE : "Move it away.",
        });
        if (finding === "edited") {
          deployments.push({ path, owner, target, hash: recorded.get(path) });
        }
        return;
      }
      if (finding !== "equal") disk.write(path, output);
      deployments.push({ path, owner, target, hash: hashFile(output.data) });
    });
  }
  return deployments;
}

const REPLACE = "Delete it, or use --force, to take the package's.";

function inspect(disk: Disk, output: Output, { recorded, wasWritten }: Ownership): Finding {
  const { path } = output;
  if (disk.obstacle(path) !== undefined) return "foreign";
  const stats = disk.stat(path);
  if (stats === undefined || isVacated(disk, path)) return "absent";
  const existing = disk.read(path);
  if (existing === undefined) return "foreign";
  const hash = hashFile(existing.data);
  if (hash === hashFile(output.data)) {
    return sameMode(existing, output) || !output.executable ? "equal" : "ours";
  }
  return !recorded.has(path) ? "foreign" : wasWritten(path, hash) ? "ours" : "edited";
}

/** Whether the plan's removals leave nothing at a path. */
function isVacated(disk: Disk, path: string): boolean {
  if (!disk.stat(path)?.isDirectory()) return disk.isRemoved(path);
  const names = readdirSync(join(disk.root, path));
  return names.length > 0 && names.every((name) => isVacated(disk, `${path}/${name}`));
}

/** A folder that the lock does not know is the user's, unless all it shares with the skill is equal. */
function isUsersSkill(disk: Disk, folder: string, findings: Finding[]): boolean {
  if (findings.includes("foreign")) return true;
  const holdsFiles = (path: string): boolean =>
    disk.stat(path)?.isDirectory()
      ? readdirSync(join(disk.root, path)).some((name) => holdsFiles(`${path}/${name}`))
      : disk.stat(path) !== undefined && !disk.isRemoved(path);
  return findings.every((finding) => finding === "absent") && holdsFiles(folder);
}

/** Nothing is written through a link. One that leads to the same content from elsewhere needs no word. */
function isBehindLink(
  disk: Disk,
  { path, skill, owner }: Output,
  outputs: Map<string, Output>,
  warn: Warn,
): boolean {
  const link = disk.obstacle(skill ? `${skill}/SKILL.md` : path);
  if (link === undefined) return false;
  const real = disk.follow(link);
  const isLink = disk.stat(link)!.isSymbolicLink();
  if (!link.includes("/") || (real === undefined && link !== skill)) {
    throw new UserError({
      message: `Files have to be deployed in here, but this is a ${isLink ? "link" : "file"}.`,
      file: link,
      remedy: "Replace it with a real folder, or leave its tool out of the targets.",
    });
  }
  if (
    real === undefined || outputs.get(real + path.slice(link.length))?.owner !== owner || !isLink
  ) {
    warn({
      message: `${link} is a ${
        isLink ? "link" : "file"
      }, so what ${owner} has for this place is skipped.`,
      file: skill ?? path,
    });
  }
  return true;
}

function removeStale(
  disk: Disk,
  paths: string[],
  { wasWritten, force, warnOnce }: Ownership,
): void {
  const reachable = paths.filter((path) => targetOfPath(path) && disk.obstacle(path) === undefined);
  for (const path of reachable) {
    const existing = disk.read(path);
    if (existing === undefined) continue;
    if (force || wasWritten(path, hashFile(existing.data))) disk.remove(path);
    else {
      warnOnce({
        message: "No package needs this file any more, but it was edited, so it is kept as yours.",
        file: path,
      });
    }
  }
  disk.removeEmptyFolders(reachable);
}
