import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { walkFiles } from "../../internal/walk.ts";
import { treeMegabytes } from "./memory.ts";

const SAMPLE_MILLISECONDS = 10;

/** What a build costs. */
export interface Cost {
  seconds: number;
  /** The peak resident size of all its processes together. */
  megabytes: number;
}

/** Runs a build that has to succeed, and samples its memory. */
export async function measureBuild([program, ...args]: string[], cwd: string): Promise<Cost> {
  if (!existsSync("/proc/thread-self/children")) throw new Error("This needs Linux's /proc.");
  const env = { ...process.env, INIT_CWD: undefined, ASTRO_TELEMETRY_DISABLED: "1" };
  const start = performance.now();
  const build = spawn(program!, args, { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
  let errors = "";
  build.stderr.on("data", (chunk) => errors += chunk);
  let megabytes = 0;
  const sample = (): number => megabytes = Math.max(megabytes, treeMegabytes(build.pid!));
  const sampler = setInterval(sample, SAMPLE_MILLISECONDS);
  const [status] = await once(build, "close").finally(() => clearInterval(sampler));
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${errors}`);
  return { seconds: (performance.now() - start) / 1000, megabytes };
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
