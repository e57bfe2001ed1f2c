/** The memory of a whole tree of processes, read from Linux's /proc. */
import { readdirSync, readFileSync } from "node:fs";
import { errorCode } from "../../internal/errors.ts";

/** What a process and all below it hold now, as the sum of their resident sizes. */
export function treeMegabytes(pid: number, parentCommand?: string): number {
  try {
    const read = (file: string): string => readFileSync(`/proc/${pid}/${file}`, "utf8");
    const command = read("cmdline");
    // Between fork and exec, a child reports its parent's memory as its own.
    if (command === parentCommand) return 0;
    const own = Number(/^VmRSS:\s*(\d+)/m.exec(read("status"))?.[1] ?? 0) / 1024;
    const children = readdirSync(`/proc/${pid}/task`)
      .flatMap((thread) => read(`task/${thread}/children`).match(/\d+/g) ?? []);
    return children.reduce((sum, child) => sum + treeMegabytes(Number(child), command), own);
  } catch (error) {
    // The process, or one of its threads, has just ended.
    if (/^(ENOENT|ESRCH)$/.test(errorCode(error) ?? "")) return 0;
    throw error;
  }
}
