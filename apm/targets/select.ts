import { statSync } from "node:fs";
import { join } from "node:path";
import { unlessMissing } from "../../internal/read_file.ts";
import { sorted } from "../formats/order.ts";
import { deploymentRows, type Lock } from "../lock/read_lock.ts";
import { MANIFEST } from "../project.ts";
import {
  canonicalTarget,
  MAIN_TARGETS,
  parseTargetNames,
  TARGET_NAMES,
  type TargetName,
} from "./target_names.ts";
import { TARGETS } from "./targets.ts";

/** The tools to work for, and what decided that. */
export interface Selection {
  /** As they were spelled, so `vscode` may be among them. */
  names: string[];
  targets: TargetName[];
  source: "--target" | typeof MANIFEST | "config" | "detection" | "default";
}

/** The places that may name targets, in the order in which they count. */
export interface TargetSources {
  option?: readonly string[];
  manifest?: string[];
  config?: string;
  lock?: Lock;
}

/** Chooses the targets: those named, else those in use, else Copilot and Claude. */
export function selectTargets(
  root: string,
  { option, manifest, config, lock }: TargetSources,
): Selection {
  const select = (names: string[], source: Selection["source"]): Selection => ({
    names,
    targets: sorted(names.map(canonicalTarget)) as TargetName[],
    source,
  });
  if (option?.length) return select(parseTargetNames(option), "--target");
  if (manifest) return select(manifest, MANIFEST);
  if (config) return select(parseTargetNames(config), "config");
  // A tool that has received only skills shows no sign of its own, but the lock remembers it.
  const deployedTo = new Set(deploymentRows(lock).map(({ target }) => target));
  const found = TARGET_NAMES.filter((name) =>
    signOf(root, name) ?? (deployedTo.has(name) && MAIN_TARGETS.some((main) => main === name))
  );
  return found.length > 0 ? select(found, "detection") : select(["copilot", "claude"], "default");
}

/** The first path that shows a tool to be in use. */
export function signOf(root: string, name: TargetName): string | undefined {
  return TARGETS[name].signs.find((sign) =>
    unlessMissing(() => statSync(join(root, sign), { throwIfNoEntry: false }))?.isDirectory() ===
      sign.endsWith("/")
  );
}
