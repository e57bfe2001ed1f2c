import { spawnSync } from "node:child_process";
import process from "node:process";

/** One line of a benchmark's table: our figure beside another, measured in the same run. */
export interface Comparison {
  what: string;
  unit: string;
  ours: number;
  /** What ours is set against: a peer, a baseline or a budget. */
  against: string;
  theirs: number;
  /** The highest `ours / theirs` that meets the target, if there is one. */
  atMost?: number;
}

/** The middle value. */
export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** Each contender's best time in milliseconds. They take turns, so that noise hits all alike. */
export async function race<Name extends string>(
  contenders: Record<Name, () => unknown>,
  rounds = 7,
): Promise<Record<Name, number>> {
  const best = {} as Record<Name, number>;
  for (let round = 0; round < rounds; round++) {
    for (const name of Object.keys(contenders) as Name[]) {
      const start = performance.now();
      await contenders[name]();
      best[name] = Math.min(best[name] ?? Infinity, performance.now() - start);
    }
  }
  return best;
}

/** Runs a program that has to succeed, and gives its wall time in milliseconds. */
export function timeCommand(
  program: string,
  args: readonly string[],
  options: { cwd?: string; env?: Record<string, string | undefined> } = {},
): number {
  const env = { ...process.env, INIT_CWD: undefined, ...options.env };
  const start = performance.now();
  const result = spawnSync(program, args, { ...options, env, maxBuffer: 2 ** 28 });
  const elapsed = performance.now() - start;
  if (result.status === 0) return elapsed;
  throw new Error(`${program} ${args.join(" ")} failed:\n${result.error ?? result.stderr}`);
}
