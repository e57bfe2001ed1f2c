import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { walkFiles } from "../../internal/walk.ts";
import { tempDir } from "../../tests/support/files.ts";
import { timeCommand } from "../measure.ts";

const GNU_TIME = "/usr/bin/time";

/** What a build costs. */
export interface Cost {
  seconds: number;
  /** The peak resident size of its largest process. */
  megabytes: number;
}

/** Runs a build under GNU time. */
export function measureBuild(command: string[], cwd: string): Cost {
  if (!existsSync(GNU_TIME)) throw new Error("Install GNU time (Debian: apt-get install time).");
  const report = join(tempDir(), "report");
  const env = { ASTRO_TELEMETRY_DISABLED: "1" };
  const elapsed = timeCommand(GNU_TIME, ["-f", "%M", "-o", report, ...command], { cwd, env });
  return { seconds: elapsed / 1000, megabytes: Number(readFileSync(report, "utf8")) / 1024 };
}

/** The size of all the files in a folder. */
export function megabytesIn(folder: string): number {
  return walkFiles(folder).reduce((sum, file) => sum + statSync(join(folder, file)).size, 0) /
    2 ** 20;
}

/** The uncompressed kilobytes of script that a page holds or names. */
export function scriptKilobytes(site: string, page: string): number {
  const html = readFileSync(join(site, page), "utf8");
  const sizes = [...html.matchAll(/<script([^>]*)>(.*?)<\/script>/gs)].map(
    ([, attributes, code]) => {
      const source = /src="([^"]+)"/.exec(attributes!)?.[1];
      return source ? statSync(join(site, source)).size : code!.length;
    },
  );
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}
