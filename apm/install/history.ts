import { join } from "node:path";
import { walkFiles } from "../../internal/walk.ts";
import type { Disk } from "../disk.ts";
import { deployedPaths, type Lock, type Recorded } from "../lock/read_lock.ts";
import { hashFile, readFolder } from "../packages/files.ts";
import type { Project } from "../project.ts";
import { targetOfPath } from "../targets/targets.ts";
import { readState } from "./state.ts";

/** What is known of the files that earlier installs deployed. */
export interface History {
  /** The old lock's paths and hashes. */
  recorded: Recorded;
  /** Whether a file with this hash, at a recorded path, is as some install wrote it. */
  wasWritten: (path: string, hash: string) => boolean;
}

/**
 * A file is as it was written if the lock, or this machine's last install, has its hash. Locks
 * from napm have no hashes, and name a skill by its folder alone; there, a file shows itself by
 * being a plain copy of one in `apm_modules/`.
 */
export function readHistory(disk: Disk, project: Project, lock: Lock | undefined): History {
  const isFolder = (path: string): boolean =>
    disk.stat(path)?.isDirectory() === true && disk.obstacle(path) === undefined;
  const recorded: Recorded = new Map(deployedPaths(lock));
  const bareSkills = [...recorded.keys()].filter((path) =>
    targetOfPath(path) && !recorded.has(`${path}/SKILL.md`) && isFolder(path)
  );
  for (const folder of bareSkills) {
    for (const inner of walkFiles(join(disk.root, folder))) {
      const path = `${folder}/${inner}`;
      recorded.set(path, recorded.get(path));
    }
  }

  const here = readState(project)?.deployed ?? {};
  let installed: Set<string> | undefined;
  const isInstalled = (hash: string): boolean => {
    installed ??= new Set(
      [...lock!.entries.values()].filter(({ folder }) => isFolder(folder))
        .flatMap(({ folder }) =>
          [...readFolder(join(disk.root, folder)).values()].map(({ data }) => hashFile(data))
        ),
    );
    return installed.has(hash);
  };
  return {
    recorded,
    wasWritten: (path, hash) =>
      here[path] === hash || (recorded.get(path) ? recorded.get(path) === hash : isInstalled(hash)),
  };
}
