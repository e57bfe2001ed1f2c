import config from "../deno.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };

/** One of the five command-line programs. */
export interface Cli {
  /** Its name as an npm bin and as a binary. */
  bin: string;
  /** Its name under `deno task`. */
  task: string;
  /** Its source file, from the repository's root. */
  entry: string;
  /**
   * Its task's flags, which its binary gets too: permissions and, for `docs`, a cap on V8's young
   * heap, which would otherwise grow by 40 MB for no gain in speed.
   */
  flags: string[];
}

/** The CLIs, read from package.json's bins and deno.json's tasks. */
export const CLIS: readonly Cli[] = Object.entries(manifest.bin).map(([bin, launcher]) => {
  const entry = `${launcher.split("/")[1]}/cli.ts`;
  const [task, line] = Object.entries(config.tasks).find(([, line]) => line.endsWith(entry))!;
  return { bin, task, entry, flags: line.match(/--\S+/g) ?? [] };
});
